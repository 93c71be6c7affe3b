// Cholesky's method on the panel of a front, a block of columns at a time.
import { F64 } from "../arrays";
import { blockStrips, Front, stripsOf, triangleStart } from "./front";
import { subtractTile } from "./gemm";

const blockColumns = 128;

/** Factors the next diagonal block. It eliminates nothing if a pivot is not positive. */
export function factorDiagonalBlock(front: Front): void {
  const from = front.applied;
  const to = min(from + blockColumns, front.summedCount);
  for (let column = from; column < to; column += 4) {
    const strip = front.lower.from(triangleStart(column >> 2));
    const width = min(4, to - column);
    subtractTile(column - from, strip.from(4 * from), strip.from(4 * from), strip.from(4 * column), 0, width);
    if (!factorTile(front, strip.from(4 * column), width)) return;
    solveTiles(front, column, (column >> 2) + 1, stripsOf(to));
  }
  front.eliminated = to;
}

/** Completes the new columns below their diagonal block, in one block of rows. Pivoting methods have done so. */
export function solveBelowDiagonal(front: Front, block: i32): void {
  const firstStrip = max(block * blockStrips, stripsOf(front.eliminated));
  const endStrip = min((block + 1) * blockStrips, front.stripCount);
  for (let column = front.applied; column < front.eliminated; column += 4) {
    solveTiles(front, column, firstStrip, endStrip);
  }
}

function factorTile(front: Front, tile: F64, width: i32): bool {
  for (let j = 0; j < width; j++) {
    const pivot = tile[5 * j];
    if (!(pivot > 0)) return false;
    if (pivot < front.leastPivot) front.leastPivot = pivot;
    const reciprocal = 1 / Math.sqrt(pivot);
    tile[5 * j] = reciprocal;
    for (let i = j + 1; i < width; i++) {
      const multiplier = tile[4 * j + i] * reciprocal;
      tile[4 * j + i] = multiplier;
      for (let k = j + 1; k <= i; k++) tile[4 * k + i] -= multiplier * tile[4 * j + k];
    }
  }
  return true;
}

/** Completes up to four columns, whose diagonal tile is factored, in some strips below it. */
function solveTiles(front: Front, column: i32, firstStrip: i32, endStrip: i32): void {
  const from = front.applied;
  const width = min(4, front.summedCount - column);
  const pivotRows = front.lower.from(triangleStart(column >> 2));
  const diagonal = pivotRows.from(4 * column);
  for (let strip = firstStrip; strip < endStrip; strip++) {
    const rows = front.lower.from(front.stripStart(strip));
    const tile = rows.from(4 * column);
    if (column > from) subtractTile(column - from, rows.from(4 * from), pivotRows.from(4 * from), tile, 0, width);
    solveTwoRows(diagonal, tile, width);
    solveTwoRows(diagonal, tile.from(2), width);
  }
}


@inline
function solveTwoRows(diagonal: F64, rows: F64, width: i32): void {
  const first = f64x2.mul(rows.pair(0), diagonal.splat(0));
  rows.setPair(0, first);
  if (width == 1) return;
  const second = f64x2.mul(less(rows.pair(4), first, diagonal, 1), diagonal.splat(5));
  rows.setPair(4, second);
  if (width == 2) return;
  const third = f64x2.mul(less(less(rows.pair(8), first, diagonal, 2), second, diagonal, 6), diagonal.splat(10));
  rows.setPair(8, third);
  if (width == 3) return;
  const rest = less(less(less(rows.pair(12), first, diagonal, 3), second, diagonal, 7), third, diagonal, 11);
  rows.setPair(12, f64x2.mul(rest, diagonal.splat(15)));
}


@inline
function less(value: v128, solved: v128, diagonal: F64, index: i32): v128 {
  return f64x2.sub(value, f64x2.mul(solved, diagonal.splat(index)));
}
