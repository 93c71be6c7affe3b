import { Matrix } from "ml-matrix";
import { indices } from "../../base/lists.js";
import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../matrix.js";
import { forRows } from "../rows.js";
import { diagonal, multiply } from "../sparse.js";
import { Vectors } from "../vectors.js";

/** A vector that orthogonalization shrinks by more than this was dependent. */
const dependent = 1e-13;
/** With a singular W, a vector with xᵀWx below this share of Σ Wᵢᵢxᵢ² cannot be told from a null vector. */
const nullShare = 1e-14;
const mostPasses = 4;

export interface Orthonormalized {
  /** The independent vectors Q, at the start of the block. */
  vectors: Vectors;
  /** The block as it was given is (last span) · overlap + Q · factor, apart from its parts in the other spans. */
  overlap: Matrix;
  factor: Matrix;
}

/** The inner product xᵀWy of a positive definite or semidefinite matrix. */
export class InnerProduct {
  private readonly weights: Reals;
  private readonly hasEmptyRows: boolean;
  private seed = 0;

  constructor(
    private readonly arena: Arena,
    readonly matrix: SparseMatrix,
    private readonly definite: boolean,
  ) {
    this.weights = diagonal(arena, matrix);
    this.hasEmptyRows = this.weights.view.includes(0);
  }

  /** The next vectors of a fixed pseudo-random sequence, in which all unknowns count alike whatever their units. */
  randomize(vectors: Vectors): void {
    for (let j = 0; j < vectors.count; j++) {
      const seed = this.seed++;
      forRows(vectors.size, (first, last) =>
        this.arena.kernels.fillRandom(first, last, seed, this.weights, vectors.at(j)),
      );
    }
  }

  /** Zeroes the entries that the product does not see, which a long recurrence would let grow without bound. */
  clearUnseen(vectors: Vectors): void {
    if (!this.hasEmptyRows) return;
    for (let j = 0; j < vectors.count; j++)
      this.arena.kernels.clearWhereWeightless(vectors.size, this.weights, vectors.at(j));
  }

  /** images = W · vectors */
  apply(vectors: Vectors, images: Vectors): Vectors {
    multiply(this.arena, this.matrix, vectors.values, images.values, vectors.count);
    return images.range(0, vectors.count);
  }

  /**
   * Makes a block orthonormal, and orthogonal to orthonormal spans, by Gram-Schmidt passes until one changes little.
   * Dependent vectors are dropped. `images` is left holding W times the others.
   */
  orthonormalize(block: Vectors, images: Vectors, spans: readonly Vectors[]): Orthonormalized {
    let vectors = block;
    const overlap = new Matrix(spans.at(-1)?.count ?? 0, block.count);
    let factor = Matrix.eye(block.count);
    let remaining = new Array<number>(block.count).fill(1);
    for (let pass = 0, settled = false; pass < mostPasses && !settled && vectors.count > 0; pass++) {
      const before = this.apply(vectors, images);
      const lengths = this.lengths(vectors, before);
      const overlaps = spans.map((span) => span.innerProducts(before));
      spans.forEach((span, s) => vectors.addCombinations(span, Matrix.mul(overlaps[s], -1)));
      if (spans.length > 0) {
        overlap.add(overlaps[spans.length - 1].mmul(factor));
        this.apply(vectors, images);
      }
      const floors = lengths.map((length, j) => (dependent * length) / remaining[j]);
      const { kept, triangle } = this.orthonormalizeWithin(vectors, images, floors);
      const left = kept.map((j, row) => triangle.get(row, j));
      const removed = kept.map((j) => Math.hypot(...overlaps.flatMap((part) => part.getColumn(j))));
      settled = kept.every((j, row) => left[row] >= Math.max(removed[row], 1e-3 * lengths[j]));
      remaining = kept.map((j, row) => (remaining[j] * left[row]) / lengths[j]);
      [vectors, factor] = [vectors.range(0, kept.length), triangle.mmul(factor)];
    }
    return { vectors, overlap, factor };
  }

  /** An orthonormal basis of the vectors' span. */
  basisOf(vectors: Vectors): Vectors {
    const { size, count } = vectors;
    const copy = new Vectors(this.arena, size, count).assign(vectors);
    return this.arena.scoped((scratch) => this.orthonormalize(copy, new Vectors(scratch, size, count), []).vectors);
  }

  /** The norm of each vector, given W times it. */
  lengths(vectors: Vectors, images: Vectors): number[] {
    return Array.from({ length: vectors.count }, (_, j) =>
      Math.sqrt(Math.abs(this.arena.kernels.dot(vectors.size, vectors.at(j), images.at(j)))),
    );
  }

  /** Modified Gram-Schmidt, which keeps the images in step and drops a vector that ends below its floor. */
  private orthonormalizeWithin(
    vectors: Vectors,
    images: Vectors,
    floors: number[],
  ): { kept: number[]; triangle: Matrix } {
    const { kernels } = this.arena;
    const { size, count } = vectors;
    const kept: number[] = [];
    const triangle = new Matrix(count, count);
    for (let j = 0; j < count; j++) {
      const [x, image] = [vectors.at(j), images.at(j)];
      for (let i = 0; i < kept.length; i++) {
        const share = kernels.dot(size, images.at(i), x);
        kernels.addScaled(size, -share, vectors.at(i), x);
        kernels.addScaled(size, -share, images.at(i), image);
        triangle.set(i, j, share);
      }
      const square = kernels.dot(size, x, image);
      const noise = this.definite ? 0 : nullShare * kernels.weightedSquare(size, this.weights, x);
      if (!(square > Math.max(floors[j] ** 2, noise))) continue;
      triangle.set(kept.length, j, Math.sqrt(square));
      for (const all of [vectors, images]) {
        kernels.scale(size, 1 / Math.sqrt(square), all.at(j));
        if (kept.length < j) all.range(kept.length).assign(all.range(j, j + 1));
      }
      kept.push(j);
    }
    return { kept, triangle: triangle.selection(indices(kept.length), indices(count)) };
  }
}
