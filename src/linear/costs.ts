// Predicted seconds of each method. The rates are fixed and not measured, so a problem gets one method on every machine.
import type { Arena } from "../kernel/arena.js";
import { predictBytes } from "./direct/factorization.js";
import { analyzePattern, type Analysis } from "./direct/symbolic.js";
import type { Pattern } from "./matrix.js";
import type { SolverOptions } from "./solver.js";

/** Seconds for each entry of the matrix. */
const perEntry = { iteration: 4.5e-9, hierarchy: 4.5e-8, leastFactorization: 1.7e-7, ordering: 6e-8 };
const secondsPerOperation = 6e-11;
/** For one pair of triangular solves, and for writing the factor in the first place. */
const secondsPerFactorByte = { solve: 2e-10, write: 2e-9 };
/** The share of free memory that factors may take: pivoting adds to them, and the rest of the analysis needs some. */
const memoryShare = 0.8;

export class Costs {
  private cached?: Analysis;
  private readonly entries: number;
  private readonly solves: number;
  private readonly vectors: number;

  constructor(
    private readonly arena: Arena,
    private readonly pattern: Pattern,
    private readonly options: SolverOptions,
  ) {
    this.entries = pattern.columns.length;
    this.solves = options.expectedSolves ?? 1;
    this.vectors = options.nearNullSpace?.count ?? 1;
  }

  get analysis(): Analysis {
    return (this.cached ??= analyzePattern(this.arena, this.pattern, this.options.points));
  }

  /** Of building the hierarchy and solving at the usual rate. */
  get multigridSeconds(): number {
    const iterations = (this.vectors > 1 ? 25 : 20) * (this.options.kind === "general" ? 1.5 : 1);
    return this.entries * perEntry.hierarchy * Math.sqrt(this.vectors) + this.iterationSeconds(iterations);
  }

  /** Of so many iterations, for each right-hand side that is expected. */
  iterationSeconds(iterations: number): number {
    return this.entries * perEntry.iteration * iterations * this.solves;
  }

  /** Whether the direct solver fits in memory and takes less than this. It orders the unknowns only if it might. */
  isDirectWithin(seconds: number): boolean {
    if (seconds < this.entries * (perEntry.leastFactorization + perEntry.ordering)) return false;
    const general = this.options.kind === "general";
    const bytes = predictBytes(this.arena, this.analysis, general ? "lu" : "cholesky");
    const operations = this.analysis.tasks.reduce((sum, task) => sum + task.work, 0) * (general ? 2 : 1);
    const traffic = bytes * (secondsPerFactorByte.write + this.solves * secondsPerFactorByte.solve);
    return bytes <= memoryShare * this.arena.heap.available && operations * secondsPerOperation + traffic < seconds;
  }
}
