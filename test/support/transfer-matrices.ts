// Exact transfer matrices for chains of shafts (Holzer's method), as an oracle that shares nothing with the elements.
// A state is the twist and the torque G J θ′ of a motion e^(st).
import { type Complex, minus, modulus, over, plus, polar, times } from "../../src/base/complex.js";

export type State = { twist: Complex; torque: Complex };
export type Transfer = (state: State, s: Complex) => State;

export const freeEnd: State = { twist: [1, 0], torque: [0, 0] };
export const clampedEnd: State = { twist: [0, 0], torque: [1, 0] };

const root = (z: Complex) => polar(Math.sqrt(modulus(z)), Math.atan2(z[1], z[0]) / 2);
const exp = (z: Complex) => polar(Math.exp(z[0]), z[1]);

export const chain =
  (...parts: Transfer[]): Transfer =>
  (state, s) =>
    parts.reduce((carried, part) => part(carried, s), state);

/** A uniform round shaft. `damping` is viscous, between its ends. */
export function tube({ length, diameter, bore = 0, damping = 0 }, { shear, density }): Transfer {
  const moment = (Math.PI * (diameter ** 4 - bore ** 4)) / 32;
  return ({ twist, torque }, s) => {
    const rigidity = plus([shear * moment, 0], times(s, damping * length));
    const gamma = times(s, root(over([density * moment, 0], rigidity)));
    const [up, down] = [exp(times(gamma, length)), exp(times(gamma, -length))];
    const [cosh, sinh, impedance] = [times(plus(up, down), 0.5), times(minus(up, down), 0.5), times(rigidity, gamma)];
    return {
      twist: plus(times(cosh, twist), over(times(sinh, torque), impedance)),
      torque: plus(times(times(impedance, sinh), twist), times(cosh, torque)),
    };
  };
}

export const spring =
  (stiffness: number, damping = 0): Transfer =>
  ({ twist, torque }, s) => ({ twist: plus(twist, over(torque, plus([stiffness, 0], times(s, damping)))), torque });

/** A disk, with a spring and a damper to the ground. */
export const station =
  ({ inertia = 0, spring = 0, damping = 0 }): Transfer =>
  ({ twist, torque }, s) => ({
    twist,
    torque: plus(torque, times(twist, plus([spring, 0], times(s, plus([damping, 0], times(s, inertia)))))),
  });

export const gear =
  (ratio: number): Transfer =>
  ({ twist, torque }) => ({ twist: times(twist, ratio), torque: times(torque, 1 / ratio) });

/** A side branch, described from its free end to the junction. Scaling by its twist keeps the result free of poles. */
export const branch =
  (side: Transfer): Transfer =>
  ({ twist, torque }, s) => {
    const joined = side(freeEnd, s);
    return {
      twist: times(twist, joined.twist),
      torque: plus(times(torque, joined.twist), times(twist, joined.torque)),
    };
  };

/** The lowest natural frequencies in Hz of an undamped line with a free far end, by a scan and bisection. */
export function naturalFrequencies(line: Transfer, start: State, count: number, stepHz: number) {
  const sign = (hz: number) => Math.sign(line(start, [0, 2 * Math.PI * hz]).torque[0]);
  const found: number[] = [];
  for (let k = 1; found.length < count; k++) {
    let [low, high] = [k * stepHz, (k + 1) * stepHz];
    const lowSign = sign(low);
    if (lowSign === sign(high)) continue;
    while (high - low > 1e-14 * high)
      [low, high] = sign((low + high) / 2) === lowSign ? [(low + high) / 2, high] : [low, (low + high) / 2];
    found.push(low);
  }
  return found;
}

/** The complex root nearest a guess, by the secant method. */
export function dampedRoot(line: Transfer, start: State, guess: Complex) {
  let [a, b] = [guess, times(guess, 1.001)];
  for (let step = 0; step < 60 && modulus(minus(a, b)) > 1e-13 * modulus(b); step++) {
    const [f, g] = [line(start, a).torque, line(start, b).torque];
    [a, b] = [b, minus(b, over(times(g, minus(b, a)), minus(g, f)))];
  }
  return b;
}

/** The state after `first`, when a torque drives the far end of `first` and then `rest`, which starts free. */
export function forcedState(first: Transfer, rest: Transfer, torque: Complex, hz: number): State {
  const s: Complex = [0, 2 * Math.PI * hz];
  const middle = first(freeEnd, s);
  const scale = over(torque, rest(middle, s).torque);
  return { twist: times(middle.twist, scale), torque: times(middle.torque, scale) };
}
