// Block Lanczos with full reorthogonalization and thick restarts (Grimes, Lewis and Simon 1994; Wu and Simon 2000).
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { indices } from "../../base/lists.js";
import type { Arena } from "../../kernel/arena.js";
import { Vectors } from "../vectors.js";
import type { ShiftInvert } from "./operator.js";

export const blockSize = 4;
/** The relative residual of a converged Ritz pair. The error of its eigenvalue goes as the square. */
const tolerance = 1e-9;
/** Rounding leaves an error of ε·θ₁ in every pair, so those far below θ₁ wait for a run that has θ₁ deflated. */
const resolvedRange = 1e-5;
const mostRestarts = 30;

interface RitzPairs {
  /** By descending size. */
  values: number[];
  coefficients: Matrix;
  /** How many of the leading pairs this run can resolve, and how many of those have converged. */
  resolved: number;
  converged: number;
}

export interface Candidates {
  values: number[];
  vectors: Vectors;
}

/** One Krylov space of the operator, kept orthogonal to the spans already found. */
export class Lanczos {
  private readonly basis: Vectors;
  private readonly images: Vectors;
  /** Vᵀ W T V, with the rows that couple the block to come. */
  private projected: Matrix;
  /** The operator has met the first `size` vectors. The next `width` are to come, and couple to those from `coupled` on. */
  private size = 0;
  private width = 0;
  private coupled = 0;

  constructor(
    private readonly arena: Arena,
    private readonly operator: ShiftInvert,
    private readonly found: readonly Vectors[],
    private readonly wanted: number,
  ) {
    const { size } = operator.pencil;
    const capacity = Math.min(size, 2 * wanted + 4 * blockSize) + 2 * blockSize;
    this.basis = new Vectors(arena, size, capacity);
    this.images = new Vectors(arena, size, blockSize);
    this.projected = new Matrix(capacity, capacity);
  }

  /**
   * Starts from the guesses and random vectors, and gives the leading Ritz pairs: converged, unless the restarts ran out.
   * There are none when no finite eigenvalue is left. Pairs with |θ| up to `negligible` count as infinite eigenvalues.
   */
  run(guesses: Vectors, negligible: number): Candidates {
    this.start(guesses);
    if (this.width === 0) return { values: [], vectors: this.basis.range(0, 0) };
    for (let restarts = 0; ;) {
      this.advance();
      const ritz = this.ritzPairs(negligible);
      const goal = Math.min(this.wanted, ritz.resolved);
      const grown = this.size >= this.wanted || this.width === 0;
      this.arena.monitor.progress("modes", Math.min(ritz.converged / this.wanted, 0.99));
      if ((ritz.converged >= goal && grown) || restarts === mostRestarts) {
        const count = Math.max(goal, ritz.converged);
        return { values: ritz.values.slice(0, count), vectors: this.ritzVectors(ritz, count) };
      }
      if (this.full) {
        this.restart(ritz);
        restarts++;
      }
    }
  }

  private get full(): boolean {
    return this.size + 2 * this.width > this.basis.count;
  }

  /** One application of the operator takes the start out of the null space of the mass. */
  private start(guesses: Vectors): void {
    const { operator, basis, images, found } = this;
    const raw = basis.range(blockSize, 2 * blockSize);
    raw.assign(guesses);
    operator.inner.randomize(raw.range(guesses.count));
    const fresh = operator.inner.orthonormalize(raw, images, found).vectors;
    if (fresh.count === 0) return;
    this.width = operator.inner.orthonormalize(operator.apply(fresh, images, basis), images, found).vectors.count;
  }

  /** Takes steps until they have cost about as much as a solution of the projected problem will. */
  private advance(): void {
    let work = 0;
    do {
      this.step();
      work += this.basis.size;
    } while (this.width > 0 && !this.full && 10 * work < Math.max(this.size, 2 * this.wanted) ** 3);
  }

  private step(): void {
    const { operator, basis, images, projected, size, width, coupled } = this;
    const end = size + width;
    const next = operator.apply(basis.range(size, end), images, basis.range(end));
    // The three-term recurrence needs no product with W, and leaves only rounding for the full orthogonalization.
    projected.setSubMatrix(images.range(0, width).innerProducts(next), size, size);
    next.addCombinations(basis.range(coupled, end), projected.subMatrix(coupled, end - 1, size, end - 1).neg());
    const { vectors, overlap, factor } = operator.inner.orthonormalize(next, images, [
      ...this.found,
      basis.range(0, end),
    ]);
    operator.inner.clearUnseen(vectors);
    const block = projected.subMatrix(size, end - 1, size, end - 1).add(overlap.subMatrix(size, end - 1, 0, width - 1));
    projected.setSubMatrix(block.add(block.transpose()).div(2), size, size);
    [this.coupled, this.size, this.width] = [size, end, vectors.count];
    this.couple(factor);
  }

  private couple(coupling: Matrix): void {
    this.projected.setSubMatrix(coupling, this.size, this.coupled);
    this.projected.setSubMatrix(coupling.transpose(), this.coupled, this.size);
  }

  private ritzPairs(negligible: number): RitzPairs {
    const all = indices(this.size);
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(this.projected.selection(all, all), {
      assumeSymmetric: true,
    });
    const order = [...all].sort((a, b) => Math.abs(realEigenvalues[b]) - Math.abs(realEigenvalues[a]));
    const values = order.map((index) => realEigenvalues[index]);
    const coefficients = eigenvectorMatrix.selection(all, order);
    const least = Math.max(resolvedRange * Math.abs(values[0]), negligible);
    const resolved = values.filter((value) => Math.abs(value) > least).length;
    const residuals = this.residuals(coefficients);
    let converged = 0;
    while (
      converged < resolved &&
      Math.hypot(...residuals.getColumn(converged)) <= tolerance * Math.abs(values[converged])
    ) {
      converged++;
    }
    return { values, coefficients, resolved, converged };
  }

  /** The residuals of combinations of the basis, in terms of the block to come. */
  private residuals(coefficients: Matrix): Matrix {
    const rows = indices(this.width).map((row) => this.size + row);
    return this.projected.selection(rows, indices(this.size)).mmul(coefficients);
  }

  private ritzVectors({ coefficients }: RitzPairs, count: number): Vectors {
    return this.basis.range(0, this.size).recombine(coefficients.selection(indices(this.size), indices(count)));
  }

  /** Shrinks the basis to its best Ritz vectors. The block to come stays, and now couples to all of them. */
  private restart(ritz: RitzPairs): void {
    const { basis, size, width } = this;
    const keep = this.wanted + Math.floor((size - this.wanted) / 3);
    const coupling = this.residuals(ritz.coefficients).subMatrix(0, width - 1, 0, keep - 1);
    this.ritzVectors(ritz, keep);
    basis.range(keep).assign(basis.range(size, size + width));
    this.projected = Matrix.diag(ritz.values.slice(0, keep), basis.count);
    [this.coupled, this.size] = [0, keep];
    this.couple(coupling);
  }
}
