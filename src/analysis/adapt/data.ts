// Data as polynomials on each cell.
import type { Points, Samples } from "../../space/points.js";

/** The mean of samples on each element. */
export function cellMeans(at: Points, samples: Samples): Float64Array {
  const means = new Float64Array(at.batch.count);
  if (typeof samples === "number") return means.fill(samples);
  const { offsets, weights, measures } = at;
  for (let i = 0; i < means.length; i++) {
    for (let point = offsets[i]; point < offsets[i + 1]; point++) means[i] += weights[point] * samples[point];
    means[i] /= measures[i];
  }
  return means;
}

/** The L² projection onto a degree. Concentrated loads are left as they are. */
export function projected(at: Points, samples: Samples, degree: number): Samples {
  if (typeof samples === "number" || !at.integrates) return samples;
  const { batch, struct } = at;
  return batch.arena.scoped((scratch) => {
    const values = scratch.reals(samples);
    batch.run(() => scratch.kernels.projectSamples(batch.struct, struct, degree, values));
    return values.toArray();
  });
}
