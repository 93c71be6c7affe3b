// The real eigenvalues of (K − τG + τ²M) x = 0. The inertia of that matrix rises at some of them and falls at others, so
// bisection on it would skip pairs. Instead a shift walks up the real axis, and finds all eigenvalues in a disk around
// it, the complex ones too. Inertia then checks the real ones.
import { Matrix } from "ml-matrix";
import type { Arena } from "../../kernel/arena.js";
import type { SparseMatrix } from "../matrix.js";
import { unlessSingular } from "../singular.js";
import { Vectors } from "../vectors.js";
import { arnoldi, type KrylovPlan, type RitzPair } from "./arnoldi.js";
import { InnerProduct } from "./inner-product.js";
import { toModes, type Eigenpair, type Modes } from "./pairs.js";
import type { Places } from "./pencil.js";
import { QuadraticPencil } from "./quadratic-pencil.js";
import { notConverged } from "./search.js";

export interface QuadraticProblem extends Places {
  /** K and G are positive definite, and M is positive semidefinite. */
  stiffness: SparseMatrix;
  linear: SparseMatrix;
  quadratic: SparseMatrix;
  count: number;
  /** Asks for the eigenvalues nearest this one, in place of the lowest. */
  near?: number;
  /** About the size of the least eigenvalue, within a factor of a hundred. */
  typical: number;
  /** Where to stop looking. */
  limit: number;
}

const firstPlan: KrylovPlan = { length: 96, width: 4 };
const longestBasis = 600;
const tolerance = 1e-9;
/** Eigenvalues that agree to this are copies of one, and an imaginary part below it is rounding. */
const sameValue = 1e-7;
/** Inertia is taken at least this far from any eigenvalue, relative to its size. */
const clearance = 1e-5;

/** `count` real eigenvalues, or all up to the limit if there are fewer: ascending, with vectors of unit M-norm. */
export async function findRealEigenvalues(arena: Arena, problem: QuadraticProblem): Promise<Modes> {
  const { count, near = 0, limit } = problem;
  const { monitor } = arena;
  const walk = new Walk(arena, problem);
  const distance = (pair: Eigenpair): number => Math.abs(pair.value - near);
  const settled = (): number => walk.pairs.filter((pair) => distance(pair) <= walk.reached - near).length;
  while (walk.pencil.size > 0 && walk.reached < limit && settled() < count) {
    monitor.time("solve", () => walk.advance());
    monitor.progress("solve", Math.min(1, settled() / count));
    await monitor.pause();
  }
  const nearest = walk.pairs.toSorted((a, b) => distance(a) - distance(b)).slice(0, count);
  const modes = toModes(
    arena,
    walk.pencil.size,
    nearest.sort((a, b) => a.value - b.value),
    walk.applications,
  );
  return { ...modes, report: { ...modes.report, method: "arnoldi" } };
}

class Walk {
  readonly pencil: QuadraticPencil;
  /** Every real eigenvalue below `reached`, ascending. */
  readonly pairs: Eigenpair[] = [];
  reached = 0;
  applications = 0;
  private negativeCount = 0;
  /** From `reached` to the next shift. */
  private step = 0;
  private plan = firstPlan;
  private readonly inner: InnerProduct;

  constructor(
    private readonly arena: Arena,
    private readonly problem: QuadraticProblem,
  ) {
    const { stiffness, linear, quadratic, points, describeUnknown } = problem;
    this.pencil = new QuadraticPencil(arena, stiffness, linear, quadratic, { points, describeUnknown });
    this.inner = new InnerProduct(arena, quadratic, false);
  }

  /** Looks around the next shift. If that settles nothing, the next look is from nearer, with a longer basis. */
  advance(): void {
    const gain = unlessSingular(() => this.lookAround(this.reached + this.step));
    if (gain === "miscounted") this.plan = { ...this.plan, width: 2 * this.plan.width };
    if (typeof gain === "number") {
      this.step = 0.7 * gain;
      this.plan = { ...firstPlan, length: Math.max(firstPlan.length, Math.round(0.9 * this.plan.length)) };
      return;
    }
    this.step /= 2;
    this.plan = { ...this.plan, length: Math.round(1.5 * this.plan.length) };
    if (this.plan.length > longestBasis) throw notConverged();
  }

  /** Returns the radius that it has settled, if that reaches back to what was known. */
  private lookAround(shift: number): number | "short" | "miscounted" {
    const { arena, pencil } = this;
    return arena.scoped((scratch) => {
      const companion = pencil.companion(scratch, shift, this.step || this.problem.typical);
      const { basis, pairs, complete } = arnoldi(scratch, 2 * pencil.size, companion, this.plan);
      this.applications += basis.count;
      const sound = pairs.slice(
        0,
        complete
          ? pairs.length
          : Math.max(
              0,
              pairs.findIndex((pair) => !hasConverged(pair)),
            ),
      );
      const last = sound.at(-1);
      const radius = complete ? this.problem.limit : last ? 1 / Math.hypot(last.real, last.imaginary) : 0;
      if (radius <= this.step) return "short";

      const real = sound.flatMap((pair) => realValueOf(pair, shift)).sort((a, b) => a.value - b.value);
      let end = shift + radius;
      for (const { value } of real) if (Math.abs(value - end) < clearance * end) end = value * (1 + 2 * clearance);
      const found = this.eigenpairsOf(
        basis,
        real.filter(({ value }) => value > this.reached && value < end),
      );
      const negativeCount = pencil.negativeCount(end);
      const crossings = found.reduce((total, pair) => total + pencil.crossing(scratch, pair), 0);
      if (negativeCount !== this.negativeCount + crossings) return "miscounted";
      this.pairs.push(...found);
      [this.reached, this.negativeCount] = [end, negativeCount];
      return radius;
    });
  }

  /** The copies of one eigenvalue get orthonormal vectors. */
  private eigenpairsOf(basis: Vectors, roots: readonly Root[]): Eigenpair[] {
    const { arena, pencil } = this;
    const clusters: Root[][] = [];
    for (const root of roots) {
      const cluster = clusters.at(-1);
      if (cluster && root.value - cluster[0].value < sameValue * root.value) cluster.push(root);
      else clusters.push([root]);
    }
    return clusters.flatMap((cluster) =>
      arena.scoped((scratch) => {
        const whole = new Vectors(scratch, basis.size, cluster.length, scratch.reals(basis.size * cluster.length));
        whole.addCombinations(basis, new Matrix(cluster.map((root) => root.coefficients)).transpose());
        const halves = new Vectors(scratch, pencil.size, cluster.length);
        cluster.forEach((_, j) => arena.kernels.copy(pencil.size, whole.at(j), halves.at(j)));
        const vectors = this.inner.basisOf(halves);
        return cluster.slice(0, vectors.count).map(({ value }, j) => pencil.measure(scratch, value, vectors.at(j)));
      }),
    );
  }
}

interface Root {
  value: number;
  coefficients: number[];
}

/** A complex value need only be known well enough to tell that it is not real. */
function hasConverged({ real, imaginary, error }: RitzPair): boolean {
  return error <= Math.max(tolerance, (1e-4 * Math.abs(imaginary)) / Math.hypot(real, imaginary));
}

/** τ = σ + 1/θ, if that is real. */
function realValueOf({ real, imaginary, coefficients }: RitzPair, shift: number): Root[] {
  const square = real ** 2 + imaginary ** 2;
  const value = shift + real / square;
  return Math.abs(imaginary) / square <= sameValue * value ? [{ value, coefficients }] : [];
}
