import type { Arena } from "../../kernel/arena.js";
import { multiply } from "../sparse.js";
import type { Vectors } from "../vectors.js";
import type { InnerProduct } from "./inner-product.js";
import type { Pencil } from "./pencil.js";

/**
 * T = (K − σM)⁻¹M, which is self-adjoint in the inner product. It has the eigenvectors of the pencil, and
 * eigenvalues θ = 1/(λ − σ) that are largest for the λ nearest the shift (Ericsson and Ruhe 1980).
 */
export class ShiftInvert {
  /** How many vectors it has been applied to. */
  applications = 0;

  constructor(
    private readonly arena: Arena,
    readonly pencil: Pencil,
    readonly inner: InnerProduct,
    readonly shift: number,
  ) {}

  /** Writes T · vectors at the start of `room`. `images` holds the inner product's matrix times the vectors. */
  apply(vectors: Vectors, images: Vectors, room: Vectors): Vectors {
    const { pencil } = this;
    const result = room.range(0, vectors.count);
    if (this.inner.matrix === pencil.mass) result.assign(images.range(0, vectors.count));
    else multiply(this.arena, pencil.mass, vectors.values, result.values, vectors.count);
    pencil.solve(this.shift, result);
    this.applications += vectors.count;
    return result;
  }
}
