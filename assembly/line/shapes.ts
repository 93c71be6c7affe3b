// The projected shape functions of the p-version element (Lo Cascio and Milazzo, 2025), with the interior moments taken
// against Legendre polynomials: (1 − s)/2, (1 + s)/2, and (L_j − L_{j−2})/√(4j − 2) for j = 2…p.
import { F64, I32 } from "../arrays";
import { addScaled } from "../dense/vector";
import { scaled } from "./complex";
import { gather, LineElements } from "./elements";

/** Fills `shapes` with the `size` values at s, followed by the `size` derivatives. */
function evaluateShapes(size: i32, s: f64, shapes: F64): void {
  shapes[0] = (1 - s) / 2;
  shapes[1] = (1 + s) / 2;
  shapes[size] = -0.5;
  shapes[size + 1] = 0.5;
  let before: f64 = 1;
  let current = s;
  for (let j = 2; j < size; j++) {
    const odd = <f64>(2 * j - 1);
    const next = (odd * s * current - <f64>(j - 1) * before) / <f64>j;
    const norm = 1 / sqrt(2 * odd);
    shapes[j] = abs(s) == 1 ? 0 : (next - before) * norm;
    shapes[size + j] = odd * norm * current;
    before = current;
    current = next;
  }
}

/**
 * Adds a cell's integrals to its matrices, and those of a distributed load to the complex vector `load`.
 * `rule` holds five lists of `count`: the points, the weights, and there GJ, ρI and the load.
 */
export function integrateLineCell(
  line: LineElements,
  element: i32,
  length: f64,
  retardation: f64,
  count: i32,
  rule: F64,
  load: F64,
): void {
  const first = line.slots[element];
  const size = line.slots[element + 1] - first;
  const stiffness = line.stiffness.from(line.entries[element]);
  const mass = line.mass.from(line.entries[element]);
  const values = line.local;
  const slopes = values.from(size);
  for (let q = 0; q < count; q++) {
    evaluateShapes(size, rule[q], values);
    const rigidity = (rule[count + q] * rule[2 * count + q] * 2) / length;
    const width = (rule[count + q] * length) / 2;
    for (let i = 0; i < size; i++) {
      addScaled(size, rigidity * slopes[i], slopes, stiffness.from(i * size));
      addScaled(size, width * rule[3 * count + q] * values[i], values, mass.from(i * size));
      const target = 2 * line.unknowns[first + i];
      load[target] += line.factors[first + i] * width * rule[4 * count + q] * values[i];
    }
  }
  addScaled(size * size, retardation, stiffness, line.damping.from(line.entries[element]));
}

/** The complex vector x and its derivative by s, at the point `positions[k]` of each element `elements[k]`. */
export function sampleLine(
  line: LineElements,
  count: i32,
  elements: I32,
  positions: F64,
  x: F64,
  values: F64,
  slopes: F64,
): void {
  const local = line.local;
  let size = 0;
  for (let k = 0; k < count; k++) {
    if (k == 0 || elements[k] != elements[k - 1]) size = gather(line, elements[k], x);
    const shapes = local.from(2 * size);
    evaluateShapes(size, positions[k], shapes);
    let value = f64x2.add(scaled(shapes[0], local.pair(0)), scaled(shapes[1], local.pair(2)));
    let slope = scaled(0.5, f64x2.sub(local.pair(2), local.pair(0)));
    for (let j = 2; j < size; j++) {
      value = f64x2.add(value, f64x2.mul(shapes.splat(j), local.pair(2 * j)));
      slope = f64x2.add(slope, f64x2.mul(shapes.splat(size + j), local.pair(2 * j)));
    }
    values.setPair(2 * k, value);
    slopes.setPair(2 * k, slope);
  }
}
