// Solves with the factors. Work vectors are indexed by place, and interleave `width` right-hand sides, 1 or 4.
import { F64, I32 } from "../../arrays";
import { substituteBackward, substituteForward } from "../../dense/substitution";
import { clear } from "../../dense/vector";
import { SparseFactor } from "./factor";

/** Scales and permutes `count` vectors, at most `width`, into a work vector. */
export function loadRightHandSides(factor: SparseFactor, vectors: F64, count: i32, width: i32, work: F64): void {
  const size = factor.size;
  for (let unknown = 0; unknown < size; unknown++) {
    const target = work.from(width * factor.places[unknown]);
    const scale = factor.rowScales[unknown];
    for (let k = 0; k < width; k++) target[k] = k < count ? scale * vectors[k * size + unknown] : 0;
  }
}

export function storeSolutions(factor: SparseFactor, vectors: F64, count: i32, width: i32, work: F64): void {
  const size = factor.size;
  for (let unknown = 0; unknown < size; unknown++) {
    const source = work.from(width * factor.places[unknown]);
    const scale = factor.columnScales[unknown];
    for (let k = 0; k < count; k++) vectors[k * size + unknown] = scale * source[k];
  }
}

/** Consumes `byRow` and fills `byColumn`, which may be the same unless the method is LU. `local` holds one front. */
export function solveForward(
  factor: SparseFactor,
  first: i32,
  end: i32,
  width: i32,
  byRow: F64,
  byColumn: F64,
  local: F64,
): void {
  // Each branch is compiled for its own width.
  if (width == 1) for (let index = first; index < end; index++) forward(factor, index, 1, byRow, byColumn, local);
  else for (let index = first; index < end; index++) forward(factor, index, 4, byRow, byColumn, local);
}

export function solveBackward(factor: SparseFactor, first: i32, end: i32, width: i32, byColumn: F64, local: F64): void {
  if (width == 1) for (let index = end - 1; index >= first; index--) backward(factor, index, 1, byColumn, local);
  else for (let index = end - 1; index >= first; index--) backward(factor, index, 4, byColumn, local);
}


@inline
function forward(factor: SparseFactor, index: i32, width: i32, byRow: F64, byColumn: F64, local: F64): void {
  const front = factor.front(index);
  const count = front.eliminated;
  const border = local.from(4 * width * front.summedStrips);
  gather(width, front.summedCount, front.rows, byRow, local);
  gather(width, front.borderCount, factor.border(index), byRow, border);
  substituteForward(front, width, local);
  scatter(width, count, front.columns, local, byColumn);
  scatter(width, front.summedCount - count, front.rows.from(count), local.from(width * count), byRow);
  scatter(width, front.borderCount, factor.border(index), border, byRow);
}


@inline
function backward(factor: SparseFactor, index: i32, width: i32, byColumn: F64, local: F64): void {
  const front = factor.front(index);
  gather(width, front.summedCount, front.columns, byColumn, local);
  gather(width, front.borderCount, factor.border(index), byColumn, local.from(4 * width * front.summedStrips));
  substituteBackward(front, width, local);
  scatter(width, front.eliminated, front.columns, local, byColumn);
}

/** Pads with zeros to a whole strip. */
@inline
function gather(width: i32, count: i32, places: I32, work: F64, local: F64): void {
  for (let i = 0; i < count; i++) copyRow(width, work.from(width * places[i]), local.from(width * i));
  clear(width * (-count & 3), local.from(width * count));
}


@inline
function scatter(width: i32, count: i32, places: I32, local: F64, work: F64): void {
  for (let i = 0; i < count; i++) copyRow(width, local.from(width * i), work.from(width * places[i]));
}


@inline
function copyRow(width: i32, source: F64, target: F64): void {
  if (width == 1) {
    target[0] = source[0];
    return;
  }
  target.setPair(0, source.pair(0));
  target.setPair(2, source.pair(2));
}
