import type { Arena } from "../../kernel/arena.js";
import type { Struct } from "../../kernel/struct.js";
import type { Method } from "./numeric.js";
import { forRows } from "../rows.js";

/** Scales that drift by less than this in a sweep are settled. Most matrices take a few sweeps. */
const settledChange = 0.1;
const mostSweeps = 100;

/** Sets the scales of the rows and columns. Returns a row with an entry that is not finite, or -1. */
export function equilibrate(arena: Arena, factor: Struct<"SparseFactor">, method: Method): number {
  const { kernels } = arena;
  const size = factor.get("size");
  let badRow = -1;
  forRows(size, (from, to) => (badRow = Math.max(badRow, kernels.scaleByDiagonal(factor, from, to))));
  if (badRow >= 0 || method === "cholesky") return badRow;

  arena.scoped((scratch) => {
    const columnSums = scratch.reals(method === "lu" ? size : 0);
    let change = Infinity;
    for (let sweep = 0; sweep < mostSweeps && change > settledChange; sweep++) {
      change = 0;
      if (method === "lu") forRows(size, (from, to) => kernels.balanceRows(factor, columnSums, from, to));
      forRows(size, (from, to) => {
        const inRange =
          method === "lu"
            ? kernels.balanceColumns(factor, columnSums, from, to)
            : kernels.balanceSymmetric(factor, from, to);
        change = Math.max(change, inRange);
      });
    }
  });
  return -1;
}
