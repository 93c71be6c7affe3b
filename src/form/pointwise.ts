import type { Samples } from "../space/points.js";
import { sampleAt } from "./samples.js";

/**
 * A function of plain numbers, applied at every point. It is called once for a run of points with the same inputs, so
 * data that is constant in each cell costs one call a cell. An output that never changes comes back as a number.
 */
export function pointwise(
  inputs: readonly Samples[],
  compute: (values: readonly number[]) => readonly number[],
): Samples[] {
  const values = inputs.map((samples) => sampleAt(samples, 0));
  let results = compute(values);
  const outputs: Samples[] = [...results];
  const varying = inputs.flatMap((samples, index) => (typeof samples === "number" ? [] : [{ samples, index }]));
  const count = varying[0]?.samples.length ?? 0;
  for (let point = 1; point < count; point++) {
    let changed = false;
    for (const { samples, index } of varying) {
      changed ||= samples[point] !== values[index];
      values[index] = samples[point];
    }
    if (changed) results = compute(values);
    for (let k = 0; k < outputs.length; k++) {
      let output = outputs[k];
      if (output === results[k]) continue;
      if (typeof output === "number") output = outputs[k] = new Float64Array(count).fill(output);
      output[point] = results[k];
    }
  }
  return outputs;
}
