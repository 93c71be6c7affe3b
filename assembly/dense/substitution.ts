// Triangular solves with the panel of a front. `values` holds `width` right-hand sides, 1 or 4, interleaved: four make
// a packed strip, so that they run on the matrix product and cost little more than one does.
import { F64 } from "../arrays";
import { Front, ldl, lu } from "./front";
import { subtractStripTimesVector, subtractTile, subtractTileTimesStrip, subtractTransposeTimesVector } from "./gemm";

/** Solves with L and D in the eliminated rows, and subtracts their share from the other rows. */
@inline
export function substituteForward(front: Front, width: i32, values: F64): void {
  const count = front.eliminated;
  for (let strip = 0, end = front.stripCount; strip < end; strip++) {
    const rows = front.lower.from(front.stripStart(strip));
    const first = 4 * strip;
    const own = values.from(width * first);
    if (width == 1) subtractStripTimesVector(min(first, count), rows, values, 1, own);
    else subtractTile(min(first, count), values, rows, own, 0, 4);
    const tile = rows.from(4 * first);
    for (let j = 0; j < min(4, count - first); j++) {
      scaleRow(width, own, j, tile[5 * j]);
      for (let i = j + 1; i < 4; i++) subtractRow(width, own, i, tile[4 * j + i], j);
    }
  }
  if (front.method == ldl) divideByPivots(front, width, values);
}

/** Solves with Lᵀ or U in the eliminated rows, given the solution in the others. */
@inline
export function substituteBackward(front: Front, width: i32, values: F64): void {
  const count = front.eliminated;
  const panel = front.method == lu ? front.upper : front.lower;
  for (let strip = front.stripCount - 1; strip >= 0; strip--) {
    const rows = panel.from(front.stripStart(strip));
    const first = 4 * strip;
    const own = values.from(width * first);
    const tile = rows.from(4 * first);
    for (let j = min(4, count - first) - 1; j >= 0; j--) {
      for (let i = 3; i > j; i--) subtractRow(width, own, j, tile[4 * j + i], i);
      scaleRow(width, own, j, tile[5 * j]);
    }
    if (width == 1) subtractTransposeTimesVector(min(first, count), rows, own, values);
    else subtractTileTimesStrip(min(first, count), own, rows, values);
  }
}

function divideByPivots(front: Front, width: i32, values: F64): void {
  const inverse = front.inverse;
  for (let j = 0; j < front.eliminated; j++) {
    const coupling = inverse[2 * j + 1];
    if (coupling == 0) {
      scaleRow(width, values, j, inverse[2 * j]);
      continue;
    }
    for (let k = width * j; k < width * (j + 1); k++) {
      const first = values[k];
      const second = values[k + width];
      values[k] = inverse[2 * j] * first + coupling * second;
      values[k + width] = coupling * first + inverse[2 * j + 2] * second;
    }
    j++;
  }
}


@inline
function scaleRow(width: i32, values: F64, row: i32, factor: f64): void {
  if (width == 1) {
    values[row] *= factor;
    return;
  }
  values.setPair(4 * row, f64x2.mul(values.pair(4 * row), f64x2.splat(factor)));
  values.setPair(4 * row + 2, f64x2.mul(values.pair(4 * row + 2), f64x2.splat(factor)));
}


@inline
function subtractRow(width: i32, values: F64, row: i32, factor: f64, source: i32): void {
  if (width == 1) {
    values[row] -= factor * values[source];
    return;
  }
  const factors = f64x2.splat(factor);
  values.setPair(4 * row, f64x2.sub(values.pair(4 * row), f64x2.mul(factors, values.pair(4 * source))));
  values.setPair(4 * row + 2, f64x2.sub(values.pair(4 * row + 2), f64x2.mul(factors, values.pair(4 * source + 2))));
}
