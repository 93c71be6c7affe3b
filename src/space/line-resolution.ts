// How many elements a line needs, and of what order. Errors are those of the slope; eigenvalues have their square.
import { gaussRule, legendre, lobattoPoints } from "./quadrature.js";

export const highestLineOrder = 30;

/** Leaves about half of the highest order to the waves. */
const highestDegree = 14;
const fittedTerms = highestDegree + 2;
const bisections = 48;

/** Functions of position that elements must follow. */
export interface Profiles {
  at(positions: Float64Array): Float64Array[];
  /** Ascending points at which a fit is checked too, so that it cannot step over a narrow feature. */
  checkpoints: Float64Array;
  /** How far inside a stretch its ends are sampled, which keeps them on their own side of a jump. */
  inset: number;
  tolerance: number;
}

export interface Stretch {
  start: number;
  end: number;
  /** Of the polynomials that fit the profiles on it. */
  degree: number;
}

/** The relative error of an element that spans `phase` radians of a wave: the first Legendre term that it lacks. */
export function waveError(order: number, phase: number): number {
  let error = 1 / Math.sqrt(2 * order + 1);
  for (let j = 1; j <= order; j++) error *= phase / (4 * j - 2);
  return error;
}

/** The fewest equal elements, and then the lowest order, that follow a wave on profiles of `degree`. */
export function resolveWave(phase: number, degree: number, tolerance: number): { count: number; order: number } {
  const room = highestLineOrder - degree;
  const count = Math.max(1, Math.ceil(phase * (waveError(room, 1) / tolerance) ** (1 / room)));
  let order = 1;
  while (order < room && waveError(order, phase / count) > tolerance) order++;
  return { count, order: order + degree };
}

/** Cuts an interval into the longest stretches on which the profiles are smooth. The cuts land on jumps and kinks. */
export function* smoothStretches(profiles: Profiles, from: number, to: number): Generator<Stretch> {
  const shortest = 1e-6 * (to - from);
  for (let start = from; start < to;) {
    let [end, degree] = [to, fittedDegree(profiles, start, to)];
    if (degree === undefined) {
      let beyond = to;
      end = start + shortest;
      for (let step = 0; step < bisections; step++) {
        const middle = (end + beyond) / 2;
        const fitted = fittedDegree(profiles, start, middle);
        if (fitted === undefined) beyond = middle;
        else [end, degree] = [middle, fitted];
      }
      if (to - end < shortest) end = to;
    }
    yield { start, end, degree: degree ?? highestDegree };
    start = end;
  }
}

/** The lowest degree of polynomials that fit all the profiles, if they are smooth enough to have one. */
export function fittedDegree(profiles: Profiles, start: number, end: number): number | undefined {
  const { points, weights } = gaussRule(fittedTerms);
  const [middle, half] = [(start + end) / 2, (end - start) / 2];
  const inner = Math.max(half - profiles.inset, half / 2);
  const checks = lobattoPoints(fittedTerms + 5).map((s) => middle + inner * s);
  const within = profiles.checkpoints.filter((x) => Math.abs(x - middle) < inner);
  const positions = new Float64Array(fittedTerms + checks.length + within.length);
  positions.set(points.map((s) => middle + half * s));
  positions.set(checks, fittedTerms);
  positions.set(within, fittedTerms + checks.length);
  const polynomials = new Float64Array(fittedTerms);
  let degree = 0;
  for (const values of profiles.at(positions)) {
    const allowed = profiles.tolerance * values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    const terms = new Float64Array(fittedTerms);
    for (let q = 0; q < fittedTerms; q++) {
      legendre(fittedTerms - 1, points[q], polynomials);
      for (let j = 0; j < fittedTerms; j++) terms[j] += (j + 0.5) * weights[q] * values[q] * polynomials[j];
    }
    for (let j = degree + 1; j < fittedTerms; j++) if (Math.abs(terms[j]) > allowed) degree = j;
    if (degree > highestDegree) return undefined;
    for (let q = fittedTerms; q < positions.length; q++) {
      legendre(fittedTerms - 1, (positions[q] - middle) / half, polynomials);
      let misfit = values[q];
      for (let j = 0; j < fittedTerms; j++) misfit -= terms[j] * polynomials[j];
      if (Math.abs(misfit) > allowed) return undefined;
    }
  }
  return degree;
}
