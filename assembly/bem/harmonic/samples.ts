// Harmonic elements at points, by the representation formula: the single layer of the flux less the double layer of the
// value. On the boundary itself they are those two traces.
import { F64 } from "../../arrays";
import { Batch } from "../../cell/element";
import { PointSet } from "../../cell/points";
import { Polytope } from "../../cell/polytope";
import { Rule } from "../../cell/quadrature";
import { Vector3 } from "../../cell/vector3";
import { addProduct, addTransposeProduct, Matrix, weightedProducts } from "../../dense/small";
import { copy } from "../../dense/vector";
import { List, Stack } from "../../stack";
import { HarmonicElement } from "./element";
import { Layers, perTurn } from "./layers";

/**
 * Makes the value, and with `operatorCount` 3 the gradient, exact at given points. The harmonic parts of the shape
 * functions join the samples of the basis, and the operators pick them. `integrates` says that the points are a fine
 * quadrature rule.
 */
export function sampleHarmonic(batch: Batch, points: PointSet, operatorCount: i32, integrates: bool): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = changetype<HarmonicElement>(batch.elements[batch.next]);
    const count = element.unknownCount;
    const rule = points.rules[batch.next];
    const basis = points.samples[batch.next];
    const potentials = potentialsAt(scratch, element, rule, operatorCount, integrates);
    const joined = Matrix.uninitialized(batch.store, basis.rows + operatorCount * count, rule.count);
    copy(basis.rows * rule.count, basis.entries, joined.entries);
    const pickers = scratch.list<Matrix>(operatorCount);
    for (let operator = 0; operator < operatorCount; operator++) {
      const first = basis.rows + operator * count;
      const parts = Matrix.zeros(scratch, count, rule.count);
      addTransposeProduct(parts, 1, element.densities, potentials[operator]);
      if (integrates && operator == 0) restoreMoments(scratch, element, rule, basis, parts);
      copy(count * rule.count, parts.entries, joined.row(first));
      pickers[operator] = pickerOf(batch.store, element.polynomials[operator], first);
    }
    for (let operator = 0; operator < operatorCount; operator++) element.operators[operator] = pickers[operator];
    points.samples[batch.next] = joined;
    scratch.top = mark;
  }
}

function pickerOf(stack: Stack, polynomial: Matrix, first: i32): Matrix {
  const count = polynomial.columns;
  const picker = Matrix.zeros(stack, first + count, count);
  copy(polynomial.rows * count, polynomial.entries, picker.entries);
  for (let i = 0; i < count; i++) picker.set(first + i, i, 1);
  return picker;
}

/** Takes off the little that quadrature misses of the moments, which are unknowns. Polynomial sources are then exact. */
function restoreMoments(stack: Stack, element: HarmonicElement, rule: Rule, basis: Matrix, parts: Matrix): void {
  const size = element.momentCount;
  const excess = weightedProducts(stack, parts.rows, parts, rule.weights, size, basis);
  for (let a = 0; a < size; a++) {
    for (let i = 0; i < parts.rows; i++) excess.add(i, a, element.measure * element.polynomials[0].get(a, i));
    excess.add(parts.rows - size + a, a, -element.measure);
  }
  addProduct(parts, -1 / element.measure, excess, basis);
}

/** For the value and each derivative, what each density (row) gives at each point (column). */
function potentialsAt(stack: Stack, element: HarmonicElement, rule: Rule, count: i32, inside: bool): List<Matrix> {
  const shape = element.basis.shape;
  const sides = shape.cornerCount;
  const order = element.nodeCount / sides;
  const potentials = stack.list<Matrix>(count);
  for (let i = 0; i < count; i++) potentials[i] = Matrix.zeros(stack, element.densities.rows, rule.count);
  const layers = Layers.create(stack, order);
  const touches = stack.zeros(rule.count);
  if (!inside) countTouches(layers, shape, rule, touches);
  for (let side = 0; side < sides; side++) {
    layers.choose(shape.corners.at(side), shape.corners.at((side + 1) % sides), shape.diameter);
    for (let i = 0; i < rule.count; i++) {
      const point = rule.points.at(i);
      if (touches[i] == 0) layers.evaluate(layers.along(point), layers.across(point));
      else if (liesOn(layers, shape, point)) layers.takeTraces(layers.along(point), 1 / touches[i]);
      else continue;
      record(layers, potentials, count, order * side, order * sides + (order + 1) * side, i);
    }
  }
  return potentials;
}

/**
 * With h for half the edge, ∂x − i ∂y is I_m / 2πh for the single layer of a power, and −i m I_(m−1) / 2πh for the double
 * layer, whose terms at the ends cancel those of the next edges.
 */
@inline
function record(layers: Layers, potentials: List<Matrix>, count: i32, flux: i32, value: i32, point: i32): void {
  for (let m = 0; m < layers.order; m++) potentials[0].set(flux + m, point, layers.single[m]);
  for (let m = 0; m <= layers.order; m++) potentials[0].set(value + m, point, perTurn * layers.imaginary[m]);
  for (let m = 0; m < layers.order && count > 1; m++) {
    const real = (perTurn * (layers.real[m] * layers.halfX + layers.imaginary[m] * layers.halfY)) / layers.halfSquared;
    const imaginary =
      (perTurn * (layers.imaginary[m] * layers.halfX - layers.real[m] * layers.halfY)) / layers.halfSquared;
    potentials[1].set(flux + m, point, real);
    potentials[2].set(flux + m, point, -imaginary);
    potentials[1].set(value + m + 1, point, (m + 1) * imaginary);
    potentials[2].set(value + m + 1, point, (m + 1) * real);
  }
}

/** How many edges each point lies on. A vertex takes the mean of two. */
function countTouches(layers: Layers, shape: Polytope, rule: Rule, touches: F64): void {
  for (let side = 0; side < shape.cornerCount; side++) {
    layers.choose(shape.corners.at(side), shape.corners.at((side + 1) % shape.cornerCount), shape.diameter);
    for (let i = 0; i < rule.count; i++) if (liesOn(layers, shape, rule.points.at(i))) touches[i] += 1;
  }
}

function liesOn(layers: Layers, shape: Polytope, point: Vector3): bool {
  const half = sqrt(layers.halfSquared);
  const roundOff = 1e-15 * (abs(shape.origin.x) + abs(shape.origin.y) + shape.diameter);
  const tolerance = (1e-7 * min(half, shape.measure / shape.diameter) + roundOff) / half;
  return abs(layers.across(point)) <= tolerance && abs(layers.along(point)) <= 1 + tolerance;
}
