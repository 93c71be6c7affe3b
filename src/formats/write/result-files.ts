// Which parts of a result go into which files.
import type { Result, State, Step } from "../../analysis/result.js";
import { invalid } from "../../base/error.js";
import type { Fields } from "../../form/field.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { OutputFile } from "../outputs.js";
import { writeCsv } from "./csv.js";
import { Series } from "./series.js";
import { tablesOf, verticesTable } from "./tables.js";
import { writeShaftsVtu, writeVtu } from "./vtu.js";

/** The fields of the result, and those of each mode under names such as `mode2_u`. */
export function vtuFiles(result: Result, name: string): OutputFile[] {
  const { modes = [] } = result;
  const ofModes = modes.flatMap((mode, index) =>
    Object.entries(mode.fields).map(([field, values]) => [`mode${ordinal(index, modes.length)}_${field}`, values]),
  );
  const fields: Fields = { ...result.fields, ...Object.fromEntries(ofModes) };
  const { x, shaft }: Partial<Fields> = { ...modes[0]?.fields, ...result.fields };
  if (result.mesh.dimension === 1 && x) return [{ name, contents: writeShaftsVtu(x.values, shaft?.values, fields) }];
  return [{ name, contents: writeVtu(geometryOf(result, name), fields) }];
}

/** A collection, and beside it a VTU file for each step or mode. */
export function seriesFiles(result: Result, name: string): OutputFile[] {
  const geometry = geometryOf(result, name);
  const all: readonly (State & Partial<Step>)[] = result.steps ?? result.modes ?? [result];
  const kept = all.filter(({ fields }) => Object.keys(fields).length > 0);
  const states = kept.length > 0 ? kept : [{ ...all.at(-1), ...result }];
  const series = new Series(name, String(states.length).length);
  const parts = states.map((state) => series.add(state.geometry ?? geometry, state));
  return [series.collection(), ...parts];
}

/** The first table under the name itself, and each other one under `NAME-TABLE.csv`. */
export function csvFiles(result: Result, name: string): OutputFile[] {
  const tables = Object.entries(tablesOf(result));
  const main = tables[0]?.[1] ?? verticesTable(result);
  if (!main) throw invalid([], `Cannot write "${name}": this result has no table. Add probes to the problem.`);
  const others = tables.slice(1).map(([key, table]) => ({
    name: `${stemOf(name)}-${key.replace(/[^\p{L}\d]+/gu, "-")}.csv`,
    contents: writeCsv(table),
  }));
  return [{ name, contents: writeCsv(main) }, ...others];
}

function geometryOf({ geometry }: Result, name: string): Mesh {
  if (!geometry)
    throw invalid([], `Cannot write "${name}": this result has no mesh. Write a .csv, .svg or .json file.`);
  return geometry;
}

/** Counts from 1, with leading zeros so that names sort in order. */
function ordinal(index: number, count: number): string {
  return String(index + 1).padStart(String(count).length, "0");
}

function stemOf(name: string): string {
  return name.slice(0, name.lastIndexOf("."));
}
