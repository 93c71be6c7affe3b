// Products of packed matrices. A packed matrix is cut into strips of four rows; a strip holds its columns one after
// another, so that entry (i, j) stands at 4 j + i of it, and four columns make a contiguous tile.
import { F64 } from "../arrays";

/** sum + a · b */
@inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}


@inline
function subtractColumn(target: usize, top: v128, bottom: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), top));
  v128.store(target, f64x2.sub(v128.load(target, 16), bottom), 16);
}

/**
 * tile -= a · bᵀ for two strips of `depth` columns, in the tile's columns from `first` up to `end`.
 * Eight sums and three operands are as much as V8 keeps in registers.
 */
@inline
export function subtractTile(depth: i32, a: F64, b: F64, tile: F64, first: i32, end: i32): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  let left = changetype<usize>(a);
  let right = changetype<usize>(b);
  const stop = left + ((<usize>depth) << 5);
  while (left != stop) {
    const top = v128.load(left);
    const bottom = v128.load(left, 16);
    let factor = v128.load64_splat(right);
    top0 = addProduct(top0, top, factor);
    bottom0 = addProduct(bottom0, bottom, factor);
    factor = v128.load64_splat(right, 8);
    top1 = addProduct(top1, top, factor);
    bottom1 = addProduct(bottom1, bottom, factor);
    factor = v128.load64_splat(right, 16);
    top2 = addProduct(top2, top, factor);
    bottom2 = addProduct(bottom2, bottom, factor);
    factor = v128.load64_splat(right, 24);
    top3 = addProduct(top3, top, factor);
    bottom3 = addProduct(bottom3, bottom, factor);
    left += 32;
    right += 32;
  }
  const target = changetype<usize>(tile);
  if (first <= 0) subtractColumn(target, top0, bottom0);
  if (first <= 1 && end > 1) subtractColumn(target + 32, top1, bottom1);
  if (first <= 2 && end > 2) subtractColumn(target + 64, top2, bottom2);
  if (end > 3) subtractColumn(target + 96, top3, bottom3);
}

/**
 * c -= a · Bᵀ for the strips a and c, in the columns of c from `first` (below 4) up to `end`.
 * The strips of B start `stride` entries apart, a distance that increases by `growth` from each to the next.
 */
export function subtractProduct(
  depth: i32,
  a: F64,
  b: F64,
  stride: i32,
  growth: i32,
  c: F64,
  first: i32,
  end: i32,
): void {
  for (; end > 0; first -= 4, end -= 4) {
    subtractTile(depth, a, b, c, first, end);
    b = b.from(stride);
    c = c.from(16);
    stride += growth;
  }
}

/** y -= a · x for a strip a, four entries y, and entries x that are `stride` apart. */
@inline
export function subtractStripTimesVector(depth: i32, a: F64, x: F64, stride: i32, y: F64): void {
  let top = f64x2.splat(0);
  let bottom = top;
  for (; depth > 0; depth--) {
    const factor = x.splat(0);
    top = addProduct(top, a.pair(0), factor);
    bottom = addProduct(bottom, a.pair(2), factor);
    a = a.from(4);
    x = x.from(stride);
  }
  subtractColumn(changetype<usize>(y), top, bottom);
}

/** y -= aᵀ · x for a strip a, four entries x, and `depth` entries y. It reads downwards, as a backward solve does. */
@inline
export function subtractTransposeTimesVector(depth: i32, a: F64, x: F64, y: F64): void {
  const top = x.pair(0);
  const bottom = x.pair(2);
  for (; depth > 1; depth -= 2) {
    const columns = changetype<usize>(a.from(4 * (depth - 2)));
    const second = addProduct(f64x2.mul(v128.load(columns, 48), bottom), v128.load(columns, 32), top);
    const first = addProduct(f64x2.mul(v128.load(columns, 16), bottom), v128.load(columns), top);
    const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
    y.setPair(depth - 2, f64x2.sub(y.pair(depth - 2), sums));
  }
  if (depth == 0) return;
  const sum = addProduct(f64x2.mul(a.pair(2), bottom), a.pair(0), top);
  y[0] -= f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** y -= tile · a for the strips y and a, also downwards. */
@inline
export function subtractTileTimesStrip(depth: i32, tile: F64, a: F64, y: F64): void {
  const top0 = tile.pair(0);
  const bottom0 = tile.pair(2);
  const top1 = tile.pair(4);
  const bottom1 = tile.pair(6);
  const top2 = tile.pair(8);
  const bottom2 = tile.pair(10);
  const top3 = tile.pair(12);
  const bottom3 = tile.pair(14);
  let source = changetype<usize>(a.from(4 * (depth - 1)));
  let target = changetype<usize>(y.from(4 * (depth - 1)));
  for (; depth > 0; depth--, source -= 32, target -= 32) {
    let factor = v128.load64_splat(source);
    let top = f64x2.mul(top0, factor);
    let bottom = f64x2.mul(bottom0, factor);
    factor = v128.load64_splat(source, 8);
    top = addProduct(top, top1, factor);
    bottom = addProduct(bottom, bottom1, factor);
    factor = v128.load64_splat(source, 16);
    top = addProduct(top, top2, factor);
    bottom = addProduct(bottom, bottom2, factor);
    factor = v128.load64_splat(source, 24);
    subtractColumn(target, addProduct(top, top3, factor), addProduct(bottom, bottom3, factor));
  }
}
