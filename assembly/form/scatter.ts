// From local to global. Globally the components of one unknown stand together: unknown · components + component.
import { F64, I32 } from "../arrays";
import { Batch } from "../cell/element";
import { Matrix } from "../dense/small";
import { List } from "../stack";
import { sortShort } from "./pattern";

/** Adds the local matrices straight into the values of a matrix in compressed rows. */
export function scatterMatrices(
  batch: Batch,
  matrices: List<Matrix>,
  components: i32,
  offsets: I32,
  columns: I32,
  values: F64,
): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const local = matrices[batch.next];
    const count = element.unknownCount;
    const sorted = batch.scratch.integers(count);
    const places = batch.scratch.integers(count);
    for (let i = 0; i < count; i++) {
      sorted[i] = element.unknowns[i] * components;
      places[i] = i;
    }
    sortShort(count, sorted, places);
    // With the columns in order, one walk along a row finds them all.
    for (let i = 0; i < count; i++) {
      const row = element.unknowns[i] * components;
      const length = offsets[row + 1] - offsets[row];
      for (let j = 0, entry = offsets[row]; j < count; j++, entry += components) {
        while (columns[entry] != sorted[j]) entry += components;
        if (components == 1) {
          values[entry] += local.get(i, places[j]);
          continue;
        }
        for (let a = 0; a < components; a++) {
          for (let b = 0; b < components; b++) {
            values[entry + a * length + b] += local.get(a * count + i, b * count + places[j]);
          }
        }
      }
    }
    batch.scratch.top = mark;
  }
}

export function scatterVectors(batch: Batch, vectors: List<Matrix>, target: F64): void {
  for (let index = 0; index < batch.count; index++) {
    const unknowns = batch.elements[index].unknowns;
    const local = vectors[index];
    for (let component = 0; component < local.rows; component++) {
      for (let i = 0; i < local.columns; i++) target[unknowns[i] * local.rows + component] += local.get(component, i);
    }
  }
}
