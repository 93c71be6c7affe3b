import * as z from "zod";
import { invalid, type Path } from "../../base/error.js";
import { counted } from "../../base/wording.js";
import type { Coefficient } from "../../expression/coefficient.js";
import { valueListSchema, valueMatrixSchema, valueSchema, type Value } from "../../expression/schema.js";
import type { Scope } from "../../expression/scope.js";
import type { Arena } from "../../kernel/arena.js";
import type { Points, Samples } from "../../space/points.js";
import { axesOf } from "../../space/space.js";
import { inner, integrate } from "../samples.js";
import { axisNames, componentCount, type Observables, type Snapshot } from "./quantity.js";
import { visitPoints } from "./visit.js";

/** Norms of the difference from the exact solution. `h1` is that of the gradient. */
export interface Errors {
  l2: number;
  h1: number;
  /** Equal to `l2` if the exact solution is zero. */
  relativeL2: number;
  /** Equal to `h1` if the exact solution is constant. */
  relativeH1: number;
  /** In the energy norm, for a physics that has one. */
  energy?: number;
  relativeEnergy?: number;
}

export const exactKeys = {
  exact: z
    .union([valueSchema, valueListSchema])
    .optional()
    .describe("A known solution for the main field. The result then holds its errors."),
  exactGradient: z
    .union([valueListSchema, valueMatrixSchema])
    .optional()
    .describe("The gradient of the exact solution, a row for each component. Only a function needs it."),
};

export type ExactInput = z.output<z.ZodObject<typeof exactKeys>>;

/** Each component of the exact solution, with its derivatives. */
export type Exact = readonly { readonly value: Coefficient; readonly gradient: readonly Coefficient[] }[];

export function readExact(
  { exact, exactGradient }: ExactInput,
  observables: Observables,
  scope: Scope,
): Exact | undefined {
  if (exact === undefined) {
    if (exactGradient) throw invalid(["exactGradient"], "this needs an exact solution beside it. Add exact.");
    return undefined;
  }
  const [main] = Object.values(observables.quantities);
  const axes = axesOf(observables.space.mesh);
  const byComponent = (input: unknown, key: string): [unknown, Path][] =>
    main.components.length > 0 ? entriesOf(input, componentCount(main), [key]) : [[input, [key]]];
  const read = ([input, path]: [unknown, Path], unit?: string): Coefficient => {
    if (Array.isArray(input)) throw invalid(path, "this must be one value, not a list.");
    return scope.coefficient(input as Value, unit, path);
  };
  const gradients = exactGradient && byComponent(exactGradient, "exactGradient");
  return byComponent(exact, "exact").map((entry, component) => {
    const value = read(entry, main.unit);
    if (!gradients) return { value, gradient: axes.map((axis) => value.derivative(axisNames[axis])) };
    const [row, path] = gradients[component];
    return { value, gradient: entriesOf(row, axes.length, path).map((derivative) => read(derivative)) };
  });
}

export function errorsOf(arena: Arena, observables: Observables, exact: Exact, snapshot: Snapshot): Errors {
  const [main] = Object.values(observables.quantities);
  const { energyNorm } = observables;
  const [l2, h1, energy] = [new SquaredNorms(), new SquaredNorms(), new SquaredNorms()];
  visitPoints(arena, observables, {}, 2 * observables.space.degree + 3, (at, region) => {
    const [values, gradients] = [main.at(at, snapshot, region), main.gradient?.(at, snapshot, region) ?? []];
    const known = exact.map(({ gradient }) => gradient.map((derivative) => at.sample(derivative, snapshot.time)));
    exact.forEach(({ value }, component) => {
      l2.add(at, at.sample(value, snapshot.time), values[component]);
      known[component].forEach((derivative, axis) => h1.add(at, derivative, gradients[component][axis]));
    });
    if (!energyNorm) return;
    const missed = known.map((row, i) => row.map((entry, j) => inner([1, -1], [entry, gradients[i][j]])));
    energy.addSquares(at, energyNorm(known, at, snapshot.time, region), energyNorm(missed, at, snapshot.time, region));
  });
  return {
    l2: l2.absolute,
    h1: h1.absolute,
    relativeL2: l2.relative,
    relativeH1: h1.relative,
    ...(energyNorm && { energy: energy.absolute, relativeEnergy: energy.relative }),
  };
}

class SquaredNorms {
  private error = 0;
  private exact = 0;

  add(at: Points, exact: Samples, found: Samples): void {
    const [{ weights }, wanted, got] = [at, at.spread(exact), at.spread(found)];
    for (let i = 0; i < weights.length; i++) {
      this.error += weights[i] * (wanted[i] - got[i]) ** 2;
      this.exact += weights[i] * wanted[i] ** 2;
    }
  }

  addSquares({ weights }: Points, exact: Samples, error: Samples): void {
    this.exact += integrate(weights, exact);
    this.error += integrate(weights, error);
  }

  /** The negative weights of a polyhedron that is not star-shaped can take round-off below zero. */
  get absolute(): number {
    return Math.sqrt(Math.abs(this.error));
  }

  get relative(): number {
    return this.exact > 0 ? this.absolute / Math.sqrt(this.exact) : this.absolute;
  }
}

function entriesOf(input: unknown, count: number, path: Path): [unknown, Path][] {
  if (!Array.isArray(input) || input.length !== count)
    throw invalid(path, `this must be a list of ${counted(count, "entry", "entries")}.`);
  return input.map((entry, index) => [entry, [...path, index]]);
}
