import { F64 } from "../arrays";
import { addProduct, sumOfLanes } from "../sparse/rows";

/** Σ weights[i] · x[i]² */
export function weightedSquare(length: i32, weights: F64, x: F64): f64 {
  let lanes = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= length; i += 2) lanes = addProduct(lanes, f64x2.mul(weights.pair(i), x.pair(i)), x.pair(i));
  return i < length ? sumOfLanes(lanes) + weights[i] * x[i] * x[i] : sumOfLanes(lanes);
}

/** Σ |x[i] · y[i]| */
export function sumOfAbsoluteProducts(length: i32, x: F64, y: F64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < length; i++) sum += abs(x[i] * y[i]);
  return sum;
}

export function clearWhereWeightless(length: i32, weights: F64, x: F64): void {
  for (let i = 0; i < length; i++) if (weights[i] == 0) x[i] = 0;
}

/**
 * Entries `first` up to `last` of the pseudo-random vector numbered `seed`, each divided by the root of its weight, if
 * weights are given. An entry is a hash (SplitMix64) of its place, so it is the same in any order of evaluation.
 */
export function fillRandom(first: i32, last: i32, seed: i32, weights: F64, x: F64): void {
  for (let i = first; i < last; i++) {
    let bits = (((<u64>seed) << 32) + <u64>i + 1) * u64Of(0x9e3779b9, 0x7f4a7c15);
    bits = (bits ^ (bits >> 30)) * u64Of(0xbf58476d, 0x1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * u64Of(0x94d049bb, 0x133111eb);
    const value = <f64>(<i32>(bits >> 32)) / 2147483648;
    const weight = weights.given ? weights[i] : 1;
    x[i] = weight > 0 ? value / sqrt(weight) : 0;
  }
}


@inline
function u64Of(high: u32, low: u32): u64 {
  return ((<u64>high) << 32) | (<u64>low);
}

/** The first entry whose size is over `fraction` of the largest. */
export function firstLargeEntry(length: i32, fraction: f64, x: F64): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < length; i++) if (abs(x[i]) > largest) largest = abs(x[i]);
  for (let i = 0; i < length; i++) if (abs(x[i]) > fraction * largest) return x[i];
  return 0;
}
