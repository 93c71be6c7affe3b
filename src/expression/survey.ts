import { type Path, PolyvemError } from "../base/error.js";
import { type Names, parse } from "./parse.js";
import { reduceTree } from "./tree.js";
import type { Unit } from "./units.js";

/** Which units a whole problem uses. */
export interface Survey {
  usesUnits: boolean;
  /** The first temperature on a scale with its own zero, such as degC. */
  firstInDegrees?: Path;
}

/** Keys whose strings are names: a group may well be called "10mm". */
const namingKeys = new Set(["on", "in", "name", "file", "shaft", "goal", "monitor", "class"]);
const keysWithoutValues = new Set(["cells", "faces", "groups", "sweep"]);
const digitThenWord = /[\d.]\s*(?![eE][-+]?\d)[\p{L}°%(℃℉]|\d\s+1\/|\d\s*\/\s*[Kd°]/u;

export function surveyUnits(problem: object, names: Names): Survey {
  const survey: Survey = { usesUnits: false };
  const path: (string | number)[] = [];
  const visit = (value: unknown, naming: boolean): void => {
    if (typeof value === "string") {
      if (naming) return;
      if (path[0] === "mesh" && path.at(-1) === "unit") survey.usesUnits = true;
      for (const unit of unitsIn(value, names)) {
        if (unit.dimension.some((power) => power !== 0)) survey.usesUnits = true;
        if (unit.offset !== 0) survey.firstInDegrees ??= [...path];
      }
    } else if (Array.isArray(value)) {
      value.forEach((item, index) => enter(index, item, naming));
    } else if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) {
      const keyed = path[0] !== "parameters";
      for (const [key, item] of Object.entries(value)) {
        if (!(keyed && keysWithoutValues.has(key))) enter(key, item, keyed && namingKeys.has(key));
      }
    }
  };
  const enter = (key: string | number, item: unknown, naming: boolean): void => {
    if (typeof item === "number") return;
    path.push(key);
    visit(item, naming);
    path.pop();
  };
  visit(problem, false);
  return survey;
}

function unitsIn(text: string, names: Names): Unit[] {
  const units: Unit[] = [];
  if (!digitThenWord.test(text)) return units;
  try {
    const tree = parse(text, { known: names.known, treeOf: (name) => ({ kind: "variable", name }) }, []);
    reduceTree(tree, (part) => part.kind === "number" && part.unit && units.push(part.unit));
  } catch (error) {
    // It is no expression, or whoever reads that key will report the fault.
    if (!(error instanceof PolyvemError)) throw error;
  }
  return units;
}
