import { invalid, type Path } from "../../base/error.js";
import { quotedList } from "../../base/wording.js";
import type { Scope } from "../../expression/scope.js";
import type { Arena } from "../../kernel/arena.js";
import { readPoint, selectBoundary, selectCells } from "../../mesh/select.js";
import type { Table } from "../table.js";
import { arcPoints, linePoints } from "./paths.js";
import type { ProbeInput, ProbeValue } from "./probe-schema.js";
import { axisNames, type Observables, type Snapshot } from "./quantity.js";
import { reduceOver } from "./reduce.js";
import { samplerAt } from "./sites.js";
import { subjectOf, type Subject } from "./subject.js";

/** A probe whose names and places have been checked, before anything is solved. */
export interface Probe {
  readonly unit?: string;
  measure(arena: Arena, snapshot: Snapshot): ProbeValue;
  /** For samples along a path: a measured value as a table. */
  tabulate?(value: ProbeValue): Table;
}

const defaultSamples = 51;

export function readProbe(name: string, input: ProbeInput, observables: Observables, scope: Scope): Probe {
  const path = ["probes", name];
  const { mesh } = observables.space;
  if (input.of !== undefined && Object.hasOwn(observables.totals, input.of)) {
    allowOnly(input, ["on"], `"${input.of}" is a total over a boundary`, path);
    const total = observables.totals[input.of];
    return {
      unit: total.unit,
      measure: total.on(selectBoundary(mesh, input.on, scope, [...path, "on"]), [...path, "on"]),
    };
  }
  const { cellTotals = {} } = observables;
  if (input.of !== undefined && Object.hasOwn(cellTotals, input.of)) {
    allowOnly(input, ["in"], `"${input.of}" is a total over cells`, path);
    const total = cellTotals[input.of];
    return { unit: total.unit, measure: total.in(selectCells(mesh, input.in, scope, [...path, "in"])) };
  }

  const subject = subjectOf(input.of, observables, scope, [...path, "of"]);
  if (input.at) {
    allowOnly(input, ["at"], "this probe is a value at a point", path);
    const sample = samplerAt(observables, [readPoint(mesh, input.at, scope, [...path, "at"])], [...path, "at"]);
    return { unit: subject.unit, measure: (arena, snapshot) => shaped(subject, sample(arena, subject, snapshot)[0]) };
  }
  if (input.along || input.arc) {
    const key = input.along ? "along" : "arc";
    allowOnly(input, [key, "samples"], `this probe samples ${input.along ? "a line" : "an arc"}`, path);
    const [count, place] = [input.samples ?? defaultSamples, [...path, key]];
    const points = input.arc
      ? arcPoints(mesh, input.arc, count, scope, place)
      : linePoints(mesh, input.along ?? [], count, scope, place);
    return pathProbe(place, input.of ?? Object.keys(observables.quantities)[0], subject, points, observables, scope);
  }
  return reducingProbe(input, subject, observables, scope, path);
}

function reducingProbe(input: ProbeInput, subject: Subject, observables: Observables, scope: Scope, path: Path): Probe {
  const { mesh } = observables.space;
  const { reduce, on } = input;
  if (!reduce)
    throw invalid(path, 'say what to measure: "at" a point, "along" a line, or "reduce" (mean, integral, min or max).');
  allowOnly(
    input,
    ["reduce", on === undefined ? "in" : "on"],
    `this probe reduces over ${on === undefined ? "cells" : "a boundary"}`,
    path,
  );
  const extent =
    on === undefined
      ? { cells: selectCells(mesh, input.in, scope, [...path, "in"]) }
      : { faces: selectBoundary(mesh, on, scope, [...path, "on"]).faces };
  if (extent.faces?.length === 0)
    throw invalid([...path, "on"], 'this selects no face to reduce over. For a vertex, use "at".');
  const power = mesh.dimension - (extent.faces ? 1 : 0);
  const unit =
    subject.unit && reduce === "integral" ? `${subject.unit}*m${power > 1 ? `^${power}` : ""}` : subject.unit;
  return {
    unit,
    measure: (arena, snapshot) => shaped(subject, reduceOver(arena, observables, extent, reduce, subject, snapshot)),
  };
}

function pathProbe(
  path: Path,
  label: string,
  subject: Subject,
  points: number[][],
  observables: Observables,
  scope: Scope,
): Probe {
  const sample = samplerAt(observables, points, path);
  const length = scope.usesUnits ? "m" : undefined;
  let travelled = 0;
  const distances = points.map(
    (point, i) => (travelled += Math.hypot(...point.map((x, axis) => x - points[Math.max(0, i - 1)][axis]))),
  );
  const names =
    subject.components.length > 0 ? subject.components.map((component) => `${label}.${component}`) : [label];
  return {
    unit: subject.unit,
    measure(arena, snapshot) {
      const rows = sample(arena, subject, snapshot);
      return subject.components.length > 0 ? rows : rows.flat();
    },
    tabulate: (value) => ({
      title: String(path[1]),
      columns: [
        { name: "distance", unit: length, values: distances },
        ...points[0].map((_, axis) => ({
          name: axisNames[axis],
          unit: length,
          values: points.map((point) => point[axis]),
        })),
        ...names.map((column, index) => ({
          name: column,
          unit: subject.unit,
          values: (value as (number | number[])[]).map((row) => [row].flat()[index]),
        })),
      ],
      charts: [{ x: "distance", y: names, yLabel: label }],
    }),
  };
}

function shaped(subject: Subject, components: number[]): number | number[] {
  return subject.components.length > 0 ? components : components[0];
}

function allowOnly(input: ProbeInput, allowed: readonly (keyof ProbeInput)[], reason: string, path: Path): void {
  const stray = (Object.keys(input) as (keyof ProbeInput)[]).find(
    (key) => key !== "of" && input[key] !== undefined && !allowed.includes(key),
  );
  if (stray) throw invalid([...path, stray], `${reason}, so it takes only ${quotedList(allowed)}. Remove "${stray}".`);
}
