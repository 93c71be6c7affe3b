import { PolyvemError } from "../../base/error.js";
import { counted } from "../../base/wording.js";
import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../matrix.js";
import type { LinearSolver, SolverOptions, SolverReport } from "../solver.js";
import { describePlace } from "./errors.js";
import { factorize, type Factorization } from "./factorization.js";
import type { Analysis } from "./symbolic.js";

/** Backward errors: refinement stops at the first, and a solution that stays above the second is refused. */
const goodError = 4e-15;
const tolerableError = 1e-11;
const mostRefinements = 10;
/** With an eigenvalue of the scaled matrix below this, rounding may reach the fourth digit of a solution. */
const weakEigenvalue = 1e-13;

/** A factorization whose solutions are checked and refined. */
export class DirectSolver implements LinearSolver {
  readonly report: SolverReport = { method: "direct", iterations: 0, residual: 0, threads: 1 };
  private readonly factorization: Factorization;
  private readonly size: number;
  private hasWarned = false;

  constructor(
    private readonly arena: Arena,
    matrix: SparseMatrix,
    private readonly options: SolverOptions,
    analysis?: Analysis,
  ) {
    this.size = matrix.pattern.rowCount;
    this.factorization = factorize(arena, matrix, options, analysis);
    this.warnIfWeak();
  }

  get negativeCount(): number {
    return this.factorization.negativeCount;
  }

  update(matrix: SparseMatrix): void {
    this.factorization.update(matrix);
    this.warnIfWeak();
  }

  solve(rhs: Reals, solution: Reals, count = 1): void {
    const { size } = this;
    this.arena.scoped((scratch) => {
      const given = rhs.address === solution.address ? scratch.reals(rhs.part(0, count * size).view) : rhs;
      solution.view.set(given.part(0, count * size).view);
      this.factorization.solve(solution, count);
      const residual = scratch.uninitializedReals(size);
      this.report.iterations = this.report.residual = 0;
      for (let k = 0; k < count; k++) this.refine(given.part(k * size, size), solution.part(k * size, size), residual);
    });
  }

  private refine(rhs: Reals, solution: Reals, residual: Reals): void {
    const { factorization, report } = this;
    let error = factorization.measureResidual(rhs, solution, residual);
    let steps = 0;
    for (
      let before = Infinity;
      error.backward > goodError && error.backward < before / 2 && steps < mostRefinements;
      steps++
    ) {
      before = error.backward;
      factorization.solve(residual);
      this.arena.kernels.addScaled(this.size, 1, residual, solution);
      error = factorization.measureResidual(rhs, solution, residual);
    }
    if (!(error.backward <= tolerableError)) throw this.failure(rhs, solution, error.relative);
    report.iterations = Math.max(report.iterations, steps);
    report.residual = Math.max(report.residual, error.relative);
  }

  private failure(rhs: Reals, solution: Reals, residual: number): PolyvemError {
    for (const [name, vector] of [
      ["load", rhs],
      ["solution", solution],
    ] as const) {
      const unknown = vector.view.findIndex((value) => !Number.isFinite(value));
      if (unknown < 0) continue;
      const place = describePlace(this.options, unknown);
      return new PolyvemError(
        "invalid",
        `The ${name} is not finite near ${place}. Check the data there, and their units.`,
      );
    }
    return new PolyvemError(
      "no-convergence",
      `The direct solver could not bring the relative residual below ${residual.toExponential(1)}. ` +
        "Check for extreme coefficients and for degenerate cells, or lower the order.",
    );
  }

  private warnIfWeak(): void {
    const { weakness } = this.factorization;
    if (this.hasWarned || !weakness || weakness.leastEigenvalue >= weakEigenvalue) return;
    this.hasWarned = true;
    const digits = Math.max(1, Math.round(Math.log10(weakness.leastEigenvalue / Number.EPSILON)));
    this.arena.monitor.warn(
      "ill-conditioned",
      `The system of equations is ill-conditioned near ${describePlace(this.options, weakness.unknown)}: rounding may ` +
        `leave only ${counted(digits, "correct digit")} there. The usual causes are a very stiff piece held only by a ` +
        "very soft one, a resonance, and a high order on thin cells.",
    );
  }
}
