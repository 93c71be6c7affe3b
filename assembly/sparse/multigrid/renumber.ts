import { F64, I32 } from "../../arrays";
import { sortColumns } from "../product";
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

/** Writes rows `first` up to `last` of the renumbered matrix, and their offsets. `dense` has room for a whole row. */
export function permuteRows(
  first: i32,
  last: i32,
  matrix: SparseRows,
  state: LevelOrder,
  dense: F64,
  result: SparseRows,
): void {
  const newIndex = state.newIndex;
  for (let row = first; row < last; row++) {
    const start = matrix.offsets[state.order[row]];
    const count = matrix.offsets[state.order[row] + 1] - start;
    const columns = result.columns.from(result.offsets[row]);
    const values = result.values.from(result.offsets[row]);
    for (let k = 0; k < count; k++) {
      columns[k] = newIndex[matrix.columns[start + k]];
      dense[columns[k]] = matrix.values[start + k];
    }
    sortColumns(count, columns);
    for (let k = 0; k < count; k++) values[k] = dense[columns[k]];
    result.offsets[row + 1] = result.offsets[row] + count;
  }
}

/** y[i] = x[places[i]] */
export function gatherEntries(first: i32, last: i32, places: I32, x: F64, y: F64): void {
  for (let i = first; i < last; i++) y[i] = x[places[i]];
}
