import { cosines, sines } from "./trigonometry.js";

/** Applies one operation to the first `count` entries of its operands. `out` may be one of them. */
export type Loop = (count: number, out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

/** For functions whose own cost hides that of the indirect call. */
function each(apply: (a: number) => number): Loop {
  return (count, out, a) => {
    for (let i = 0; i < count; i++) out[i] = apply(a[i]);
  };
}

// A comparison with NaN gives NaN and not false, so that a fault inside a condition is reported. A branch that is not
// taken may hold anything.
const loops = {
  "+"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] + b[i];
  },
  "-"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] - b[i];
  },
  "*"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] * b[i];
  },
  "/"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] / b[i];
  },
  "^"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] ** b[i];
  },
  negate(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = -a[i];
  },
  "<"(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] < b[i] ? 1 : a[i] >= b[i] ? 0 : NaN;
  },
  "<="(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] <= b[i] ? 1 : a[i] > b[i] ? 0 : NaN;
  },
  "=="(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = a[i] === b[i] ? 1 : a[i] < b[i] || a[i] > b[i] ? 0 : NaN;
  },
  "?"(count, out, a, b, c) {
    for (let i = 0; i < count; i++) out[i] = a[i] === 0 ? c[i] : Number.isNaN(a[i]) ? NaN : b[i];
  },
  sqrt(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.sqrt(a[i]);
  },
  abs(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.abs(a[i]);
  },
  exp(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.exp(a[i]);
  },
  log(count, out, a) {
    for (let i = 0; i < count; i++) out[i] = Math.log(a[i]);
  },
  min(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.min(a[i], b[i]);
  },
  max(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.max(a[i], b[i]);
  },
  atan2(count, out, a, b) {
    for (let i = 0; i < count; i++) out[i] = Math.atan2(a[i], b[i]);
  },
  hypot(count, out, a, b) {
    for (let i = 0; i < count; i++) {
      const square = a[i] * a[i] + b[i] * b[i];
      out[i] = square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a[i], b[i]);
    }
  },
  sin: sines,
  cos: cosines,
  tan: each(Math.tan),
  asin: each(Math.asin),
  acos: each(Math.acos),
  atan: each(Math.atan),
  sinh: each(Math.sinh),
  cosh: each(Math.cosh),
  tanh: each(Math.tanh),
  sign: each(Math.sign),
  floor: each(Math.floor),
  finiteOrZero: each((a) => (Number.isFinite(a) ? a : 0)),
} satisfies Record<string, Loop>;

export type Operation = keyof typeof loops;

export function loopOf(operation: Operation): Loop {
  return loops[operation];
}

const cells = [new Float64Array(1), new Float64Array(1), new Float64Array(1)] as const;

/** One operation on plain numbers, with the very same rounding as in a batch. */
export function calculate(operation: Operation, operands: readonly number[]): number {
  operands.forEach((value, index) => (cells[index][0] = value));
  loopOf(operation)(1, cells[0], ...cells);
  return cells[0][0];
}
