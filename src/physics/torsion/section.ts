export interface Section {
  /** J, so that the torque is G J θ′. */
  torsionConstant: number;
  polarMoment: number;
  /** The peak shear stress under a unit torque, or 0 if it is not known. */
  stressPerTorque: number;
}

/** Σ 1/n⁵ over odd n. */
const oddFifthPowers = 1.0045237627951396;

export function roundSection(diameter: number, bore: number): Section {
  const polarMoment = (Math.PI / 32) * (diameter - bore) * (diameter + bore) * (diameter ** 2 + bore ** 2);
  return { torsionConstant: polarMoment, polarMoment, stressPerTorque: diameter / 2 / polarMoment };
}

/** Saint-Venant's series, or their limit for a thin strip. */
export function rectangularSection(width: number, height: number, thinStrip: boolean): Section {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  let [constantShare, stressShare] = [1, 1];
  if (!thinStrip) {
    // Summing 1 − tanh in place of tanh makes the terms fall exponentially.
    let tangents = oddFifthPowers;
    for (let n = 1; n < 24; n += 2) {
      const decay = Math.exp((-n * Math.PI * long) / (2 * short));
      const secant = (2 * decay) / (1 + decay * decay);
      tangents -= (decay * secant) / n ** 5;
      stressShare -= (8 * secant) / (n * Math.PI) ** 2;
    }
    constantShare -= (192 * short * tangents) / (Math.PI ** 5 * long);
  }
  const torsionConstant = (constantShare * long * short ** 3) / 3;
  return {
    torsionConstant,
    polarMoment: (long * short * (long ** 2 + short ** 2)) / 12,
    stressPerTorque: (stressShare * short) / torsionConstant,
  };
}
