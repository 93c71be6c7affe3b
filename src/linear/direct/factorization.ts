import { layouts } from "#kernels";
import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { Struct } from "../../kernel/struct.js";
import type { SparseMatrix } from "../matrix.js";
import type { SolverOptions } from "../solver.js";
import { estimateConditioning } from "./conditioning.js";
import { describePlace, factorTooLarge, nonFiniteMatrix, singularSystem } from "./errors.js";
import { factorNumerically, methods, type Method, type Outcome } from "./numeric.js";
import { forRows } from "../rows.js";
import { equilibrate } from "./scaling.js";
import { analyzePattern, type Analysis } from "./symbolic.js";

/** With an eigenvalue below this, rounding the entries of the scaled matrix changes a solution by a tenth or more. */
const singularEigenvalue = 2 * Number.EPSILON;
/** Cholesky's method shows a nearly singular matrix by a pivot far below this, relative to its diagonal entry. */
const suspectPivot = 1e-4;

/** Right-hand sides that share one pass over the factors. */
const blockWidth = 4;

/**
 * Factors a square matrix, or throws "singular" or "limit". The matrix must outlive the result.
 * `analysis` may come from another matrix of the same pattern.
 */
export function factorize(
  arena: Arena,
  matrix: SparseMatrix,
  options: SolverOptions,
  analysis = analyzePattern(arena, matrix.pattern, options.points),
): Factorization {
  const factorization = new Factorization(arena, options, analysis);
  factorization.update(matrix);
  return factorization;
}

/** The bytes that factoring takes at its peak, if no pivot is delayed. */
export function predictBytes(arena: Arena, { tree, frontCount, order }: Analysis, method: Method): number {
  const vectors = 2 * (blockWidth + 1) * order.length;
  return 8 * (arena.kernels.predictPeakLength(tree, methods.indexOf(method), frontCount) + vectors);
}

export class Factorization {
  method: Method = "cholesky";
  /** The number of negative eigenvalues of a symmetric matrix. */
  negativeCount = 0;
  /** The least magnitude of an eigenvalue of the scaled matrix, if it was worth estimating, and where it acts. */
  weakness?: { leastEigenvalue: number; unknown: number };

  private readonly size: number;
  private readonly factor: Struct<"SparseFactor">;
  private storage: Arena;
  private heldBytes = 0;
  /** The most rows of a front, or undefined while there are no valid factors. */
  private mostRows?: number;

  constructor(
    private readonly arena: Arena,
    private readonly options: SolverOptions,
    readonly analysis: Analysis,
  ) {
    const { order, places, tree, frontCount } = analysis;
    const size = (this.size = order.length);
    const rowScales = arena.uninitializedReals(size);
    const columnScales = options.kind === "general" ? arena.uninitializedReals(size) : rowScales;
    const fronts = arena.reals((frontCount * layouts.Front.bytes) / 8);
    this.factor = arena.struct("SparseFactor", { size, order, places, tree, fronts, rowScales, columnScales });
    this.storage = arena.child();
  }

  /**
   * Factors new values in the same pattern, in the same memory. After it has thrown, it may be called again.
   * `isIndefinite` saves the attempt by Cholesky's method, which may fail only near its end.
   */
  update({ pattern, values }: SparseMatrix, isIndefinite = false): void {
    const kind = isIndefinite && this.options.kind === "positive" ? "symmetric" : this.options.kind;
    this.factor.set({ offsets: pattern.offsets, columns: pattern.columns, values });
    this.mostRows = this.weakness = undefined;
    // A matrix that was indefinite is likely to stay so.
    const hopeful = kind === "positive" && this.negativeCount === 0;
    let outcome = this.factorBy(kind === "general" ? "lu" : hopeful ? "cholesky" : "ldl");
    if (outcome.failure >= 0 && this.method === "cholesky") outcome = this.factorBy("ldl");
    if (outcome.failure >= 0)
      throw singularSystem(describePlace(this.options, this.analysis.order.view[outcome.failure]));
    this.negativeCount = outcome.negativeCount;
    this.mostRows = outcome.mostRows;
    if (this.size > 0 && (this.method !== "cholesky" || outcome.leastPivot < suspectPivot)) this.checkConditioning();
  }

  /** Replaces `count` right-hand sides, one after another, by the solutions. Four cost little more than one. */
  solve(vectors: Reals, count = 1): void {
    const { factor, size } = this;
    this.arena.scoped((scratch) => {
      const width = count === 1 ? 1 : blockWidth;
      const work = scratch.uninitializedReals(width * size);
      for (let first = 0; first < count; first += width) {
        const block = vectors.part(first * size);
        const blockCount = Math.min(width, count - first);
        scratch.kernels.loadRightHandSides(factor, block, blockCount, width, work);
        this.substitute(work, width);
        scratch.kernels.storeSolutions(factor, block, blockCount, width, work);
      }
    });
  }

  /**
   * Sets `residual` to rhs - A solution. Returns its norm, with the rows scaled, relative to the right-hand side, and
   * relative to all terms of the equations, which a stable solve makes a few rounding errors.
   */
  measureResidual(rhs: Reals, solution: Reals, residual: Reals): { relative: number; backward: number } {
    return this.arena.scoped((scratch) => {
      const norms = scratch.struct("ResidualNorms", {});
      forRows(this.size, (from, to) =>
        scratch.kernels.measureResidual(this.factor, rhs, solution, residual, norms, from, to),
      );
      const norm = norms.get("residual");
      if (norm === 0) return { relative: 0, backward: 0 };
      return { relative: norm / norms.get("rhs"), backward: norm / (norms.get("rhs") + norms.get("terms")) };
    });
  }

  private factorBy(method: Method): Outcome {
    const { arena, factor, analysis } = this;
    this.method = method;
    this.storage.release();
    this.storage = arena.child();
    const bytes = predictBytes(arena, analysis, method);
    // What the last factors have just freed may be in pieces, which `available` does not add up.
    const available = arena.heap.available + this.heldBytes;
    if (bytes > available) throw factorTooLarge(this.size, bytes, available);
    this.heldBytes = bytes;
    factor.set({ method: methods.indexOf(method) });
    const badRow = equilibrate(arena, factor, method);
    if (badRow >= 0) throw nonFiniteMatrix(describePlace(this.options, badRow));
    return factorNumerically(this.storage, factor, analysis);
  }

  private checkConditioning(): void {
    const { leastEigenvalue, index } = estimateConditioning(this.arena, this.size, (vector) =>
      this.substitute(vector, 1),
    );
    const unknown = this.analysis.order.view[index];
    this.weakness = { leastEigenvalue, unknown };
    if (leastEigenvalue >= singularEigenvalue) return;
    this.mostRows = undefined;
    throw singularSystem(describePlace(this.options, unknown));
  }

  /** Solves the scaled and permuted system in place, for `width` interleaved vectors. */
  private substitute(work: Reals, width: number): void {
    const { factor, mostRows } = this;
    const { tasks } = this.analysis;
    if (mostRows === undefined) throw new Error("There are no factors to solve with: the last update failed.");
    this.arena.scoped((scratch) => {
      const { kernels } = scratch;
      const local = scratch.uninitializedReals(width * mostRows);
      const byRow = this.method === "lu" ? scratch.uninitializedReals(work.length) : work;
      if (byRow !== work) byRow.view.set(work.view);
      for (const { first, end } of tasks) kernels.solveForward(factor, first, end, width, byRow, work, local);
      for (const { first, end } of tasks.toReversed()) kernels.solveBackward(factor, first, end, width, work, local);
    });
  }
}
