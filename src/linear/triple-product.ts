import type { Arena } from "../kernel/arena.js";
import type { Struct } from "../kernel/struct.js";
import type { SparseMatrix } from "./matrix.js";
import { forRows, rowsOf } from "./rows.js";

/**
 * A B C in one pass. Counting the entries first would cost as much as computing them, so room is guessed generously, and
 * doubled if it runs out. Memory that is never written costs nothing.
 */
export function tripleProduct(
  arena: Arena,
  left: SparseMatrix,
  middle: SparseMatrix,
  right: SparseMatrix,
): SparseMatrix {
  const [{ rowCount }, { columnCount }] = [left.pattern, right.pattern];
  const offsets = arena.integers(rowCount + 1);
  const allocate = (home: Arena, capacity: number): SparseMatrix => ({
    pattern: { rowCount, columnCount, offsets, columns: home.integers(capacity) },
    values: home.uninitializedReals(capacity),
  });
  const share = Math.min(1, (3 * rowCount) / Math.max(middle.pattern.rowCount, 1));
  let home = arena.child();
  let result = allocate(home, Math.ceil(share * middle.values.length) + columnCount);
  arena.scoped((scratch) => {
    const [a, b, c] = [left, middle, right].map((matrix) => rowsOf(scratch, matrix));
    const [inner, outer] = [middle, right].map(({ pattern }) => rowSum(scratch, pattern.columnCount));
    let target = rowsOf(scratch, result);
    forRows(rowCount, (first, last) => {
      for (let row = first; ;) {
        row = arena.kernels.fillTripleProduct(row, last, a, b, c, inner, outer, result.values.length, target);
        if (row === last) return;
        const [old, oldHome] = [result, home];
        home = arena.child();
        result = allocate(home, 2 * old.values.length);
        result.pattern.columns.view.set(old.pattern.columns.view);
        result.values.view.set(old.values.view);
        oldHome.release();
        target = rowsOf(scratch, result);
      }
    });
  });
  const entryCount = offsets.view[rowCount];
  return {
    pattern: { ...result.pattern, columns: result.pattern.columns.part(0, entryCount) },
    values: result.values.part(0, entryCount),
  };
}

function rowSum(arena: Arena, size: number): Struct<"RowSum"> {
  return arena.struct("RowSum", {
    marks: arena.integers(size),
    sums: arena.reals(size),
    columns: arena.integers(size + 1),
  });
}
