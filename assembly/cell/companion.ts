// The companion of Khot, Nataraj and Verma: a continuous, explicit stand-in for a virtual function on a polygon.
// On a fan of triangles it is Π⁰v, plus an extension of v − Π⁰v from the boundary, plus bubbles that restore the moments.
import { addTransposeProduct, Matrix, weightedProducts } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { copy } from "../dense/vector";
import { exists, none, Stack } from "../stack";
import { Batch, Element } from "./element";
import { PointSet } from "./points";
import { Polytope } from "./polytope";
import { fanRule, Rule, SimplexRule } from "./quadrature";
import { countOn, PrimalSpace } from "./space";
import { starCenter } from "./star-center";
import { signedArea, Vector3 } from "./vector3";

/** What the companion is made of, at some points (columns). */
@unmanaged
class Parts {
  basis: Matrix;
  /** For each node, the homogeneous extension of its Lagrange polynomial from the boundary. */
  extensions: Matrix;
  /** One row: the cubic bubble of the triangle that holds the point. */
  bubbles: Matrix;
}

/**
 * Makes the value operator of conforming elements the best there is at given points: the unknown at a vertex, the
 * companion in a star-shaped polygon, and Π⁰ elsewhere. The shape functions' values join the samples of the basis, and the
 * operator picks them. `simplex` must be exact to twice the order plus 3.
 */
export function usePointValues(batch: Batch, points: PointSet, space: PrimalSpace, simplex: SimplexRule): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const rule = points.rules[batch.next];
    const samples = points.samples[batch.next];
    const values = Matrix.zeros(scratch, element.unknownCount, rule.count);
    addTransposeProduct(values, 1, element.value, samples);
    const center = space.mesh.dimension == 2 ? starCenter(scratch, element.basis.shape) : none<Vector3>();
    if (exists(center))
      addCorrection(scratch, space, batch.indices[batch.next], element, center, simplex, rule, values);
    snapToVertices(element.basis.shape, rule, values);

    const joined = Matrix.uninitialized(batch.store, samples.rows + values.rows, rule.count);
    const picker = Matrix.zeros(batch.store, joined.rows, values.rows);
    copy(samples.rows * rule.count, samples.entries, joined.entries);
    copy(values.rows * rule.count, values.entries, joined.row(samples.rows));
    for (let i = 0; i < values.rows; i++) picker.set(samples.rows + i, i, 1);
    points.samples[batch.next] = joined;
    element.operators[0] = picker;
    scratch.top = mark;
  }
}

function addCorrection(
  stack: Stack,
  space: PrimalSpace,
  cell: i32,
  element: Element,
  center: Vector3,
  simplex: SimplexRule,
  rule: Rule,
  values: Matrix,
): void {
  const size = element.value.rows;
  const nodeCount = element.nodeCount;
  // The values of v − Π⁰v at the nodes.
  const leftOver = Matrix.zeros(stack, nodeCount, element.unknownCount);
  for (let i = 0; i < nodeCount; i++) leftOver.set(i, i, 1);
  addTransposeProduct(leftOver, -1, element.basis.sample(stack, element.nodes, nodeCount), element.value);

  const fan = fanRule(stack, element.basis.shape, center, simplex);
  const onFan = partsAt(stack, space, cell, element, center, fan);
  const amplitudes = weightedProducts(stack, size, onFan.basis, fan.weights, nodeCount, onFan.extensions);
  for (let i = 0; i < fan.count; i++) fan.weights[i] *= -onFan.bubbles.get(0, i);
  solveGeneral(weightedProducts(stack, size, onFan.basis, fan.weights, size, onFan.basis), amplitudes);

  const parts = partsAt(stack, space, cell, element, center, rule);
  for (let a = 0; a < size; a++) {
    for (let i = 0; i < rule.count; i++) parts.basis.row(a)[i] *= parts.bubbles.get(0, i);
  }
  addTransposeProduct(parts.extensions, 1, amplitudes, parts.basis);
  addTransposeProduct(values, 1, leftOver, parts.extensions);
}

function partsAt(stack: Stack, space: PrimalSpace, cell: i32, element: Element, center: Vector3, rule: Rule): Parts {
  const shape = element.basis.shape;
  const corners = shape.cornerCount;
  const parts = stack.make<Parts>();
  parts.basis = element.basis.sample(stack, rule.points, rule.count);
  parts.extensions = Matrix.zeros(stack, element.nodeCount, rule.count);
  parts.bubbles = Matrix.zeros(stack, 1, rule.count);
  for (let point = 0; point < rule.count; point++) {
    const side = sideFacing(shape, center, rule.points.at(point));
    const next = (side + 1) % corners;
    const area = signedArea(shape.normal, center, shape.corners.at(side), shape.corners.at(next));
    const near = signedArea(shape.normal, center, rule.points.at(point), shape.corners.at(next)) / area;
    const far = signedArea(shape.normal, center, shape.corners.at(side), rule.points.at(point)) / area;
    parts.bubbles.set(0, point, near * far * (1 - near - far));

    const faces = space.mesh.cellFaces.at(cell);
    const order = 1 + countOn(space.edgeStarts, faces[side]);
    const firstInner = order > 1 ? element.placeOf(space.edgeStarts[faces[side]]) : 0;
    // The inner nodes run from the lower vertex number, and are symmetric about the middle.
    const forward = element.unknowns[side] < element.unknowns[next];
    for (let node = 0; node <= order; node++) {
      let value = 1.0;
      for (let other = 0; other <= order; other++) {
        const place = placeOfNode(space, order, other);
        if (other != node) value *= (far - place * (near + far)) / (placeOfNode(space, order, node) - place);
      }
      const inner = firstInner + (forward ? node - 1 : order - 1 - node);
      parts.extensions.set(node == 0 ? side : node == order ? next : inner, point, value);
    }
  }
  return parts;
}


@inline
function placeOfNode(space: PrimalSpace, order: i32, node: i32): f64 {
  return node == 0 ? 0 : node == order ? 1 : space.edgeNodes[order][node - 1];
}

/** The side whose triangle of the fan holds the point. */
function sideFacing(shape: Polytope, center: Vector3, point: Vector3): i32 {
  let best = 0;
  for (let side = 0, deepest = -Infinity; side < shape.cornerCount; side++) {
    const from = shape.corners.at(side);
    const to = shape.corners.at((side + 1) % shape.cornerCount);
    const depth = min(signedArea(shape.normal, center, point, to), signedArea(shape.normal, center, from, point));
    if (depth <= deepest) continue;
    deepest = depth;
    best = side;
  }
  return best;
}

function snapToVertices(shape: Polytope, rule: Rule, values: Matrix): void {
  const tolerance = 1e-18 * shape.diameter * shape.diameter;
  for (let point = 0; point < rule.count; point++) {
    for (let corner = 0; corner < shape.cornerCount; corner++) {
      if (rule.points.at(point).squaredDistance(shape.corners.at(corner)) > tolerance) continue;
      for (let i = 0; i < values.rows; i++) values.set(i, point, i == corner ? 1 : 0);
    }
  }
}
