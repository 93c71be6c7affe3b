// Solves with the small matrices of one cell. Right-hand sides are the columns of `b`, and are overwritten.
import { F64 } from "../arrays";
import { Matrix } from "./small";
import { addScaled, dot, scale } from "./vector";

/**
 * Overwrites the lower triangle with its Cholesky factor. Returns the smallest ratio of a pivot to its diagonal entry,
 * which tells how many digits cancelled; it is 0 if the matrix is not positive definite.
 */
export function factorCholesky(a: Matrix): f64 {
  let smallest = 1.0;
  for (let i = 0; i < a.rows; i++) {
    const row = a.row(i);
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(j, row, a.row(j))) / a.get(j, j);
    const pivot = row[i] - dot(i, row, row);
    if (!(pivot > 0)) return 0;
    smallest = min(smallest, pivot / row[i]);
    row[i] = sqrt(pivot);
  }
  return smallest;
}

/** b ← L⁻¹ b */
export function solveLower(lower: Matrix, b: Matrix): void {
  for (let i = 0; i < b.rows; i++) {
    for (let j = 0; j < i; j++) addScaled(b.columns, -lower.get(i, j), b.row(j), b.row(i));
    scale(b.columns, 1 / lower.get(i, i), b.row(i));
  }
}

/** b ← a⁻¹ b by elimination with row pivoting, which destroys a. Returns false if a is singular. */
export function solveGeneral(a: Matrix, b: Matrix): bool {
  const size = a.rows;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (abs(a.get(i, k)) > abs(a.get(best, k))) best = i;
    if (!(abs(a.get(best, k)) > 0)) return false;
    if (best != k) {
      swap(size, a.row(k), a.row(best));
      swap(b.columns, b.row(k), b.row(best));
    }
    for (let i = k + 1; i < size; i++) {
      const multiple = -a.get(i, k) / a.get(k, k);
      addScaled(size - k - 1, multiple, a.row(k).from(k + 1), a.row(i).from(k + 1));
      addScaled(b.columns, multiple, b.row(k), b.row(i));
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) addScaled(b.columns, -a.get(i, j), b.row(j), b.row(i));
    scale(b.columns, 1 / a.get(i, i), b.row(i));
  }
  return true;
}

function swap(length: i32, x: F64, y: F64): void {
  for (let i = 0; i < length; i++) {
    const kept = x[i];
    x[i] = y[i];
    y[i] = kept;
  }
}
