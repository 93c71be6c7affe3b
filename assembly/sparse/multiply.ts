import { F64, I32 } from "../arrays";
import { rowTimesVector } from "./rows";

/** y = A x, in the rows from `first` up to `last`. */
export function multiplyRows(first: i32, last: i32, offsets: I32, columns: I32, values: F64, x: F64, y: F64): void {
  for (let row = first; row < last; row++) y[row] = rowTimesVector(offsets[row], offsets[row + 1], columns, values, x);
}

/** y += Aᵀ x, from the rows from `first` up to `last`. */
export function addTransposedRows(
  first: i32,
  last: i32,
  offsets: I32,
  columns: I32,
  values: F64,
  x: F64,
  y: F64,
): void {
  for (let row = first; row < last; row++) {
    const factor = x[row];
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) y[columns[k]] += factor * values[k];
  }
}
