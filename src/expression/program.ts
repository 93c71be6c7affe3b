import { calculate, loopOf, type Operation } from "./operations.js";
import { reduceTree, type Tree } from "./tree.js";

/** For each name, one value a point or one for all points. A name that is left out is 0. */
export type Variables = Readonly<Record<string, Float64Array | number | undefined>>;

type Step =
  | { kind: "number"; value: number }
  | { kind: "variable"; name: string }
  | { kind: Operation; operands: readonly number[] };

/** 4 kB a register, so that those of a typical expression stay in the first-level cache. */
const batchSize = 512;

/** Shared by all programs: a run never calls out, so two cannot overlap. */
const registers: Float64Array[] = [];

/** An expression as a list of steps, each distinct subexpression once, run on a batch of points at a time. */
export class Program {
  private readonly steps: Step[] = [];
  private readonly stepOfKey = new Map<string, number>();
  private readonly result: number;
  /** For each step, the last one that reads it. */
  private readonly lastReader: number[] = [];

  constructor(root: Tree) {
    this.result = reduceTree<number>(root, (tree, operands) => {
      if (!("operands" in tree)) return this.add(tree);
      return (tree.kind === "^" ? this.cheapPower(operands) : undefined) ?? this.add({ kind: tree.kind, operands });
    });
    this.steps.forEach((step, index) => {
      if ("operands" in step) for (const operand of step.operands) this.lastReader[operand] = index;
    });
  }

  run(variables: Variables, count: number, out: Float64Array): void {
    const uniform = this.uniformValues(variables);
    const constant = uniform[this.result];
    if (constant !== undefined) return void out.fill(constant, 0, count);
    const columns = this.assignRegisters(uniform, Math.min(count, batchSize));
    for (let start = 0; start < count; start += batchSize) {
      const size = Math.min(batchSize, count - start);
      for (let index = 0; index <= this.result; index++) {
        if (uniform[index] !== undefined) continue;
        const step = this.steps[index];
        if (step.kind === "variable") {
          columns[index] = (variables[step.name] as Float64Array).subarray(start, start + size);
        } else if (step.kind !== "number") {
          const [a, b = a, c = a] = step.operands;
          const target = index === this.result ? out.subarray(start, start + size) : columns[index];
          loopOf(step.kind)(size, target, columns[a], columns[b], columns[c]);
        }
      }
      if (this.steps[this.result].kind === "variable") out.set(columns[this.result], start);
    }
  }

  /** The value of each step that is the same at all points, such as one of time alone. */
  private uniformValues(variables: Variables): (number | undefined)[] {
    const values: (number | undefined)[] = [];
    for (const step of this.steps) {
      if ("operands" in step) {
        const known = step.operands.every((operand) => values[operand] !== undefined);
        values.push(
          known ? calculate(step.kind, step.operands.map((operand) => values[operand]) as number[]) : undefined,
        );
      } else {
        const value = step.kind === "number" ? step.value : (variables[step.name] ?? 0);
        values.push(typeof value === "number" ? value : undefined);
      }
    }
    return values;
  }

  /** A uniform value keeps its register for the whole run; any other gives its register up after its last reader. */
  private assignRegisters(uniform: readonly (number | undefined)[], size: number): Float64Array[] {
    const columns = new Array<Float64Array>(this.steps.length);
    const free: Float64Array[] = [];
    let used = 0;
    const fresh = (): Float64Array => (registers[used++] ??= new Float64Array(batchSize));
    this.steps.forEach((step, index) => {
      if (!("operands" in step) || uniform[index] !== undefined) return;
      step.operands.forEach((operand, position) => {
        const value = uniform[operand];
        if (value !== undefined) columns[operand] ??= fresh().fill(value, 0, size);
        else if (this.lastReader[operand] === index && step.operands.indexOf(operand) === position) {
          if (this.steps[operand].kind !== "variable") free.push(columns[operand]);
        }
      });
      columns[index] = free.pop() ?? fresh();
    });
    return columns;
  }

  /** A square root or a few products in place of a general power, which is ten times slower. */
  private cheapPower([base, exponent]: readonly number[]): number | undefined {
    const step = this.steps[exponent];
    if (step.kind !== "number") return undefined;
    const raise = (power: number): number => {
      if (power < 0) return this.add({ kind: "/", operands: [this.add({ kind: "number", value: 1 }), raise(-power)] });
      if (power === 0.5) return this.add({ kind: "sqrt", operands: [base] });
      if (power === 1) return base;
      const part = Math.max(1, Math.floor(power / 2));
      return this.add({ kind: "*", operands: [raise(part), raise(power - part)] });
    };
    return step.value !== 0 && Math.abs(step.value) <= 6 && Number.isInteger(2 * step.value)
      ? raise(step.value)
      : undefined;
  }

  private add(step: Step): number {
    const key = `${step.kind} ${detailOf(step)}`;
    const index = this.stepOfKey.get(key) ?? this.steps.push(step) - 1;
    this.stepOfKey.set(key, index);
    return index;
  }
}

function detailOf(step: Step): string {
  if (step.kind === "number") return Object.is(step.value, -0) ? "-0" : String(step.value);
  if (step.kind === "variable") return step.name;
  return String(step.kind === "+" || step.kind === "*" ? [...step.operands].sort((a, b) => a - b) : step.operands);
}
