// Products with a tall basis V and a few vectors Y, over a stretch of `length` rows. Vectors stand `stride` apart, and
// coefficients stand by columns. Both kernels take four of V and two of Y at a time, repeating the last at an edge.
import { F64 } from "../arrays";
import { addProduct, sumOfLanes } from "../sparse/rows";

/** C += Vᵀ Y */
export function addInnerProducts(
  length: i32,
  stride: i32,
  basis: F64,
  basisCount: i32,
  y: F64,
  count: i32,
  c: F64,
): void {
  for (let i = 0; i < basisCount; i += 4) {
    const v0 = basis.from(i * stride);
    const v1 = basis.from(min(i + 1, basisCount - 1) * stride);
    const v2 = basis.from(min(i + 2, basisCount - 1) * stride);
    const v3 = basis.from(min(i + 3, basisCount - 1) * stride);
    for (let j = 0; j < count; j += 2) {
      const ya = y.from(j * stride);
      const yb = y.from(min(j + 1, count - 1) * stride);
      let a0 = f64x2.splat(0),
        a1 = a0,
        a2 = a0,
        a3 = a0,
        b0 = a0,
        b1 = a0,
        b2 = a0,
        b3 = a0;
      for (let row = 0; row + 2 <= length; row += 2) {
        const a = ya.pair(row);
        const b = yb.pair(row);
        let v = v0.pair(row);
        a0 = addProduct(a0, v, a);
        b0 = addProduct(b0, v, b);
        v = v1.pair(row);
        a1 = addProduct(a1, v, a);
        b1 = addProduct(b1, v, b);
        v = v2.pair(row);
        a2 = addProduct(a2, v, a);
        b2 = addProduct(b2, v, b);
        v = v3.pair(row);
        a3 = addProduct(a3, v, a);
        b3 = addProduct(b3, v, b);
      }
      addSums(c.from(j * basisCount + i), basisCount - i, a0, a1, a2, a3);
      if (j + 1 < count) addSums(c.from((j + 1) * basisCount + i), basisCount - i, b0, b1, b2, b3);
    }
  }
  if (length & 1) {
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < basisCount; i++)
        c[j * basisCount + i] += basis[i * stride + length - 1] * y[j * stride + length - 1];
    }
  }
}


@inline
function addSums(target: F64, room: i32, s0: v128, s1: v128, s2: v128, s3: v128): void {
  target[0] += sumOfLanes(s0);
  if (room > 1) target[1] += sumOfLanes(s1);
  if (room > 2) target[2] += sumOfLanes(s2);
  if (room > 3) target[3] += sumOfLanes(s3);
}

/** Y += V C, where the vectors of Y stand `strideY` apart. */
export function addCombinations(
  length: i32,
  stride: i32,
  basis: F64,
  basisCount: i32,
  c: F64,
  y: F64,
  strideY: i32,
  count: i32,
): void {
  for (let i = 0; i < basisCount; i += 4) {
    const v0 = basis.from(i * stride);
    const v1 = basis.from(min(i + 1, basisCount - 1) * stride);
    const v2 = basis.from(min(i + 2, basisCount - 1) * stride);
    const v3 = basis.from(min(i + 3, basisCount - 1) * stride);
    const room = basisCount - i;
    for (let j = 0; j < count; j += 2) {
      const other = min(j + 1, count - 1);
      const ya = y.from(j * strideY);
      const yb = y.from(other * strideY);
      const ca = c.from(j * basisCount + i);
      const cb = c.from(other * basisCount + i);
      const a0 = ca.splat(0),
        a1 = weight(ca, 1, room),
        a2 = weight(ca, 2, room),
        a3 = weight(ca, 3, room);
      const b0 = cb.splat(0),
        b1 = weight(cb, 1, room),
        b2 = weight(cb, 2, room),
        b3 = weight(cb, 3, room);
      for (let row = 0; row + 2 <= length; row += 2) {
        const p = v0.pair(row),
          q = v1.pair(row),
          r = v2.pair(row),
          s = v3.pair(row);
        const a = addProduct(addProduct(addProduct(addProduct(ya.pair(row), a0, p), a1, q), a2, r), a3, s);
        const b = addProduct(addProduct(addProduct(addProduct(yb.pair(row), b0, p), b1, q), b2, r), b3, s);
        ya.setPair(row, a);
        yb.setPair(row, b);
      }
    }
  }
  if (length & 1) {
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < basisCount; i++)
        y[j * strideY + length - 1] += c[j * basisCount + i] * basis[i * stride + length - 1];
    }
  }
}


@inline
function weight(coefficients: F64, index: i32, room: i32): v128 {
  return f64x2.splat(index < room ? coefficients[index] : 0);
}
