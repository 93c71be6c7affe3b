import { I32 } from "../arrays";
import { Matrix, weightedProducts } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { addScaled, copy, scale } from "../dense/vector";
import { Stack } from "../stack";
import { Element } from "./element";
import { polynomialCount, sampleMonomials } from "./monomials";
import { Polytope } from "./polytope";
import { ruleOn } from "./quadrature";
import { PrimalSpace } from "./space";
import { Vector3 } from "./vector3";

/**
 * Defines an element's last unknowns as its moments, filling their rows of `unknownsOfBasis`.
 * Returns the matrix from all its unknowns to its moments against the orthonormal basis.
 */
export function defineMoments(stack: Stack, space: PrimalSpace, element: Element): Matrix {
  const size = element.momentCount;
  const first = element.unknownCount - size;
  const moments = Matrix.zeros(stack, size, element.unknownCount);
  for (let a = 0; a < size; a++) moments.set(a, first + a, 1);

  const tests = space.monomialMoments ? monomialsInBasis(stack, space, element) : Matrix.identity(stack, size);
  for (let a = 0; a < size; a++) copy(size, tests.row(a), element.unknownsOfBasis.row(first + a));
  if (space.monomialMoments && !solveGeneral(tests, moments)) element.basis.defect = Infinity;
  return moments;
}

/** Turns rows that are an element's orthonormal moments into its moments against scaled monomials. */
export function toMonomialMoments(stack: Stack, space: PrimalSpace, element: Element, places: I32, rows: Matrix): void {
  const size = element.momentCount;
  if (size < 2) return;
  const tests = monomialsInBasis(stack, space, element);
  const changed = Matrix.zeros(stack, size, rows.columns);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) addScaled(rows.columns, tests.get(a, b), rows.row(places[b]), changed.row(a));
  }
  for (let a = 0; a < size; a++) copy(rows.columns, changed.row(a), rows.row(places[a]));
}

/** The monomials in (x − centroid) / diameter (rows), as combinations of the basis. */
function monomialsInBasis(stack: Stack, space: PrimalSpace, element: Element): Matrix {
  const basis = element.basis;
  const shape = basis.shape;
  const size = element.momentCount;
  if (size < 2) return Matrix.identity(stack, size);
  let degree = 1;
  while (polynomialCount(shape.dimension, degree) < size) degree++;
  const rule = ruleOn(stack, shape, space.productRule(shape.dimension, degree));
  const frame = scaledFrame(stack, shape, space.mesh.dimension);
  const monomials = sampleMonomials(stack, shape, frame, degree, rule.points, rule.count);
  const values = basis.sample(stack, rule.points, rule.count);
  const tests = weightedProducts(stack, size, monomials, rule.weights, size, values);
  scale(size * size, 1 / shape.measure, tests.entries);
  return tests;
}

/** The global axes in a cell. On a face, the first axis follows its first edge. */
function scaledFrame(stack: Stack, shape: Polytope, meshDimension: i32): Vector3 {
  const frame = changetype<Vector3>(stack.zeros(9));
  if (shape.dimension == meshDimension) {
    for (let axis = 0; axis < 3; axis++) frame.at(axis).components[axis] = 1;
  } else {
    frame.setScaled(1, shape.corners.at(1)).normalize();
    frame.at(1).addCross(shape.normal, frame);
  }
  scale(9, 1 / shape.diameter, frame.components);
  return frame;
}
