import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../matrix.js";
import { addProduct, combine, type Term } from "../sparse.js";
import { Vectors } from "../vectors.js";
import { measurePairs, type Eigenpair } from "./pairs.js";
import { Pencil, type Places } from "./pencil.js";

/** The matrices Q(τ) = K − τG + τ²M. */
export class QuadraticPencil extends Pencil {
  constructor(
    arena: Arena,
    stiffness: SparseMatrix,
    private readonly linear: SparseMatrix,
    readonly quadratic: SparseMatrix,
    places: Places,
  ) {
    super(arena, stiffness, linear, places);
  }

  /**
   * The companion operator [y, z] → [−Q(σ)⁻¹(Q′(σ) y + s M z), y / s], on vectors of twice the size. Its eigenvalues are
   * 1/(τ − σ), and either half of an eigenvector is one of Q. A `scale` s near |τ − σ| balances the halves.
   */
  companion(arena: Arena, shift: number, scale: number): (vectors: Vectors, images: Vectors) => void {
    const { size } = this;
    const { kernels } = arena;
    const slope = combine(arena, this.slopeAt(shift));
    return (vectors, images) =>
      arena.scoped((scratch) => {
        const forces = new Vectors(scratch, size, vectors.count, scratch.reals(size * vectors.count));
        for (let j = 0; j < vectors.count; j++) {
          addProduct(scratch, forces.at(j), -1, slope, vectors.at(j), forces.at(j));
          addProduct(scratch, forces.at(j), -scale, this.quadratic, vectors.at(j).part(size), forces.at(j));
        }
        this.solve(shift, forces);
        for (let j = 0; j < vectors.count; j++) {
          kernels.copy(size, forces.at(j), images.at(j));
          kernels.copy(size, vectors.at(j), images.at(j).part(size));
          kernels.scale(size, 1 / scale, images.at(j).part(size));
        }
      });
  }

  /** What Q gains in negative eigenvalues as τ rises through the eigenvalue of a vector: 1 or −1. */
  crossing(arena: Arena, { value, vector }: Eigenpair): number {
    return arena.scoped((scratch) => {
      const image = scratch.reals(this.size);
      for (const [factor, matrix] of this.slopeAt(value)) addProduct(scratch, image, factor, matrix, vector, image);
      return -Math.sign(scratch.kernels.dot(this.size, vector, image));
    });
  }

  /** An eigenpair with its residual, as one of (K + τ²M) x = τ G x. */
  measure(arena: Arena, value: number, vector: Reals): Eigenpair {
    return arena.scoped((scratch) => {
      const frozen = combine(scratch, [
        [1, this.stiffness],
        [value ** 2, this.quadratic],
      ]);
      const [pair] = measurePairs(
        scratch,
        new Pencil(scratch, frozen, this.linear, {}),
        new Vectors(scratch, this.size, 1, vector),
      );
      return { ...pair, value };
    });
  }

  protected override termsAt(shift: number): Term[] {
    return [...super.termsAt(shift), [shift ** 2, this.quadratic]];
  }

  private slopeAt(shift: number): Term[] {
    return [
      [-1, this.linear],
      [2 * shift, this.quadratic],
    ];
  }
}
