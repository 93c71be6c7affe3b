// Gauss-Seidel within a block of rows and Jacobi between blocks, so that blocks can be swept in any order or at once
// (Baker, Falgout, Kolev and Yang 2011). Each kernel treats the rows from `first` up to `last` of one block.
import { F64, I32 } from "../../arrays";
import { rowTimesVector } from "../rows";


@unmanaged
export class Sweeps {
  offsets: I32;
  columns: I32;
  values: F64;
  /** Where each row's diagonal entry stands. */
  middles: I32;
  /** The reciprocals of the diagonal, enlarged where a sweep needs that to converge. */
  inverses: F64;
  blockRows: i32;
}

/** `scales` holds 1/√aᵢᵢ. The triangles of an unsymmetric matrix must not outweigh the diagonal either. */
export function prepareSweeps(first: i32, last: i32, sweeps: Sweeps, scales: F64, symmetric: bool): void {
  const columns = sweeps.columns;
  const values = sweeps.values;
  const blockStart = first - (first % sweeps.blockRows);
  const blockEnd = blockStart + sweeps.blockRows;
  for (let row = first; row < last; row++) {
    const start = sweeps.offsets[row];
    const end = sweeps.offsets[row + 1];
    let middle = start;
    while (columns[middle] < row) middle++;
    let outside: f64 = 0;
    for (let k = start; columns[k] < blockStart; k++) outside += abs(values[k]) * scales[columns[k]];
    for (let k = end - 1; columns[k] >= blockEnd; k--) outside += abs(values[k]) * scales[columns[k]];
    let pivot = values[middle] * max(1, 0.5 + 0.75 * outside * scales[row]);
    if (!symmetric) pivot = max(pivot, max(sumOfSizes(start, middle, values), sumOfSizes(middle + 1, end, values)));
    sweeps.middles[row] = middle;
    sweeps.inverses[row] = 1 / pivot;
  }
}

function sumOfSizes(start: i32, end: i32, values: F64): f64 {
  let sum: f64 = 0;
  for (let k = start; k < end; k++) sum += abs(values[k]);
  return sum;
}

/** One sweep on A x = b, from x = 0. */
export function sweepForward(first: i32, last: i32, sweeps: Sweeps, b: F64, x: F64): void {
  const offsets = sweeps.offsets;
  const columns = sweeps.columns;
  const values = sweeps.values;
  const middles = sweeps.middles;
  const inverses = sweeps.inverses;
  const blockStart = first - (first % sweeps.blockRows);
  for (let row = first; row < last; row++) {
    let k = offsets[row];
    while (columns[k] < blockStart) k++;
    let sum = b[row];
    for (const middle = middles[row]; k < middle; k++) sum -= values[k] * x[columns[k]];
    x[row] = sum * inverses[row];
  }
}

/** b − A x for the x of a forward sweep, from just the entries that the sweep left out. */
export function residualOfSweep(first: i32, last: i32, sweeps: Sweeps, x: F64, residual: F64): void {
  const offsets = sweeps.offsets;
  const columns = sweeps.columns;
  const values = sweeps.values;
  const middles = sweeps.middles;
  const inverses = sweeps.inverses;
  const blockStart = first - (first % sweeps.blockRows);
  for (let row = first; row < last; row++) {
    let sum = x[row] / inverses[row] - rowTimesVector(middles[row], offsets[row + 1], columns, values, x);
    for (let k = offsets[row]; columns[k] < blockStart; k++) sum -= values[k] * x[columns[k]];
    residual[row] = sum;
  }
}

/** One sweep on A x = b in descending order, from `old` to `x`. */
export function sweepBackward(first: i32, last: i32, sweeps: Sweeps, b: F64, old: F64, x: F64): void {
  const offsets = sweeps.offsets;
  const columns = sweeps.columns;
  const values = sweeps.values;
  const middles = sweeps.middles;
  const inverses = sweeps.inverses;
  const blockEnd = first - (first % sweeps.blockRows) + sweeps.blockRows;
  for (let row = last - 1; row >= first; row--) {
    const middle = middles[row];
    let sum = b[row] - rowTimesVector(offsets[row], middle + 1, columns, values, old);
    let k = offsets[row + 1] - 1;
    for (; columns[k] >= blockEnd; k--) sum -= values[k] * old[columns[k]];
    for (; k > middle; k--) sum -= values[k] * x[columns[k]];
    x[row] = old[row] + sum * inverses[row];
  }
}
