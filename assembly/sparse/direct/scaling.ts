// Equilibration, and residuals measured in its scales, so that neither depends on the units of the unknowns.
import { F64 } from "../../arrays";
import { SparseFactor } from "./factor";
import { findEntry } from "./graph";

/** Scales to a unit diagonal, with the scale 0 where that is zero. Returns a row that is not finite, or -1. */
export function scaleByDiagonal(factor: SparseFactor, from: i32, to: i32): i32 {
  const values = factor.values;
  for (let row = from; row < to; row++) {
    let sum: f64 = 0;
    for (let k = factor.offsets[row], end = factor.offsets[row + 1]; k < end; k++) sum += values[k];
    if (!isFinite(sum)) return row;
    const index = findEntry(factor.offsets, factor.columns, row, row);
    const diagonal = index < 0 ? 0 : abs(values[index]);
    factor.rowScales[row] = factor.columnScales[row] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
  }
  return -1;
}

/**
 * A sweep towards symmetric scales under which the magnitudes in each row sum to one (Livne and Golub 2004). Unlike
 * scales for the largest entries, these are unique, and so find a saddle point's small block. Returns the largest change.
 */
export function balanceSymmetric(factor: SparseFactor, from: i32, to: i32): f64 {
  const scales = factor.rowScales;
  const columns = factor.columns;
  let change: f64 = 0;
  for (let row = from; row < to; row++) {
    let diagonal: f64 = 0;
    let others: f64 = 0;
    for (let k = factor.offsets[row], end = factor.offsets[row + 1]; k < end; k++) {
      if (columns[k] == row) diagonal = abs(factor.values[k]);
      else others += abs(factor.values[k]) * scales[columns[k]];
    }
    change = max(change, rescale(scales, row, (others + Math.sqrt(others * others + 4 * diagonal)) / 2));
  }
  return change;
}

/** Half a sweep of Sinkhorn and Knopp (1967): balances rows, and adds their magnitudes to `columnSums`. */
export function balanceRows(factor: SparseFactor, columnSums: F64, from: i32, to: i32): void {
  const columns = factor.columns;
  const values = factor.values;
  for (let row = from; row < to; row++) {
    const start = factor.offsets[row];
    const end = factor.offsets[row + 1];
    let sum: f64 = 0;
    for (let k = start; k < end; k++) sum += abs(values[k]) * factor.columnScales[columns[k]];
    rescale(factor.rowScales, row, sum);
    for (let k = start; k < end; k++) columnSums[columns[k]] += abs(values[k]) * factor.rowScales[row];
  }
}

/** The other half. It clears `columnSums`, and returns the largest change. */
export function balanceColumns(factor: SparseFactor, columnSums: F64, from: i32, to: i32): f64 {
  let change: f64 = 0;
  for (let column = from; column < to; column++) {
    change = max(change, rescale(factor.columnScales, column, columnSums[column]));
    columnSums[column] = 0;
  }
  return change;
}


@inline
function rescale(scales: F64, index: i32, sum: f64): f64 {
  const before = scales[index];
  if (sum > 0) scales[index] = 1 / sum;
  else if (before == 0) scales[index] = 1;
  return abs(before / scales[index] - 1);
}

/** Sums of magnitudes over scaled rows. */
@unmanaged
export class ResidualNorms {
  residual: f64;
  rhs: f64;
  /** Of |A| |x|, against which rounding errors are measured. */
  terms: f64;
}

/** residual = rhs - A solution, in some rows, whose norms it adds to `norms`. */
export function measureResidual(
  factor: SparseFactor,
  rhs: F64,
  solution: F64,
  residual: F64,
  norms: ResidualNorms,
  from: i32,
  to: i32,
): void {
  const columns = factor.columns;
  const values = factor.values;
  for (let row = from; row < to; row++) {
    let rest = rhs[row];
    let terms: f64 = 0;
    for (let k = factor.offsets[row], end = factor.offsets[row + 1]; k < end; k++) {
      const term = values[k] * solution[columns[k]];
      rest -= term;
      terms += abs(term);
    }
    residual[row] = rest;
    const scale = factor.rowScales[row];
    norms.residual += scale * abs(rest);
    norms.rhs += scale * abs(rhs[row]);
    norms.terms += scale * terms;
  }
}
