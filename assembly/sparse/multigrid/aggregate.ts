// Groups strongly coupled nodes into aggregates (Vaněk, Mandel and Brezina 1996). The coupling of two nodes is
// −aᵢⱼ·scales[i]·scales[j], and it is strong if it is a fair share of the largest at both of them.
import { F64, I32 } from "../../arrays";
import { SparseRows } from "../rows";


@unmanaged
export class Aggregation {
  matrix: SparseRows;
  scales: F64;
  /** The least strong coupling at each node. */
  thresholds: F64;
  /** For each node, the aggregate that took it as a root or a root's neighbor, or −1. */
  cores: I32;
  count: i32;
}

/** The largest coupling in a row, or zero. The diagonal never counts, since it is not negative. */
@inline
export function largestCoupling(matrix: SparseRows, row: i32, scales: F64): f64 {
  const columns = matrix.columns;
  const values = matrix.values;
  const scale = -scales[row];
  // The scalar maximum is slower, for the sake of NaN.
  let largest = f64x2.splat(0);
  for (let k = matrix.offsets[row], end = matrix.offsets[row + 1]; k < end; k++) {
    largest = f64x2.pmax(largest, f64x2.splat(scale * values[k] * scales[columns[k]]));
  }
  return f64x2.extract_lane(largest, 0);
}

export function measureCouplings(first: i32, last: i32, aggregation: Aggregation, share: f64): void {
  for (let row = first; row < last; row++) {
    aggregation.thresholds[row] = share * largestCoupling(aggregation.matrix, row, aggregation.scales);
    aggregation.cores[row] = -1;
  }
}

/** A node whose strong neighbors are all free makes an aggregate with them. */
export function rootAggregates(first: i32, last: i32, aggregation: Aggregation): void {
  const offsets = aggregation.matrix.offsets;
  const columns = aggregation.matrix.columns;
  const cores = aggregation.cores;
  for (let row = first; row < last; row++) {
    if (cores[row] >= 0) continue;
    const end = offsets[row + 1];
    let k = offsets[row];
    while (k < end && !(cores[columns[k]] >= 0 && isStrong(aggregation, row, k))) k++;
    if (k < end) continue;
    for (k = offsets[row]; k < end; k++) {
      if (isStrong(aggregation, row, k)) {
        cores[columns[k]] = aggregation.count;
        cores[row] = aggregation.count;
      }
    }
    if (cores[row] >= 0) aggregation.count++;
  }
}


@inline
function isStrong(aggregation: Aggregation, row: i32, k: i32): bool {
  const column = aggregation.matrix.columns[k];
  const coupling = -aggregation.matrix.values[k] * aggregation.scales[row] * aggregation.scales[column];
  return coupling > aggregation.thresholds[row] && coupling > aggregation.thresholds[column];
}

/**
 * Each node that has no aggregate in `known` joins that of the neighbor which pulls on it most, if the pull is strong
 * for the node itself. In the last round the others found aggregates of their own, unless nothing pulls on them at all.
 */
export function joinAggregates(
  first: i32,
  last: i32,
  aggregation: Aggregation,
  known: I32,
  aggregates: I32,
  lastRound: bool,
): void {
  const offsets = aggregation.matrix.offsets;
  const columns = aggregation.matrix.columns;
  const values = aggregation.matrix.values;
  const scales = aggregation.scales;
  for (let row = first; row < last; row++) {
    let best = known[row];
    let strongest = aggregation.thresholds[row];
    if (best < 0 && strongest > 0) {
      for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        const coupling = -values[k] * scales[row] * scales[columns[k]];
        if (coupling > strongest && known[columns[k]] >= 0) {
          strongest = coupling;
          best = known[columns[k]];
        }
      }
      if (best < 0 && lastRound) best = aggregation.count++;
    }
    aggregates[row] = best;
  }
}

/** The squares of the entries of the matrix scaled to a unit diagonal. */
export function squareScaledEntries(first: i32, last: i32, matrix: SparseRows, scales: F64, squares: F64): void {
  for (let row = first; row < last; row++) {
    for (let k = matrix.offsets[row], end = matrix.offsets[row + 1]; k < end; k++) {
      const scaled = matrix.values[k] * scales[row] * scales[matrix.columns[k]];
      squares[k] = scaled * scaled;
    }
  }
}

/** Turns sums of squares into couplings: minus their roots, and zero on the diagonal. */
export function takeNegativeRoots(first: i32, last: i32, matrix: SparseRows): void {
  for (let row = first; row < last; row++) {
    for (let k = matrix.offsets[row], end = matrix.offsets[row + 1]; k < end; k++) {
      matrix.values[k] = matrix.columns[k] == row ? 0 : -sqrt(matrix.values[k]);
    }
  }
}

/**
 * Factors the `count` near-null vectors, `size` apart, as Q R on the unknowns of each aggregate, dropping dependent
 * columns. Q overwrites them, `starts` numbers its columns, and R's rows go to `coarse`, whose vectors are `stride` apart.
 */
export function orthonormalizeAggregates(
  first: i32,
  last: i32,
  members: SparseRows,
  size: i32,
  count: i32,
  vectors: F64,
  starts: I32,
  coarse: F64,
  stride: i32,
): void {
  for (let aggregate = first; aggregate < last; aggregate++) {
    const unknowns = members.columns.from(members.offsets[aggregate]);
    const length = members.offsets[aggregate + 1] - members.offsets[aggregate];
    let kept = 0;
    for (let j = 0; j < count; j++) {
      const x = vectors.from(j * size);
      const shares = coarse.from(j * stride + starts[aggregate]);
      const before = dotOver(length, unknowns, x, x);
      for (let step = 0; step < 2 * kept; step++) {
        const q = vectors.from((step % kept) * size);
        const share = dotOver(length, unknowns, q, x);
        for (let i = 0; i < length; i++) x[unknowns[i]] -= share * q[unknowns[i]];
        shares[step % kept] += share;
      }
      const square = dotOver(length, unknowns, x, x);
      if (square <= 1e-24 * before) continue;
      const norm = sqrt(square);
      for (let i = 0; i < length; i++) vectors[kept * size + unknowns[i]] = x[unknowns[i]] / norm;
      shares[kept++] = norm;
    }
    starts[aggregate + 1] = starts[aggregate] + kept;
  }
}

function dotOver(length: i32, unknowns: I32, x: F64, y: F64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < length; i++) sum += x[unknowns[i]] * y[unknowns[i]];
  return sum;
}
