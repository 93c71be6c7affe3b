import { F64, I32 } from "../../arrays";
import { SparseRows } from "../rows";

/** How many entries of these rows stand farther than `reach` from the diagonal. */
export function countFarEntries(first: i32, last: i32, matrix: SparseRows, reach: i32): i32 {
  let count = 0;
  for (let row = first; row < last; row++) {
    for (let k = matrix.offsets[row], end = matrix.offsets[row + 1]; k < end; k++) {
      count += <i32>(abs(matrix.columns[k] - row) > reach);
    }
  }
  return count;
}


@unmanaged
export class LevelOrder {
  /** The unknowns in their new order, so far. */
  order: I32;
  /** The new number of each unknown, or −1. */
  newIndex: I32;
  length: i32;
  /** All unknowns before this one are numbered. */
  unseen: i32;
}

/** Continues a breadth-first numbering (Cuthill and McKee 1969) with the neighbors of places `first` up to `last`. */
export function orderByLevels(first: i32, last: i32, matrix: SparseRows, state: LevelOrder): void {
  const order = state.order;
  const newIndex = state.newIndex;
  let length = state.length;
  for (let place = first; place < last; place++) {
    if (place == length) {
      while (newIndex[state.unseen] >= 0) state.unseen++;
      newIndex[state.unseen] = length;
      order[length++] = state.unseen;
    }
    for (let k = matrix.offsets[order[place]], end = matrix.offsets[order[place] + 1]; k < end; k++) {
      const column = matrix.columns[k];
      if (newIndex[column] >= 0) continue;
      newIndex[column] = length;
      order[length++] = column;
    }
  }
  state.length = length;
}

/**
 * Writes rows `first` up to `last` of a matrix with its rows in `order` and its columns at `newIndex`, and their offsets.
 * `unsorted` has room for a row and three entries more.
 */
export function permuteRows(
  first: i32,
  last: i32,
  matrix: SparseRows,
  order: I32,
  newIndex: I32,
  unsorted: I32,
  result: SparseRows,
): void {
  for (let row = first; row < last; row++) {
    const start = matrix.offsets[order[row]];
    const count = matrix.offsets[order[row] + 1] - start;
    const columns = result.columns.from(result.offsets[row]);
    const values = result.values.from(result.offsets[row]);
    for (let k = 0; k < count; k++) unsorted[k] = newIndex[matrix.columns[start + k]];
    for (let k = count; k < count + 3; k++) unsorted[k] = i32.MAX_VALUE;
    for (let k = 0; k < count; k++) {
      const place = countBelow(unsorted[k], count, unsorted);
      columns[place] = unsorted[k];
      values[place] = matrix.values[start + k];
    }
    result.offsets[row + 1] = result.offsets[row] + count;
  }
}

/** Four at a time and without a branch, which on rows of usual lengths is quicker than sorting. */
@inline
function countBelow(limit: i32, count: i32, keys: I32): i32 {
  let sums = i32x4.splat(0);
  for (let k = 0; k < count; k += 4) {
    sums = i32x4.sub(sums, i32x4.lt_s(v128.load(changetype<usize>(keys.from(k))), i32x4.splat(limit)));
  }
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

/** y[i] = x[places[i]] */
export function gatherEntries(first: i32, last: i32, places: I32, x: F64, y: F64): void {
  for (let i = first; i < last; i++) y[i] = x[places[i]];
}
