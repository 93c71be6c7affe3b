import type { Arena } from "../kernel/arena.js";
import type { Integers } from "../kernel/block.js";
import type { Pattern } from "../linear/matrix.js";
import { forRows } from "../linear/rows.js";
import type { Space } from "../space/space.js";
import { listsView } from "../space/views.js";
import { requireRoomFor } from "./memory.js";

/** The pattern of the matrices of a field with so many components. */
export function patternOf(
  arena: Arena,
  { size, cellUnknowns }: Pick<Space, "size" | "cellUnknowns">,
  components: number,
): Pattern {
  const rowCount = size * components;
  const offsets = arena.integers(rowCount + 1);
  return arena.scoped((scratch) => {
    const unknowns = listsView(scratch, cellUnknowns);
    const cells = listsView(scratch, {
      offsets: scratch.integers(size + 2),
      items: scratch.integers(cellUnknowns.items.length),
    });
    scratch.kernels.listCellsOfUnknowns(cellUnknowns.offsets.length - 1, unknowns, size, cells);
    const seen = scratch.integers(size);
    const list = (columns: Integers | 0): number => {
      let entries = 0;
      seen.view.fill(0);
      forRows(size, (first, end) => {
        entries += scratch.kernels.listCouplings(first, end, unknowns, cells, components, seen, offsets, columns);
      });
      return entries;
    };
    const entries = list(0);
    requireRoomFor(rowCount, entries);
    const columns = arena.integers(entries);
    list(columns);
    return { rowCount, columnCount: rowCount, offsets, columns };
  });
}
