import { F64, I32 } from "../arrays";
import { addProduct, gather, rowTimesVector } from "./rows";

/** y = A x, in the rows from `first` up to `last`. */
export function multiplyRows(first: i32, last: i32, offsets: I32, columns: I32, values: F64, x: F64, y: F64): void {
  for (let row = first; row < last; row++) y[row] = rowTimesVector(offsets[row], offsets[row + 1], columns, values, x);
}

/** The same for four vectors at once, which read the matrix together. */
export function multiplyRowsByFour(
  first: i32,
  last: i32,
  offsets: I32,
  columns: I32,
  values: F64,
  x: F64,
  strideX: i32,
  y: F64,
  strideY: i32,
): void {
  const x1 = x.from(strideX);
  const x2 = x1.from(strideX);
  const x3 = x2.from(strideX);
  for (let row = first; row < last; row++) {
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
      const column = columns[k];
      const value = values.splat(k);
      low = addProduct(low, value, gather(x, column, x1, column));
      high = addProduct(high, value, gather(x2, column, x3, column));
    }
    y[row] = f64x2.extract_lane(low, 0);
    y[row + strideY] = f64x2.extract_lane(low, 1);
    y[row + 2 * strideY] = f64x2.extract_lane(high, 0);
    y[row + 3 * strideY] = f64x2.extract_lane(high, 1);
  }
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

/** y = b + factor · A x */
export function addProductRows(
  first: i32,
  last: i32,
  offsets: I32,
  columns: I32,
  values: F64,
  factor: f64,
  x: F64,
  b: F64,
  y: F64,
): void {
  for (let row = first; row < last; row++) {
    y[row] = b[row] + factor * rowTimesVector(offsets[row], offsets[row + 1], columns, values, x);
  }
}
