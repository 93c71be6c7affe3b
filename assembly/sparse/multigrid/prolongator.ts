// P = (I − ωD⁻¹A) T, where the tentative prolongator T holds the near-null vectors cut up by aggregates.
// D is the sum of the sizes of a row's entries, which bounds the spectrum with no eigenvalue estimate.
import { F64, I32 } from "../../arrays";
import { sortColumns } from "../product";
import { SparseRows } from "../rows";
import { largestCoupling } from "./aggregate";


@unmanaged
export class Prolongation {
  matrix: SparseRows;
  /** 1/√aᵢᵢ */
  scales: F64;
  /** The aggregate of each unknown, or −1. */
  aggregates: I32;
  /** The first coarse unknown of each aggregate. */
  starts: I32;
  /** Vector c holds each unknown's entry in column c of its aggregate. */
  tentative: F64;
  /**
   * With one near-null vector, a pull below this share of the largest in its row counts for the row's own aggregate.
   * That keeps P sparse across a weak direction, and still reproduces the vector. With 0, nothing moves.
   */
  weakShare: f64;
  damping: f64;
  /** For each aggregate, one more than the last row that met it. */
  marks: I32;
  /** Room for the aggregates that one row meets. */
  met: I32;
  /** A zero for each coarse unknown. */
  sums: F64;
}

/** Entries that pull less than this are weak. */
@inline
function weakLimit(p: Prolongation, row: i32): f64 {
  if (p.weakShare == 0 || p.aggregates[row] < 0) return -Infinity;
  return p.weakShare * largestCoupling(p.matrix, row, p.tentative);
}

export function countProlongator(first: i32, last: i32, p: Prolongation, counts: I32): void {
  const offsets = p.matrix.offsets;
  const columns = p.matrix.columns;
  const values = p.matrix.values;
  const aggregates = p.aggregates;
  const tentative = p.tentative;
  const marks = p.marks;
  const starts = p.starts;
  for (let row = first; row < last; row++) {
    const limit = weakLimit(p, row);
    const own = aggregates[row];
    const sign = -tentative[row];
    let count = 0;
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
      const column = columns[k];
      const aggregate = select(own, aggregates[column], sign * values[k] * tentative[column] < limit);
      if (aggregate < 0) continue;
      count += select(starts[aggregate + 1] - starts[aggregate], 0, marks[aggregate] <= row);
      marks[aggregate] = row + 1;
    }
    counts[row] = count;
  }
}

export function fillProlongator(first: i32, last: i32, p: Prolongation, prolongator: SparseRows): void {
  const size = p.matrix.rowCount;
  const offsets = p.matrix.offsets;
  const columns = p.matrix.columns;
  const values = p.matrix.values;
  const aggregates = p.aggregates;
  const tentative = p.tentative;
  const scales = p.scales;
  const marks = p.marks;
  const starts = p.starts;
  const sums = p.sums;
  const met = p.met;
  for (let row = first; row < last; row++) {
    const limit = weakLimit(p, row);
    const own = aggregates[row];
    const sign = -tentative[row];
    let metCount = 0;
    let strongSizes: f64 = 0;
    let weakSum: f64 = 0;
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
      const column = columns[k];
      const value = values[k];
      const weak = sign * value * tentative[column] < limit;
      weakSum += select(value * tentative[column], 0, weak);
      strongSizes += select<f64>(0, abs(value) * scales[column], weak);
      const aggregate = select(own, aggregates[column], weak);
      if (aggregate < 0) continue;
      met[metCount] = aggregate;
      metCount += <i32>(marks[aggregate] <= row);
      marks[aggregate] = row + 1;
      for (let c = starts[aggregate], stop = starts[aggregate + 1], at = column; c < stop; c++, at += size) {
        sums[c] += value * tentative[at];
      }
    }
    const lumped = weakSum == 0 ? 0 : abs(weakSum / sign);
    const factor = -p.damping / (strongSizes / scales[row] + lumped);
    sortColumns(metCount, met);
    for (let i = 0, place = prolongator.offsets[row]; i < metCount; i++) {
      for (let c = starts[met[i]], stop = starts[met[i] + 1], at = row; c < stop; c++, at += size) {
        prolongator.columns[place] = c;
        prolongator.values[place++] = factor * sums[c] + (met[i] == own ? tentative[at] : 0);
        sums[c] = 0;
      }
    }
  }
}
