import { PolyvemError } from "../../base/error.js";
import type { Arena } from "../../kernel/arena.js";
import { Vectors } from "../vectors.js";
import { blockSize, Lanczos, type Candidates } from "./lanczos.js";
import type { ShiftInvert } from "./operator.js";
import { measurePairs, type Eigenpair } from "./pairs.js";

/** The cost of the projected problem grows as the cube of this. */
const mostPerRun = 80;
/** A pair is accepted when one more application of the operator moves its vector by less than the tolerance. */
const strictTolerance = 1e-8;
/** Where rounding in ill-conditioned matrices stops progress, the tolerance gives way up to here. */
const loosestTolerance = 1e-5;
const mostStalls = 8;

/** Collects the eigenpairs nearest the operator's shift, by runs of Lanczos that each deflate what the others found. */
export class Search {
  readonly pairs: Eigenpair[] = [];
  /** Whether every finite eigenvalue has been found. */
  exhausted = false;
  private guesses: Vectors;
  private tolerance = strictTolerance;
  private largestValue = 0;

  /**
   * @param spans Known orthonormal eigenvectors, which the search leaves out and adds to.
   * @param infiniteRatio An eigenvalue that is so many times farther from the shift than the nearest is infinite.
   */
  constructor(
    private readonly arena: Arena,
    private readonly operator: ShiftInvert,
    private readonly spans: Vectors[],
    private readonly infiniteRatio = Infinity,
  ) {
    this.guesses = new Vectors(arena, operator.pencil.size, 0);
  }

  /** Finds at least `count` more pairs, if so many exist. */
  extend(count: number): void {
    const goal = this.pairs.length + count;
    for (let stalls = 0, lastError = Infinity; this.pairs.length < goal && !this.exhausted;) {
      const before = this.pairs.length;
      const error = this.arena.scoped((scratch) => {
        const lanczos = new Lanczos(scratch, this.operator, this.spans, Math.min(goal - before, mostPerRun));
        const candidates = lanczos.run(this.guesses, this.largestValue / this.infiniteRatio);
        this.exhausted = candidates.values.length === 0;
        return this.accept(scratch, candidates);
      });
      if (this.pairs.length > before) [stalls, lastError] = [0, Infinity];
      else if (error < lastError / 2) lastError = error;
      else if (error < loosestTolerance) this.tolerance = 4 * error;
      else if (!this.exhausted && ++stalls > mostStalls) throw notConverged();
    }
  }

  /**
   * Applies the operator to the candidates once more. That checks them, and restores the parts of the vectors that
   * a singular mass does not see (Nour-Omid, Parlett, Ericsson and Jensen 1987). Returns the error of the first to fail.
   */
  private accept(scratch: Arena, { values, vectors }: Candidates): number {
    const { arena, operator } = this;
    const { inner } = operator;
    const purified = new Vectors(arena, vectors.size, vectors.count);
    const images = new Vectors(scratch, vectors.size, blockSize);
    const errors: number[] = [];
    while (errors.length < vectors.count) {
      const first = errors.length;
      const block = vectors.range(first, first + blockSize);
      const mapped = operator.apply(block, inner.apply(block, images), purified.range(first));
      const kept = inner.orthonormalize(mapped, images, [...this.spans, purified.range(0, first)]).vectors;
      if (kept.count === 0) break;
      const changes = block.range(0, kept.count);
      for (let j = 0; j < kept.count; j++) {
        arena.kernels.addScaled(vectors.size, -Math.sign(values[first + j]), kept.at(j), changes.at(j));
      }
      errors.push(...inner.lengths(changes, inner.apply(changes, images)));
      if (kept.count < block.count) break;
    }
    let count = 0;
    while (errors[count] <= this.tolerance) count++;
    if (count > 0) {
      this.spans.push(purified.range(0, count));
      this.pairs.push(...measurePairs(arena, operator.pencil, purified.range(0, count)));
      this.largestValue = Math.max(this.largestValue, Math.abs(values[0]));
    }
    this.guesses = purified.range(count, Math.min(errors.length, count + blockSize));
    return errors[count] ?? Infinity;
  }
}

export function notConverged(): PolyvemError {
  return new PolyvemError(
    "no-convergence",
    "The eigenvalues could not be computed reliably: rounding swamps them. Ask for fewer modes, " +
      "or look for extreme contrasts in material or cell size, or lower the order.",
  );
}
