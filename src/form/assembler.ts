import type { Arena } from "../kernel/arena.js";
import type { Integers, Reals } from "../kernel/block.js";
import type { Struct } from "../kernel/struct.js";
import type { Pattern, SparseMatrix } from "../linear/matrix.js";
import type { Points, Samples } from "../space/points.js";
import type { Space } from "../space/space.js";
import type { BilinearForm, BilinearTerm, Integral, LinearTerm } from "./form.js";
import { patternOf } from "./pattern.js";
import type { Stabilization } from "./stabilization.js";

/** What to add to. */
export interface Targets {
  readonly matrix?: SparseMatrix;
  /** Receives the stabilizing part of what `matrix` receives. */
  readonly stabilization?: SparseMatrix;
  readonly vector?: Reals;
}

/** Turns integrals into matrices and vectors, for a field with so many components. Its matrices share one pattern. */
export class Assembler {
  readonly size: number;
  private pattern: Pattern | undefined;

  constructor(
    private readonly arena: Arena,
    readonly space: Space,
    readonly components = 1,
  ) {
    this.size = space.size * components;
    arena.monitor.admit(this.size, "unknown");
  }

  /** A matrix of zeros. */
  createMatrix(arena: Arena): SparseMatrix {
    const pattern = (this.pattern ??= arena.monitor.time("assemble", () =>
      patternOf(this.arena, this.space, this.components),
    ));
    return { pattern, values: arena.reals(pattern.columns.length) };
  }

  matrix(arena: Arena, integrals: readonly Integral[]): SparseMatrix {
    const matrix = this.createMatrix(arena);
    this.add(integrals, { matrix });
    return matrix;
  }

  vector(arena: Arena, integrals: readonly Integral[]): Reals {
    const vector = arena.reals(this.size);
    this.add(integrals, { vector });
    return vector;
  }

  add(integrals: readonly Integral[], targets: Targets): void {
    const { monitor } = this.arena;
    const { matrix, vector } = targets;
    const wanted = integrals.filter((integral) => (matrix && integral.matrix) || (vector && integral.vector));
    const total = wanted.reduce((size, { over }) => size + over.size, 0);
    let done = 0;
    monitor.time("assemble", () => {
      for (const integral of wanted) {
        integral.over.forEach(this.arena, (at) => {
          if (matrix && integral.matrix)
            this.addMatrices(at, [integral.matrix(at)].flat(), matrix, targets.stabilization);
          if (vector && integral.vector) this.addVectors(at, integral.vector(at), vector);
          done += at.batch.count;
          if (matrix) monitor.progress("assemble", done / total);
        });
      }
    });
  }

  private addMatrices(
    at: Points,
    forms: readonly BilinearForm[],
    matrix: SparseMatrix,
    stabilization?: SparseMatrix,
  ): void {
    const { batch } = at;
    const present = forms.filter((form) => form.stabilization || form.terms.some(isPresent));
    if (present.length === 0) return;
    this.arena.scoped((scratch) => {
      const { kernels } = scratch;
      const matrices = scratch.integers(batch.count);
      const stabilizations = stabilization ? scratch.integers(batch.count) : 0;
      for (const form of present) {
        const struct = formView(scratch, at, this.components, form.terms, form.stabilization);
        batch.run(() => kernels.addLocalMatrices(batch.struct, struct, matrices, stabilizations));
      }
      const scatter = (locals: Integers, { pattern, values }: SparseMatrix): void =>
        batch.run(() =>
          kernels.scatterMatrices(batch.struct, locals, this.components, pattern.offsets, pattern.columns, values),
        );
      scatter(matrices, matrix);
      if (stabilization && stabilizations) scatter(stabilizations, stabilization);
    });
  }

  private addVectors(at: Points, terms: readonly LinearTerm[], vector: Reals): void {
    const { batch } = at;
    if (!terms.some(isPresent)) return;
    this.arena.scoped((scratch) => {
      const [struct, vectors] = [formView(scratch, at, this.components, terms), scratch.integers(batch.count)];
      batch.run(() => scratch.kernels.makeLocalVectors(batch.struct, struct, vectors));
      scratch.kernels.scatterVectors(batch.struct, vectors, vector);
    });
  }
}

function isPresent(term: LinearTerm): boolean {
  return term.coefficient !== 0;
}

/** A form as the kernels read it. Samples that several terms share are copied once. */
function formView(
  arena: Arena,
  at: Points,
  components: number,
  terms: readonly (LinearTerm & Partial<BilinearTerm>)[],
  stabilization?: Stabilization,
): Struct<"Form"> {
  const copies = new Map<Float64Array, Reals>();
  const coefficientOf = (samples: Samples): { constant: number } | { values: Reals } => {
    if (typeof samples === "number") return { constant: samples };
    if (samples.length !== at.count) {
      throw new RangeError(`A coefficient has ${samples.length} values, but its batch has ${at.count} points.`);
    }
    const values = copies.get(samples) ?? arena.reals(samples);
    copies.set(samples, values);
    return { values };
  };
  const views = terms.filter(isPresent).map(({ test, trial = test, coefficient }) =>
    arena.struct("Term", {
      ...coefficientOf(coefficient),
      testComponent: test.component,
      testOperator: test.operator,
      trialComponent: trial.component,
      trialOperator: trial.operator,
    }),
  );
  const form = arena.struct("Form", { components, termCount: views.length, terms: arena.integers(views.map(Number)) });
  if (stabilization) {
    const { weight = 0, ...shares } = stabilization;
    form.set({ stabilization: arena.struct("Stabilization", { ...shares, ...coefficientOf(weight) }) });
  }
  return copies.size > 0 ? form.set({ points: at.struct }) : form;
}
