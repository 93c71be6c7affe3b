import { F64, I32 } from "../arrays";

/** A matrix in compressed rows. */
@unmanaged
export class SparseRows {
  rowCount: i32;
  columnCount: i32;
  offsets: I32;
  columns: I32;
  values: F64;
}

/** Σ values[k] · x[columns[k]] over k from `start` up to `end`. */
@inline
export function rowTimesVector(start: i32, end: i32, columns: I32, values: F64, x: F64): f64 {
  let lanes = f64x2.splat(0);
  let k = start;
  for (; k + 2 <= end; k += 2) {
    const first = v128.load64_zero(changetype<usize>(x.from(columns[k])));
    const both = v128.load64_lane(changetype<usize>(x.from(columns[k + 1])), first, 1);
    lanes = f64x2.add(lanes, f64x2.mul(values.pair(k), both));
  }
  const sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  return k < end ? sum + values[k] * x[columns[k]] : sum;
}
