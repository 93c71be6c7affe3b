// Products as accurate as if made in twice the precision (Ogita, Rump and Oishi 2005, with Dekker's splitting).
// A stiffness times a smooth vector cancels to a tiny remainder, of which a plain product keeps few digits.
import { F64 } from "../arrays";
import { gather, SparseRows, sumOfLanes } from "./rows";

/** y = A x, and `magnitudes` = |A| |x|, in the rows from `first` up to `last`. */
export function multiplyRowsCompensated(
  first: i32,
  last: i32,
  matrix: SparseRows,
  x: F64,
  y: F64,
  magnitudes: F64,
): void {
  const offsets = matrix.offsets;
  const columns = matrix.columns;
  const values = matrix.values;
  for (let row = first; row < last; row++) {
    let sum = f64x2.splat(0);
    let error = f64x2.splat(0);
    let magnitude = f64x2.splat(0);
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k += 2) {
      const whole = k + 1 < end;
      const a = whole ? values.pair(k) : v128.load64_zero(changetype<usize>(values.from(k)));
      const b = gather(x, columns[k], x, columns[k + <i32>whole]);
      const term = f64x2.mul(a, b);
      const next = f64x2.add(sum, term);
      error = f64x2.add(error, f64x2.add(productError(a, b, term), sumError(sum, term, next)));
      magnitude = f64x2.add(magnitude, f64x2.abs(term));
      sum = next;
    }
    y[row] = sumOfLanes(sum) + sumOfLanes(error);
    magnitudes[row] = sumOfLanes(magnitude);
  }
}


@inline
function sumError(a: v128, b: v128, sum: v128): v128 {
  const fromB = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, fromB)), f64x2.sub(b, fromB));
}


@inline
function productError(a: v128, b: v128, product: v128): v128 {
  const highA = highHalf(a);
  const highB = highHalf(b);
  const lowA = f64x2.sub(a, highA);
  const lowB = f64x2.sub(b, highB);
  const leading = f64x2.sub(f64x2.mul(highA, highB), product);
  return f64x2.add(f64x2.add(leading, f64x2.mul(highA, lowB)), f64x2.mul(lowA, b));
}

/** The first 26 bits of each lane, whose products are exact. */
@inline
function highHalf(value: v128): v128 {
  return v128.and(value, i64x2.splat((<i64>-1) << 27));
}
