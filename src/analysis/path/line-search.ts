import { Setback } from "../../physics/nonlinear/model.js";

const mostTrials = 5;
/** The share of the first slope that may be left (Crisfield, 1991). */
const slack = 0.5;

/**
 * How much of a correction to take. `moveTo` goes there, and returns the slope of the energy along the correction.
 * If `descent`, that slope at the start, is negative, a length that overshoots the least energy is shortened by
 * interpolation. If it `mayRetreat`, one that meets a `Setback` is halved.
 */
export function searchLine(
  moveTo: (length: number) => number,
  descent: number,
  mayRetreat: boolean,
): { length: number; obstacle?: Setback } {
  let obstacle: Setback | undefined;
  for (let trial = 1, length = 1; ; trial++) {
    try {
      const slope = moveTo(length);
      if (descent >= 0 || slope <= -slack * descent || trial === mostTrials) return { length, obstacle };
      length *= Math.max(0.2, descent / (descent - slope));
    } catch (error) {
      if (!(error instanceof Setback) || !mayRetreat || trial === mostTrials) throw error;
      obstacle = error;
      length /= 2;
    }
  }
}
