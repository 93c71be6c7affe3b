import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import type { Struct } from "../kernel/struct.js";

/** A complex band matrix and its LU factors. Vectors hold real and imaginary parts in turn. */
export class ComplexBand {
  readonly struct: Struct<"ComplexBand">;
  private readonly values: Reals;

  /** @param reach The number of diagonals on each side of the main one. */
  constructor(
    private readonly arena: Arena,
    size: number,
    private readonly reach: number,
  ) {
    this.values = arena.reals(2 * size * (3 * reach + 1));
    this.struct = arena.struct("ComplexBand", {
      size,
      reach,
      values: this.values,
      pivots: arena.integers(size),
      ends: arena.integers(size),
    });
  }

  clear(): void {
    this.values.view.fill(0);
  }

  /** A view that starts at an entry and runs along its row. */
  entriesFrom(row: number, column: number): Float64Array {
    return this.values.part(2 * (this.reach * (3 * row + 1) + column)).view;
  }

  /** Replaces the matrix by its factors. False if it is singular. */
  factor(): boolean {
    return this.arena.kernels.factorComplexBand(this.struct) !== 0;
  }

  /** Replaces x by A⁻¹ x. */
  solve(x: Reals): void {
    this.arena.kernels.solveComplexBand(this.struct, x);
  }
}
