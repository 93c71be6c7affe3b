// Material data that must meet a condition: checked at once if constant, and otherwise wherever it is sampled.
import { invalid, type Path } from "../base/error.js";
import { formatNumber } from "../base/wording.js";
import type { Coefficient } from "../expression/coefficient.js";
import type { Value } from "../expression/schema.js";
import type { Scope } from "../expression/scope.js";
import { firstFailure, sampleAt } from "../form/samples.js";
import type { Points, Samples } from "../space/points.js";

/** Something that can be sampled at points. */
export interface Property<T = Samples> {
  readonly constant: boolean;
  readonly coefficients: readonly Coefficient[];
  at(points: Points, time?: number): T;
}

export function isZero(property: Property<unknown>): boolean {
  return property.coefficients.every(({ constant }) => constant === 0);
}

/** What is wrong with the values at one point, if anything: a sentence in which `place` follows the values. */
export type Complaint = (values: readonly number[], place: string) => string | undefined;

export const positive: Complaint = ([value], place) =>
  value > 0 ? undefined : `this must be positive, but it is ${formatNumber(value)}${place}.`;

export const nonNegative: Complaint = ([value], place) =>
  value >= 0 ? undefined : `this must not be negative, but it is ${formatNumber(value)}${place}.`;

/** Several coefficients that are checked together, and then arranged as `shape` says. */
export function checkedProperty<T>(
  coefficients: readonly Coefficient[],
  path: Path,
  complaint: Complaint | undefined,
  shape: (samples: Samples[]) => T,
): Property<T> {
  const values = coefficients.map(() => 0);
  const check = (samples: Samples[], points?: Points): Samples[] => {
    if (!complaint) return samples;
    const failure = firstFailure(samples, (point) => {
      for (let i = 0; i < samples.length; i++) values[i] = sampleAt(samples[i], point);
      return complaint(values, "") === undefined;
    });
    if (failure < 0) return samples;
    throw invalid(path, complaint(values, points ? ` at ${points.describe(failure)}` : "") ?? "");
  };
  const constants = coefficients.flatMap(({ constant }) => constant ?? []);
  if (constants.length === coefficients.length) {
    const value = shape(check(constants));
    return { constant: true, coefficients, at: () => value };
  }
  const at = (points: Points, time = 0): T =>
    shape(
      check(
        coefficients.map((entry) => points.sample(entry, time)),
        points,
      ),
    );
  return { constant: false, coefficients, at };
}

export function scalarProperty(
  scope: Scope,
  input: Value,
  unit: string | undefined,
  path: Path,
  complaint?: Complaint,
): Property {
  return checkedProperty([scope.coefficient(input, unit, path)], path, complaint, ([samples]) => samples);
}

/** What follows from other properties. It is computed once if they are all constant. */
export function derivedProperty<Values extends unknown[], T>(
  sources: { [Index in keyof Values]: Property<Values[Index]> },
  compute: (...values: Values) => T,
): Property<T> {
  const constant = sources.every((source) => source.constant);
  let known: T | undefined;
  const at: Property<T>["at"] = (points, time) =>
    compute(...(sources.map((source) => source.at(points, time)) as Values));
  return {
    constant,
    coefficients: sources.flatMap(({ coefficients }) => coefficients),
    at: constant ? (points) => (known ??= at(points)) : at,
  };
}

export function requireVector(input: readonly unknown[], dimension: number, path: Path): void {
  if (input.length === dimension) return;
  throw invalid(path, `on this mesh a vector has ${dimension} components, but this one has ${input.length}.`);
}

/** A list with one value for each axis. */
export function vectorProperty(
  scope: Scope,
  input: readonly Value[],
  dimension: number,
  unit: string | undefined,
  path: Path,
): Property<Samples[]> {
  requireVector(input, dimension, path);
  const coefficients = input.map((value, axis) => scope.coefficient(value, unit, [...path, axis]));
  return checkedProperty(coefficients, path, undefined, (samples) => samples);
}

/** A symmetric positive definite matrix of the given size, or one value that stands for a multiple of the identity. */
export function tensorProperty(
  scope: Scope,
  input: Value | readonly (readonly Value[])[],
  size: number,
  unit: string | undefined,
  path: Path,
): Property<Samples[][]> {
  const axes = Array.from({ length: size }, (_, axis) => axis);
  if (typeof input !== "object") {
    const diagonal = ([samples]: Samples[]): Samples[][] => axes.map((i) => axes.map((j) => (i === j ? samples : 0)));
    return checkedProperty([scope.coefficient(input, unit, path)], path, positive, diagonal);
  }
  if (input.length !== size || input.some((row) => row.length !== size)) {
    throw invalid(path, `on this mesh the matrix must have ${size} rows of ${size} values.`);
  }
  const coefficients = input.flatMap((row, i) =>
    row.map((value, j) => scope.coefficient(value, unit, [...path, i, j])),
  );
  return checkedProperty(coefficients, path, positiveDefinite(size), (samples) =>
    axes.map((i) => samples.slice(i * size, (i + 1) * size)),
  );
}

/** By Cholesky's method, on a matrix given by rows. */
export function positiveDefinite(size: number): Complaint {
  const factor = new Float64Array(size * size);
  return (values, place) => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const [entry, mirror] = [values[i * size + j], values[j * size + i]];
        if (Math.abs(entry - mirror) > 1e-9 * Math.sqrt(Math.abs(values[i * size + i] * values[j * size + j]))) {
          const entries = `[${j}][${i}] is ${formatNumber(mirror)} and [${i}][${j}] is ${formatNumber(entry)}`;
          return `the matrix must be symmetric, but${place} entry ${entries}. Make them equal.`;
        }
        let rest = entry;
        for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
        if (i === j && !(rest > 1e-14 * Math.abs(entry))) {
          return `the matrix is not positive definite${place}. Its diagonal must be positive, and large enough beside the other entries.`;
        }
        factor[i * size + j] = i === j ? Math.sqrt(rest) : rest / factor[j * size + j];
      }
    }
    return undefined;
  };
}
