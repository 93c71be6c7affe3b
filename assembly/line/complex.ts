// A complex number is an f64x2, and a complex vector holds real and imaginary parts in turn.
import { F64 } from "../arrays";


@inline
export function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}


@inline
export function times(a: v128, b: v128): v128 {
  const real = f64x2.extract_lane(a, 0);
  const imaginary = f64x2.extract_lane(a, 1);
  return f64x2.add(f64x2.mul(f64x2.splat(real), b), f64x2.mul(f64x2(-imaginary, imaginary), swapped(b)));
}


@inline
export function scaled(factor: f64, z: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), z);
}


@inline
export function laneSum(z: v128): f64 {
  return f64x2.extract_lane(z, 0) + f64x2.extract_lane(z, 1);
}

/** y += [a b; c d] x for each pair. With d = a and b = −c this is the product with the complex number a + ic. */
export function addMappedPairs(length: i32, a: f64, b: f64, c: f64, d: f64, x: F64, y: F64): void {
  const straight = f64x2(a, d);
  const crossed = f64x2(b, c);
  for (let i = 0; i < 2 * length; i += 2) {
    const pair = x.pair(i);
    y.setPair(i, f64x2.add(y.pair(i), f64x2.add(f64x2.mul(straight, pair), f64x2.mul(crossed, swapped(pair)))));
  }
}

/** out[j] = Σ x_j[i] y[i], without conjugates, for `count` vectors x_j that stand one after another. */
export function complexDot(length: i32, count: i32, x: F64, y: F64, out: F64): void {
  for (let j = 0; j < count; j++) {
    const vector = x.from(2 * length * j);
    let straight = f64x2.splat(0);
    let crossed = f64x2.splat(0);
    for (let i = 0; i < 2 * length; i += 2) {
      straight = f64x2.add(straight, f64x2.mul(vector.pair(i), y.pair(i)));
      crossed = f64x2.add(crossed, f64x2.mul(vector.pair(i), swapped(y.pair(i))));
    }
    out[2 * j] = f64x2.extract_lane(straight, 0) - f64x2.extract_lane(straight, 1);
    out[2 * j + 1] = laneSum(crossed);
  }
}
