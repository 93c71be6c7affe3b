// The steps of conjugate gradients, on the rows from `first` up to `last`. Each passes over memory once.
import { F64 } from "../arrays";
import { addScaled, dot, scale } from "../dense/vector";
import { multiplyRows } from "../sparse/multiply";
import { SparseRows } from "../sparse/rows";

/** direction = preconditioned + factor · direction */
export function turnDirection(first: i32, last: i32, factor: f64, preconditioned: F64, direction: F64): void {
  scale(last - first, factor, direction.from(first));
  addScaled(last - first, 1, preconditioned.from(first), direction.from(first));
}

/** image = A direction. Returns direction · image. */
export function measureCurvature(first: i32, last: i32, matrix: SparseRows, direction: F64, image: F64): f64 {
  multiplyRows(first, last, matrix.offsets, matrix.columns, matrix.values, direction, image);
  return dot(last - first, direction.from(first), image.from(first));
}

/** Moves x along the direction, and the residual along its image. Returns the square of the residual. */
export function stepAlong(first: i32, last: i32, step: f64, direction: F64, image: F64, x: F64, residual: F64): f64 {
  addScaled(last - first, step, direction.from(first), x.from(first));
  addScaled(last - first, -step, image.from(first), residual.from(first));
  return dot(last - first, residual.from(first), residual.from(first));
}
