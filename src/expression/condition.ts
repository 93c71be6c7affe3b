import type { Path } from "../base/error.js";
import {
  coordinates,
  type Coefficient,
  ExpressionCoefficient,
  FunctionCoefficient,
  type Variables,
} from "./coefficient.js";
import { differentiate } from "./derivative.js";
import type { ValueFunction } from "./schema.js";
import { apply, number, reduceTree, type Tree, valueOf, variable } from "./tree.js";

/** A test of position, such as `x == 0`. It holds at a point that misses by a millionth of `length` or less. */
export interface Condition {
  readonly path: Path;
  /** Writes 1 or 0 for each point. `length` is best the size of the cell or face that each point belongs to. */
  test(variables: Variables, count: number, length: Float64Array | number, out: Uint8Array): void;
  holds(point: ArrayLike<number>, length: number): boolean;
}

/** Stands for a condition in the calling process. It must allow for round-off itself. */
export type ConditionFunction = (at: Parameters<ValueFunction>[0]) => boolean;

/** No parameter can have this name. */
const lengthName = "local size";
const lengthTolerance = 1e-6;
const roundOff = 8 * Number.EPSILON;

/** Whether every value that the expression can take is true or false. */
export function isLogical(root: Tree): boolean {
  return reduceTree<boolean>(root, (tree, [, ifTrue, ifFalse]) =>
    tree.kind === "?" ? ifTrue && ifFalse : isComparison(tree) || valueOf(tree) === 0 || valueOf(tree) === 1,
  );
}

export function createCondition(root: Tree, path: Path, label: string): Condition {
  return conditionOf(new ExpressionCoefficient(allowForRoundOff(root), path, label), path);
}

export function functionCondition(holds: ConditionFunction, path: Path): Condition {
  return conditionOf(new FunctionCoefficient((at) => (holds(at) ? 1 : 0), path), path);
}

function conditionOf(truth: Coefficient, path: Path): Condition {
  const test: Condition["test"] = (variables, count, length, out) => {
    const values = new Float64Array(count);
    truth.evaluate({ ...variables, [lengthName]: length }, count, values);
    out.set(values);
  };
  const holds: Condition["holds"] = (point, length) => {
    const out = new Uint8Array(1);
    test({ x: point[0], y: point[1], z: point[2] }, 1, length, out);
    return out[0] === 1;
  };
  return { path, test, holds };
}

function isComparison({ kind }: Tree): boolean {
  return kind === "<" || kind === "<=" || kind === "==";
}

function allowForRoundOff(root: Tree): Tree {
  return reduceTree<Tree>(root, (tree, operands) => {
    if (!("operands" in tree)) return tree;
    if (!isComparison(tree)) return apply(tree.kind, ...operands);
    const [a, b] = operands;
    const gap = apply("-", a, b);
    if (tree.kind === "<") return apply("<", apply("+", gap, slackOf(a, b, gap)), number(0));
    return apply("<=", tree.kind === "==" ? apply("abs", gap) : gap, slackOf(a, b, gap));
  });
}

/** How far the gap changes when the point moves by its uncertainty. So `x^2 + y^2 == r^2` works at any scale. */
function slackOf(a: Tree, b: Tree, gap: Tree): Tree {
  const noise = (tree: Tree): Tree => apply("*", number(roundOff), apply("abs", tree));
  const reach = apply("*", number(lengthTolerance), variable(lengthName));
  const shifts = coordinates.map((name) =>
    apply("*", apply("abs", differentiate(gap, name)), apply("+", reach, noise(variable(name)))),
  );
  return [noise(a), noise(b), ...shifts]
    .map((term) => apply("finiteOrZero", term))
    .reduce((sum, term) => apply("+", sum, term));
}
