// J2 plasticity in plane stress with linear isotropic hardening, by the return map of Simo and Taylor (1986). In the
// mean stress m, half the difference d of the normal stresses, and the shear τ, it is diagonal: σ_eq² = m² + 3d² + 3τ².
import { sampleAt } from "../../form/samples.js";
import type { Samples } from "../../space/points.js";
import type { Lame } from "../solid/isotropy.js";

export interface Yielding extends Lame {
  readonly yieldStress: Samples;
  readonly hardening: Samples;
}

/** Vectors are xx, yy and xy, with engineering shear in a strain. */
export interface PlasticState {
  /** The plastic strain, and as a fourth entry the equivalent one. */
  readonly plastic: Float64Array[];
  /** The consistent tangent's xx·xx, yy·yy, xy·xy, yy·xy, xx·xy and xx·yy. */
  readonly tangent: Float64Array[];
}

/** A state on the yield surface to within this is elastic, so that a step which starts there may unload. */
const onSurface = 1e-10;
/** Perfect plasticity gets this hardening, relative to the shear modulus, in its tangent alone: it would be singular. */
const leastHardening = 1e-8;

/** The state that a strain leads to from the plastic strain `before`. */
export function returnMap(
  material: Yielding,
  strain: readonly Float64Array[],
  before: readonly Float64Array[],
): PlasticState {
  const count = strain[0].length;
  const plastic = before.map((values) => values.slice());
  const tangent = Array.from({ length: 6 }, () => new Float64Array(count));
  for (let p = 0; p < count; p++) {
    const [lambda, shear] = [sampleAt(material.lambda, p), sampleAt(material.shear, p)];
    const hardening = sampleAt(material.hardening, p);
    const bulk = (2 * shear * (3 * lambda + 2 * shear)) / (lambda + 2 * shear);
    const [xx, yy] = [strain[0][p] - before[0][p], strain[1][p] - before[1][p]];
    let mean = (bulk * (xx + yy)) / 2;
    let difference = shear * (xx - yy);
    let tau = shear * (strain[2][p] - before[2][p]);
    const radius = sampleAt(material.yieldStress, p) + hardening * before[3][p];
    const flow = multiplier(mean ** 2, 3 * (difference ** 2 + tau ** 2), bulk / 3, 2 * shear, hardening, radius);
    const softBulk = bulk / (1 + (bulk * flow) / 3);
    const softShear = shear / (1 + 2 * shear * flow);
    mean *= softBulk / bulk;
    difference *= softShear / shear;
    tau *= softShear / shear;

    const deviatoric = difference ** 2 + tau ** 2;
    const square = mean ** 2 + 3 * deviatoric;
    plastic[0][p] += flow * (mean / 3 + difference);
    plastic[1][p] += flow * (mean / 3 - difference);
    plastic[2][p] += flow * 2 * tau;
    plastic[3][p] += (2 / 3) * flow * Math.sqrt(square);

    const slope = (2 / 3) * Math.max(hardening, leastHardening * shear);
    const resistance = ((2 / 3) * slope * square) / (1 - (2 / 3) * hardening * flow);
    const weight = flow > 0 ? 1 / ((2 / 9) * softBulk * mean ** 2 + 4 * softShear * deviatoric + resistance) : 0;
    const normalX = (softBulk * mean) / 3 + 2 * softShear * difference;
    const normalY = (softBulk * mean) / 3 - 2 * softShear * difference;
    const normalXy = 2 * softShear * tau;
    tangent[0][p] = softBulk / 2 + softShear - weight * normalX * normalX;
    tangent[1][p] = softBulk / 2 + softShear - weight * normalY * normalY;
    tangent[2][p] = softShear - weight * normalXy * normalXy;
    tangent[3][p] = -weight * normalY * normalXy;
    tangent[4][p] = -weight * normalX * normalXy;
    tangent[5][p] = softBulk / 2 - softShear - weight * normalX * normalY;
  }
  return { plastic, tangent };
}

/**
 * The Δγ at which σ_eq² = first / (1 + firstRate Δγ)² + second / (1 + secondRate Δγ)² meets the hardened radius.
 * As an equation for 1/σ_eq it is concave, so Newton's method rises to the root without overshooting.
 */
function multiplier(
  first: number,
  second: number,
  firstRate: number,
  secondRate: number,
  hardening: number,
  radius: number,
): number {
  if (!(first + second > (radius * (1 + onSurface)) ** 2)) return 0;
  const rate = ((2 / 3) * hardening) / radius;
  let flow = 0;
  for (let iteration = 0, step = Infinity; iteration < 50 && step > 1e-14 * flow; iteration++) {
    const [a, b] = [1 / (1 + firstRate * flow), 1 / (1 + secondRate * flow)];
    const inverse = 1 / Math.sqrt(first * a * a + second * b * b);
    const slope = inverse ** 3 * (first * firstRate * a ** 3 + second * secondRate * b ** 3);
    step = (1 / radius - rate * flow - inverse) / (slope + rate);
    flow += step;
  }
  return flow;
}
