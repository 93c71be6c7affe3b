import { F64, I32 } from "../arrays";
import { addMappedPairs, laneSum, times } from "./complex";

/** A complex matrix with `reach` diagonals on each side. Each row has room for as many again, which pivoting may fill. */
@unmanaged
export class ComplexBand {
  size: i32;
  reach: i32;
  values: F64;
  /** The row that each step of the elimination swapped in. */
  pivots: I32;
  /** The last column in use in each row. */
  ends: I32;

  /** A pointer whose pair 2j is the row's entry in column j. */
  @inline
  row(index: i32): F64 {
    return this.values.from(2 * this.reach * (3 * index + 1));
  }
}

/** LU with partial pivoting, in place. The diagonal is left inverted. Returns 0 if the matrix is singular. */
export function factorComplexBand(band: ComplexBand): i32 {
  const ends = band.ends;
  for (let i = 0; i < band.size; i++) {
    let end = min(band.size - 1, i + band.reach);
    while (end > i && magnitude(band.row(i).pair(2 * end)) == 0) end--;
    ends[i] = end;
  }
  for (let k = 0; k < band.size; k++) {
    const last = min(band.size - 1, k + band.reach);
    if (!bringUpPivot(band, k, last)) return 0;
    const top = band.row(k);
    const inverse = reciprocal(top.pair(2 * k));
    top.setPair(2 * k, inverse);
    for (let i = k + 1; i <= last; i++) {
      const row = band.row(i);
      if (magnitude(row.pair(2 * k)) == 0) continue;
      row.setPair(2 * k, times(inverse, row.pair(2 * k)));
      const real = row[2 * k];
      const imaginary = row[2 * k + 1];
      addMappedPairs(ends[k] - k, -real, imaginary, -imaginary, -real, top.from(2 * k + 2), row.from(2 * k + 2));
      ends[i] = max(ends[i], ends[k]);
    }
  }
  return 1;
}

/** Replaces x by A⁻¹ x. */
export function solveComplexBand(band: ComplexBand, x: F64): void {
  for (let k = 0; k < band.size; k++) {
    const value = x.pair(2 * band.pivots[k]);
    x.setPair(2 * band.pivots[k], x.pair(2 * k));
    x.setPair(2 * k, value);
    const last = min(band.size - 1, k + band.reach);
    for (let i = k + 1; i <= last; i++)
      x.setPair(2 * i, f64x2.sub(x.pair(2 * i), times(value, band.row(i).pair(2 * k))));
  }
  for (let k = band.size - 1; k >= 0; k--) {
    const row = band.row(k);
    let rest = x.pair(2 * k);
    for (let j = band.ends[k]; j > k; j--) rest = f64x2.sub(rest, times(row.pair(2 * j), x.pair(2 * j)));
    x.setPair(2 * k, times(row.pair(2 * k), rest));
  }
}

function bringUpPivot(band: ComplexBand, k: i32, last: i32): bool {
  let pivot = k;
  for (let i = k + 1; i <= last; i++) {
    if (magnitude(band.row(i).pair(2 * k)) > magnitude(band.row(pivot).pair(2 * k))) pivot = i;
  }
  band.pivots[k] = pivot;
  const upper = band.row(k);
  const lower = band.row(pivot);
  if (pivot != k) {
    const upperEnd = band.ends[k];
    band.ends[k] = band.ends[pivot];
    band.ends[pivot] = upperEnd;
    for (let j = max(upperEnd, band.ends[k]); j >= k; j--) {
      const held = upper.pair(2 * j);
      upper.setPair(2 * j, lower.pair(2 * j));
      lower.setPair(2 * j, held);
    }
  }
  return magnitude(upper.pair(2 * k)) > 0;
}


@inline
function magnitude(z: v128): f64 {
  return laneSum(f64x2.abs(z));
}


@inline
function reciprocal(z: v128): v128 {
  const square = laneSum(f64x2.mul(z, z));
  return f64x2.div(z, f64x2(square, -square));
}
