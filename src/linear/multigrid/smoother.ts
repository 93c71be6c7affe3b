import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { Struct } from "../../kernel/struct.js";
import type { SparseMatrix } from "../matrix.js";
import { forRows, rowsPerCall } from "../rows.js";

const leastBlockRows = 32768;
const mostBlocks = 8;

/** The rows in each block that is swept on its own. It depends on the size alone, so results do too. */
export function blockRowsFor(size: number): number {
  return Math.max(leastBlockRows, Math.ceil(size / mostBlocks / rowsPerCall) * rowsPerCall);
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
    forRows(rowCount, (first, last) => arena.kernels.prepareSweeps(first, last, this.sweeps, scales, symmetric));
  }

  /** Sweeps from x = 0, and gives the residual that is left. */
  forward(rhs: Reals, x: Reals, residual: Reals): void {
    const { kernels } = this.arena;
    forRows(this.size, (first, last) => kernels.sweepForward(first, last, this.sweeps, rhs, x));
    forRows(this.size, (first, last) => kernels.residualOfSweep(first, last, this.sweeps, x, residual));
  }

  backward(rhs: Reals, old: Reals, x: Reals): void {
    for (let first = Math.floor((this.size - 1) / rowsPerCall) * rowsPerCall; first >= 0; first -= rowsPerCall) {
      this.arena.kernels.sweepBackward(first, Math.min(first + rowsPerCall, this.size), this.sweeps, rhs, old, x);
    }
  }
}
