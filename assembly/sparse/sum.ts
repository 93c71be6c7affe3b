import { I32 } from "../arrays";
import { SparseRows } from "./rows";

/** The row lengths of the union of two patterns. */
export function countSum(first: i32, last: i32, a: SparseRows, b: SparseRows, counts: I32): void {
  for (let row = first; row < last; row++) {
    const endA = a.offsets[row + 1];
    const endB = b.offsets[row + 1];
    let count = 0;
    for (let i = a.offsets[row], j = b.offsets[row]; i < endA || j < endB; count++) {
      const columnA = i < endA ? a.columns[i] : i32.MAX_VALUE;
      const columnB = j < endB ? b.columns[j] : i32.MAX_VALUE;
      i += <i32>(columnA <= columnB);
      j += <i32>(columnB <= columnA);
    }
    counts[row] = count;
  }
}

/** sum = factorA · A + factorB · B */
export function fillSum(
  first: i32,
  last: i32,
  factorA: f64,
  a: SparseRows,
  factorB: f64,
  b: SparseRows,
  sum: SparseRows,
): void {
  for (let row = first; row < last; row++) {
    const endA = a.offsets[row + 1];
    const endB = b.offsets[row + 1];
    for (let i = a.offsets[row], j = b.offsets[row], k = sum.offsets[row]; i < endA || j < endB; k++) {
      const columnA = i < endA ? a.columns[i] : i32.MAX_VALUE;
      const columnB = j < endB ? b.columns[j] : i32.MAX_VALUE;
      let value: f64 = 0;
      if (columnA <= columnB) value += factorA * a.values[i++];
      if (columnB <= columnA) value += factorB * b.values[j++];
      sum.columns[k] = min(columnA, columnB);
      sum.values[k] = value;
    }
  }
}
