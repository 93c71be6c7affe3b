import { F64 } from "../arrays";

/** x · y */
export function dot(length: i32, x: F64, y: F64): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    even = f64x2.add(even, f64x2.mul(x.pair(i), y.pair(i)));
    odd = f64x2.add(odd, f64x2.mul(x.pair(i + 2), y.pair(i + 2)));
  }
  const lanes = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; i < length; i++) sum += x[i] * y[i];
  return sum;
}

/** y += factor · x */
export function addScaled(length: i32, factor: f64, x: F64, y: F64): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 2 <= length; i += 2) y.setPair(i, f64x2.add(y.pair(i), f64x2.mul(factors, x.pair(i))));
  if (i < length) y[i] += factor * x[i];
}

/** x *= factor */
export function scale(length: i32, factor: f64, x: F64): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 2 <= length; i += 2) x.setPair(i, f64x2.mul(factors, x.pair(i)));
  if (i < length) x[i] *= factor;
}

/** x = 0. A loop, because `memory.fill` calls out of WebAssembly, which costs more than a short vector does. */
export function clear(length: i32, x: F64): void {
  let i = 0;
  for (; i + 2 <= length; i += 2) x.setPair(i, f64x2.splat(0));
  if (i < length) x[i] = 0;
}

/** y = x */
export function copy(length: i32, x: F64, y: F64): void {
  let i = 0;
  for (; i + 2 <= length; i += 2) y.setPair(i, x.pair(i));
  if (i < length) y[i] = x[i];
}
