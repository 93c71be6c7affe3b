import type { Arena } from "../../kernel/arena.js";
import { factorize, type Factorization } from "../direct/factorization.js";
import type { SparseMatrix } from "../matrix.js";
import type { SolverOptions } from "../solver.js";
import { combine, type Term } from "../sparse.js";
import type { Vectors } from "../vectors.js";

export type Places = Pick<SolverOptions, "points" | "describeUnknown">;

/** The matrices K − σM, of which one at a time is factored. All share one ordering and one block of memory. */
export class Pencil {
  readonly size: number;
  private shifted?: SparseMatrix;
  private factorization?: Factorization;
  private factoredShift = NaN;

  constructor(
    private readonly arena: Arena,
    readonly stiffness: SparseMatrix,
    readonly mass: SparseMatrix,
    private readonly places: Places,
  ) {
    this.size = stiffness.pattern.rowCount;
  }

  /** The negative eigenvalues of K − σM. By Sylvester's law, the number changes by one as σ passes an eigenvalue. */
  negativeCount(shift: number): number {
    return this.factorAt(shift).negativeCount;
  }

  /** Overwrites Y with (K − σM)⁻¹ Y. */
  solve(shift: number, vectors: Vectors): void {
    this.factorAt(shift).solve(vectors.values, vectors.count);
  }

  protected termsAt(shift: number): Term[] {
    return [
      [1, this.stiffness],
      [-shift, this.mass],
    ];
  }

  private factorAt(shift: number): Factorization {
    if (this.factorization && shift === this.factoredShift) return this.factorization;
    this.factoredShift = NaN;
    const matrix = this.shiftedBy(shift);
    if (this.factorization) this.factorization.update(matrix, shift > 0 || this.factorization.negativeCount > 0);
    else this.factorization = factorize(this.arena, matrix, { kind: "positive", ...this.places });
    this.factoredShift = shift;
    return this.factorization;
  }

  private shiftedBy(shift: number): SparseMatrix {
    const terms = this.termsAt(shift);
    const { shifted } = this;
    if (!shifted) return (this.shifted = combine(this.arena, terms));
    this.arena.scoped((scratch) => {
      const { values } = combine(scratch, terms);
      shifted.values.view.set(values.view);
    });
    return shifted;
  }
}
