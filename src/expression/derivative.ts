import type { Operation } from "./operations.js";
import { apply, number, one, reduceTree, type Tree, valueOf, zero } from "./tree.js";

const plus = (a: Tree, b: Tree): Tree => apply("+", a, b);
const minus = (a: Tree, b: Tree): Tree => apply("-", a, b);
const times = (a: Tree, b: Tree): Tree => apply("*", a, b);
const over = (a: Tree, b: Tree): Tree => apply("/", a, b);
const square = (a: Tree): Tree => times(a, a);

/** The partial derivative of a simplified expression. A jump counts as flat. */
export function differentiate(root: Tree, name: string): Tree {
  return reduceTree<Tree>(root, (tree, slopes) => {
    if (!("operands" in tree)) return tree.kind === "variable" && tree.name === name ? one : zero;
    return slopes.every((slope) => valueOf(slope) === 0) ? zero : chainRule(tree.kind, tree, tree.operands, slopes);
  });
}

function chainRule(kind: Operation, whole: Tree, [a, b]: readonly Tree[], [da, db, dc]: Tree[]): Tree {
  switch (kind) {
    case "+":
    case "-":
      return apply(kind, da, db);
    case "negate":
      return apply(kind, da);
    case "*":
      return plus(times(da, b), times(a, db));
    case "/":
      return over(minus(da, times(whole, db)), b);
    case "^":
      return plus(times(times(b, apply("^", a, minus(b, one))), da), times(times(whole, apply("log", a)), db));
    case "?":
      return apply("?", a, db, dc);
    case "min":
      return apply("?", apply("<=", a, b), da, db);
    case "max":
      return apply("?", apply("<=", b, a), da, db);
    case "abs":
      return times(apply("sign", a), da);
    case "sqrt":
      return over(da, times(number(2), whole));
    case "hypot":
      return over(plus(times(a, da), times(b, db)), whole);
    case "exp":
      return times(whole, da);
    case "log":
      return over(da, a);
    case "sin":
      return times(apply("cos", a), da);
    case "cos":
      return times(apply("sin", a), apply("negate", da));
    case "tan":
      return times(plus(one, square(whole)), da);
    case "asin":
    case "acos":
      return over(kind === "asin" ? da : apply("negate", da), apply("sqrt", minus(one, square(a))));
    case "atan":
      return over(da, plus(one, square(a)));
    case "atan2":
      return over(minus(times(b, da), times(a, db)), plus(square(a), square(b)));
    case "sinh":
      return times(apply("cosh", a), da);
    case "cosh":
      return times(apply("sinh", a), da);
    case "tanh":
      return over(da, square(apply("cosh", a)));
    case "<":
    case "<=":
    case "==":
    case "sign":
    case "floor":
    case "finiteOrZero":
      return zero;
  }
}
