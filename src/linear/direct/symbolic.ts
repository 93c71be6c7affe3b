import { PolyvemError } from "../../base/error.js";
import type { Arena } from "../../kernel/arena.js";
import type { Integers } from "../../kernel/block.js";
import type { Struct } from "../../kernel/struct.js";
import type { Pattern } from "../matrix.js";
import type { SolverOptions } from "../solver.js";
import { orderUnknowns } from "./ordering.js";
import { forRows } from "../rows.js";
import { planTasks, type Task } from "./tasks.js";

/** All of a factorization that depends on the pattern alone. */
export interface Analysis {
  /** The unknown at each place of the order of elimination, and the place of each unknown. */
  readonly order: Integers;
  readonly places: Integers;
  readonly tree: Struct<"FrontTree">;
  readonly frontCount: number;
  readonly tasks: readonly Task[];
}

export function analyzePattern(arena: Arena, pattern: Pattern, points?: SolverOptions["points"]): Analysis {
  const { kernels } = arena;
  checkPattern(arena, pattern);
  const size = pattern.rowCount;
  const order = arena.integers(size);
  const places = arena.integers(size);
  orderUnknowns(arena, pattern, points, order);

  return arena.scoped((scratch) => {
    const columnTree = buildColumnTree(scratch, pattern, order, places);
    const widths = scratch.integers(size);
    const frontCount = scratch.scoped((inner) => kernels.mergeColumns(columnTree, widths, inner.reals(size)));
    const lists = {
      starts: arena.integers(frontCount + 1),
      borderStarts: arena.integers(frontCount + 1),
      parents: arena.integers(frontCount),
      firstChildren: arena.integers(frontCount),
      nextSiblings: arena.integers(frontCount),
      depths: arena.integers(frontCount),
    };
    const tree = arena.struct("FrontTree", lists);
    const owners = scratch.integers(size);
    kernels.numberFronts(columnTree, widths, tree, owners);

    tree.set({ borders: arena.integers(lists.borderStarts.view[frontCount]) });
    const cursors = scratch.integers(lists.borderStarts.view);
    const lastRows = scratch.integers(frontCount);
    forRows(size, (from, to) => kernels.fillBorders(columnTree, tree, owners, cursors, lastRows, from, to));
    kernels.composeOrders(columnTree, order, places);
    const tasks = planTasks(lists.starts.view, lists.borderStarts.view, lists.parents.view);
    return { order, places, tree, frontCount, tasks };
  });
}

/** The kernels would write out of bounds on a pattern that breaks its contract. */
function checkPattern(arena: Arena, { rowCount, columnCount, offsets, columns }: Pattern): void {
  let sum = 0;
  forRows(rowCount, (from, to) => (sum = (sum + arena.kernels.checksumAsymmetry(offsets, columns, from, to)) | 0));
  if (sum === 0 && rowCount === columnCount) return;
  throw new PolyvemError(
    "invalid",
    "The direct solver needs a square matrix that stores its whole diagonal, and the entry (j, i) with every (i, j). " +
      "Store zeros in the places that are missing.",
  );
}

/** The elimination tree in postorder, with the length of each column of the factor. */
function buildColumnTree(arena: Arena, pattern: Pattern, order: Integers, places: Integers): Struct<"EliminationTree"> {
  const { kernels } = arena;
  const { rowCount: size, offsets, columns } = pattern;
  const tree = arena.struct("EliminationTree", {
    size,
    offsets: arena.integers(size + 1),
    middles: arena.integers(size),
    columns: arena.integers(offsets.view[size]),
    order: arena.integers(size),
    places: arena.integers(size),
    parents: arena.integers(size),
    counts: arena.integers(size),
    ancestors: arena.integers(size),
    firstDescendants: arena.integers(size),
    lastNeighbors: arena.integers(size),
    lastLeaves: arena.integers(size),
  });
  kernels.invertOrder(size, order, places);
  forRows(size, (from, to) => kernels.copyPattern(tree, offsets, columns, order, places, from, to));
  forRows(size, (from, to) => kernels.findParents(tree, from, to));
  kernels.postorderTree(tree);
  forRows(size, (from, to) => kernels.countFactorColumns(tree, from, to));
  return tree;
}
