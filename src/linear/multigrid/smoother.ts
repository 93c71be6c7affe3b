import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { Struct } from "../../kernel/struct.js";
import type { Call } from "../../kernel/team.js";
import type { SparseMatrix } from "../matrix.js";
import { shareRows } from "../rows.js";

const leastBlockRows = 32768;
const mostBlocks = 8;

/** The rows in each block that is swept on its own. It depends on the size alone, so results do too. */
export function blockRowsFor(size: number): number {
  return Math.max(leastBlockRows, Math.ceil(size / mostBlocks));
}

/** Gauss-Seidel sweeps by blocks. The backward one is the transpose of the forward one, as conjugate gradients need. */
export class Smoother {
  private readonly size: number;
  private readonly sweeps: Struct<"Sweeps">;

  /** `scales` holds 1/√aᵢᵢ. */
  constructor(
    private readonly arena: Arena,
    { pattern, values }: SparseMatrix,
    scales: Reals,
    symmetric: boolean,
  ) {
    const { rowCount, offsets, columns } = pattern;
    const [middles, inverses] = [arena.integers(rowCount), arena.uninitializedReals(rowCount)];
    this.size = rowCount;
    this.sweeps = arena.struct("Sweeps", {
      offsets,
      columns,
      values,
      middles,
      inverses,
      blockRows: blockRowsFor(rowCount),
    });
    this.byBlocks((first, last) => ["prepareSweeps", first, last, this.sweeps, scales, symmetric]);
  }

  /** Sweeps from x = 0, and gives the residual that is left. */
  forward(rhs: Reals, x: Reals, residual: Reals): void {
    this.byBlocks((first, last) => ["sweepForward", first, last, this.sweeps, rhs, x]);
    this.byBlocks((first, last) => ["residualOfSweep", first, last, this.sweeps, x, residual]);
  }

  backward(rhs: Reals, old: Reals, x: Reals): void {
    this.byBlocks((first, last) => ["sweepBackward", first, last, this.sweeps, rhs, old, x]);
  }

  private byBlocks(callFor: (first: number, last: number) => Call): void {
    shareRows(this.arena, this.size, callFor, blockRowsFor(this.size));
  }
}
