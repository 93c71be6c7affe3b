import { invalid, type Path } from "../../base/error.js";
import type { ReadFile } from "../../base/files.js";
import { formatNumber } from "../../base/wording.js";
import type { Constant } from "../../expression/schema.js";
import type { Scope } from "../../expression/scope.js";
import type { Column } from "../../form/table.js";
import type { Arena } from "../../kernel/arena.js";
import { cutIntoPieces, frequencyError, isRough, type Piece } from "../../physics/torsion/cells.js";
import type { DriveLine } from "../../physics/torsion/drive-line.js";
import type { Model } from "../../physics/torsion/model.js";
import type { Place } from "../../physics/torsion/shaft.js";
import { frequencyOf } from "../frequency.js";
import type { Outcome } from "../result.js";
import type { SeriesInput, StudyInput } from "./schema.js";

/** What every analysis of a drive line starts from. */
export interface Study {
  arena: Arena;
  scope: Scope;
  readFile?: ReadFile;
  line: DriveLine;
  input: StudyInput;
}

/** The relative error in torque that automatic orders aim at. */
export const responseTolerance = 1e-10;

export function piecesOf({ line, arena }: Study, stations: Place[]): Piece[] {
  const pieces = arena.monitor.time("mesh", () => cutIntoPieces(line, stations));
  const rough = pieces.find((piece) => piece.order && isRough(line, piece));
  if (rough) {
    const cure = "Split the segment there, or leave the order out.";
    arena.monitor.warn("under-resolved", `An element of ${rough.segment.name} spans a jump or a sharp change. ${cure}`);
  }
  return pieces;
}

export function warnIfCoarse({ cells, arena }: Model, frequency: number): void {
  if (frequencyError(cells, frequency) < 1e-3) return;
  const message = `The elements are too coarse at ${hertz(frequency)}, where frequencies may be over 0.1 % too high.`;
  arena.monitor.warn("under-resolved", `${message} Raise the order, or leave it out to have it chosen.`);
}

/** The keys of a result that describe the elements. */
export function describeModel({ cells, nodes, line }: Model): Pick<Outcome, "mesh" | "unknowns" | "units"> {
  const measure = line.shafts.reduce((sum, { length }) => sum + length, 0);
  return {
    ...(line.usesUnits && { units: "SI" }),
    mesh: { dimension: 1, cells: cells.length, vertices: nodes.count, measure },
    unknowns: cells.reduce((sum, { order }) => sum + order - 1, nodes.count),
  };
}

/** A column whose unit holds only if the problem is in SI. */
export function measured(line: DriveLine, name: string, unit: string | undefined, values: Column["values"]): Column {
  return line.usesUnits && unit ? { name, unit, values } : { name, values };
}

/** A rate in Hz and rpm, without the rounding that would turn the user's 400 rpm into 399.99999999999994. */
export function sampleOf(rate: number): ReturnType<typeof frequencyOf> {
  const { hz, rpm } = frequencyOf(rate);
  return { hz: Number(hz.toPrecision(14)), radPerSecond: rate, rpm: Number(rpm.toPrecision(14)) };
}

export function hertz(radPerSecond: number): string {
  return `${formatNumber(frequencyOf(radPerSecond).hz)} Hz`;
}

/** In rad/s. */
export function readRate(scope: Scope, input: Constant, path: Path): number {
  const rate = input === 0 ? 0 : scope.frequency(input, path);
  if (rate < 0) throw invalid(path, "this cannot be negative.");
  return rate;
}

export function readRange(scope: Scope, input: { from: Constant; to: Constant }, path: Path): [number, number] {
  const [from, to] = (["from", "to"] as const).map((key) => readRate(scope, input[key], [...path, key]));
  if (to < from) throw invalid([...path, "to"], 'this is below "from". Swap the two.');
  return [from, to];
}

export function readSeries(scope: Scope, input: SeriesInput, path: Path): number[] {
  if (Array.isArray(input)) return input.map((entry, index) => readRate(scope, entry, [...path, index]));
  return evenlySpaced(...readRange(scope, input, path), input.samples ?? 201);
}

export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    k > 0 && k === count - 1 ? to : from + ((to - from) * k) / Math.max(1, count - 1),
  );
}

export function largest(values: Iterable<number>): number {
  let found = -Infinity;
  for (const value of values) found = Math.max(found, value);
  return found;
}

export function largestSize(values: Float64Array): number {
  let found = 0;
  for (let k = 0; k < values.length; k++) found = Math.max(found, Math.abs(values[k]));
  return found;
}

/** Refuses keys that would have no effect. */
export function refuseKeys<T extends object>(input: T, keys: (keyof T & string)[], path: Path, reason: string): void {
  const stray = keys.find((key) => input[key] !== undefined);
  if (stray) throw invalid([...path, stray], reason);
}
