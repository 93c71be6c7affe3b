import type { Reals } from "../../kernel/block.js";
import type { Points } from "../../space/points.js";
import { displacementGradient } from "../solid/observables.js";

/** The polar decomposition F = Q U at each point. */
export interface Frames {
  /** The cosine and the sine of Q, and the trace of U, for each point in turn. */
  readonly rotations: Float64Array;
  /** U − I: xx, yy and the engineering shear. */
  readonly strain: Float64Array[];
  readonly volumeRatio: Float64Array;
}

export function framesAt(at: Points, values: Reals): Frames {
  const [[xx, xy], [yx, yy]] = displacementGradient(at, { values });
  const [volumeRatio, ...strain] = [0, 1, 2, 3].map(() => new Float64Array(at.count));
  const rotations = new Float64Array(3 * at.count);
  for (let p = 0; p < volumeRatio.length; p++) {
    const [spread, twist] = [xx[p] + yy[p], yx[p] - xy[p]];
    const trace = Math.sqrt((2 + spread) ** 2 + twist ** 2);
    const cosine = (rotations[3 * p] = (2 + spread) / trace);
    const sine = (rotations[3 * p + 1] = twist / trace);
    rotations[3 * p + 2] = trace;
    // tr U − 2, in a form that keeps the digits of a small strain.
    const dilatation = (spread * (4 + spread) + twist ** 2) / (trace + 2);
    const [difference, shear] = [xx[p] - yy[p], xy[p] + yx[p]];
    const deviator = cosine * difference + sine * shear;
    strain[0][p] = (dilatation + deviator) / 2;
    strain[1][p] = (dilatation - deviator) / 2;
    strain[2][p] = cosine * shear - sine * difference;
    volumeRatio[p] = (1 + xx[p]) * (1 + yy[p]) - xy[p] * yx[p];
  }
  return { rotations, strain, volumeRatio };
}
