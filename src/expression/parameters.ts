import { invalid, PolyvemError } from "../base/error.js";
import { counted } from "../base/wording.js";
import { positionAndTime } from "./coefficient.js";
import { excerpt, functionNames, type Names, parse } from "./parse.js";
import type { Constant } from "./schema.js";
import { number, type Tree, variable } from "./tree.js";

const mostParameters = 1000;

/** The names of a problem: position, time, and its parameters, which may refer to each other in any order. */
export function defineNames(parameters: Readonly<Record<string, Constant>>): Names {
  if (Object.keys(parameters).length > mostParameters) {
    throw new PolyvemError("limit", `there may be at most ${counted(mostParameters, "parameter")}.`, {
      path: ["parameters"],
    });
  }
  const known = new Set([...positionAndTime, ...Object.keys(parameters)]);
  const trees = new Map(positionAndTime.map((name) => [name, variable(name)]));
  Object.keys(parameters).forEach(checkName);

  /** Parses a parameter, unless it needs others first: then it returns their names. */
  const attempt = (name: string): string[] => {
    const needed = new Set<string>();
    const treeOf = (other: string): Tree => trees.get(other) ?? (needed.add(other), variable(other));
    const input = parameters[name];
    const tree = typeof input === "number" ? number(input) : parse(input, { known, treeOf }, ["parameters", name]);
    if (needed.size === 0) trees.set(name, tree);
    return [...needed];
  };

  const define = (name: string, chain: string[]): void => {
    if (trees.has(name)) return;
    const path = ["parameters", name];
    if (chain.includes(name)) {
      throw invalid(path, `it is defined by itself: ${[...chain.slice(chain.indexOf(name)), name].join(" → ")}.`);
    }
    const needed = attempt(name);
    for (const other of needed) define(other, [...chain, name]);
    if (needed.length > 0) attempt(name);
  };

  for (const name of Object.keys(parameters)) define(name, []);
  return { known, treeOf: (name) => trees.get(name) ?? variable(name) };
}

function checkName(name: string): void {
  const path = ["parameters", name];
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name)) {
    throw invalid(
      path,
      `${excerpt(name)} cannot be used in an expression. Use letters, digits and "_", and start with a letter.`,
    );
  }
  if ([...positionAndTime, "pi", "π", ...functionNames].includes(name)) {
    throw invalid(path, `"${name}" already has a meaning in expressions. Choose another name.`);
  }
}
