import { F64 } from "../arrays";
import { Batch } from "../cell/element";
import { Matrix } from "../dense/small";
import { dot } from "../dense/vector";
import { List } from "../stack";

/**
 * Adds uᵀ S u to the entry of each cell. The remainder of u stands for u, which changes nothing but the round-off: that
 * is then relative to the remainder, however small.
 */
export function addStabilizationEnergies(
  batch: Batch,
  stabilizations: List<Matrix>,
  solution: F64,
  components: i32,
  energies: F64,
): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const count = element.unknownCount;
    if (element.remainder.rows == 0) continue;
    const local = batch.scratch.reals(count);
    const rest = batch.scratch.reals(components * count);
    for (let component = 0; component < components; component++) {
      for (let i = 0; i < count; i++) local[i] = solution[element.unknowns[i] * components + component];
      for (let i = 0; i < count; i++) rest[component * count + i] = dot(count, element.remainder.row(i), local);
    }
    const matrix = stabilizations[batch.next];
    let energy = 0.0;
    for (let i = 0; i < matrix.rows; i++) energy += rest[i] * dot(matrix.columns, matrix.row(i), rest);
    energies[batch.indices[batch.next]] += max(energy, 0);
    batch.scratch.top = mark;
  }
}
