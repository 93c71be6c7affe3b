// From values at quadrature points to polynomials.
import { F64 } from "../arrays";
import { Batch } from "../cell/element";
import { polynomialCount } from "../cell/monomials";
import { PointSet } from "../cell/points";
import { addScaled, clear } from "../dense/vector";

/** The first `size` coefficients of the L² projection of `values` on the batch's next element. Absent values are zero. */
export function coefficientsOf(batch: Batch, points: PointSet, values: F64, size: i32): F64 {
  const coefficients = batch.scratch.zeros(size);
  if (!values.given) return coefficients;
  const rule = points.rules[batch.next];
  const own = values.from(points.offsets[batch.next]);
  for (let a = 0; a < size; a++) {
    const polynomial = points.samples[batch.next].row(a);
    let moment = 0.0;
    for (let i = 0; i < rule.count; i++) moment += rule.weights[i] * own[i] * polynomial[i];
    coefficients[a] = moment / batch.elements[batch.next].measure;
  }
  return coefficients;
}

/** Replaces values by those of their L² projection onto a degree. */
export function projectSamples(batch: Batch, points: PointSet, degree: i32, values: F64): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const basis = batch.elements[batch.next].basis;
    const size = min(basis.size, polynomialCount(basis.shape.dimension, degree));
    const coefficients = coefficientsOf(batch, points, values, size);
    const samples = points.samples[batch.next];
    const own = values.from(points.offsets[batch.next]);
    clear(samples.columns, own);
    for (let a = 0; a < size; a++) addScaled(samples.columns, coefficients[a], samples.row(a), own);
    batch.scratch.top = mark;
  }
}
