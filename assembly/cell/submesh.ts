// Polyhedra of order 1 whose functions are linear on tetrahedra of their own vertices (Böhm et al., 2021).
import { F64, I32 } from "../arrays";
import { addTransposeProduct, Matrix } from "../dense/small";
import { addScaled, clear, dot, scale } from "../dense/vector";
import { List, Stack } from "../stack";
import { Batch, Element } from "./element";
import { IndexLists } from "./mesh";
import { signedArea, Vector3 } from "./vector3";


@unmanaged
export class Submesh {
  /** Three vertices each, counter-clockwise about the face's normal. */
  faceTriangles: IndexLists;
  /** Those that the cell's apex is joined to, counter-clockwise from outside. */
  cellTriangles: IndexLists;
  /** A vertex for each cell, or −1 if its apex lies inside. */
  apexes: I32;
  /** For each cell, that inner apex, measured from its first vertex. */
  centers: F64;
}

/** The integrals of the products of two derivatives, each less its mean. They follow the usual operators. */
@inline
export function fluctuationOf(element: Element, testOperator: i32, trialOperator: i32): Matrix {
  return element.operators[3 * testOperator + trialOperator];
}

/** Makes each cell's gradient the mean over its tetrahedra, and adds the fluctuations about that mean. */
export function useSubmeshInCells(batch: Batch, submesh: Submesh): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const count = element.unknownCount;
    const cell = batch.indices[batch.next];
    const volumes = scratch.reals(submesh.cellTriangles.lengthAt(cell) / 3);
    const gradients = gradientsOf(scratch, element, submesh, cell, volumes);
    const operators = batch.store.list<Matrix>(13);
    operators[0] = element.value;
    for (let axis = 0; axis < 3; axis++) {
      const rows = gradients[axis];
      const mean = Matrix.zeros(batch.store, 1, count);
      for (let t = 0; t < rows.rows; t++) addScaled(count, volumes[t] / element.measure, rows.row(t), mean.entries);
      for (let t = 0; t < rows.rows; t++) {
        addScaled(count, -1, mean.entries, rows.row(t));
        scale(count, sqrt(volumes[t]), rows.row(t));
      }
      operators[1 + axis] = mean;
    }
    for (let pair = 0; pair < 9; pair++) {
      operators[4 + pair] = Matrix.zeros(batch.store, count, count);
      addTransposeProduct(operators[4 + pair], 1, gradients[pair / 3], gradients[pair % 3]);
    }
    element.operators = operators;
    scratch.top = mark;
  }
}

/** Makes the mean of a function on each face that over its triangles, so that tractions agree with the gradient. */
export function useSubmeshOnFaces(batch: Batch, submesh: Submesh): void {
  for (let index = 0; index < batch.count; index++) {
    const element = batch.elements[index];
    const shape = element.basis.shape;
    const mean = element.value.row(0);
    const face = batch.indices[index];
    const triangles = submesh.faceTriangles.at(face);
    clear(element.unknownCount, mean);
    for (let k = 0; k < submesh.faceTriangles.lengthAt(face); k += 3) {
      const a = element.placeOf(triangles[k]);
      const b = element.placeOf(triangles[k + 1]);
      const c = element.placeOf(triangles[k + 2]);
      const area = signedArea(shape.normal, shape.corners.at(a), shape.corners.at(b), shape.corners.at(c));
      const share = area / (3 * shape.measure);
      mean[a] += share;
      mean[b] += share;
      mean[c] += share;
    }
  }
}

/** For each axis, the derivative in each tetrahedron (row) of each vertex's function (column). Also fills `volumes`. */
function gradientsOf(stack: Stack, element: Element, submesh: Submesh, cell: i32, volumes: F64): List<Matrix> {
  const corners = element.basis.shape.corners;
  const triangles = submesh.cellTriangles.at(cell);
  const count = submesh.cellTriangles.lengthAt(cell) / 3;
  const inner = submesh.apexes[cell] < 0;
  const apexPlace = inner ? -1 : element.placeOf(submesh.apexes[cell]);
  const apex = inner ? changetype<Vector3>(submesh.centers).at(cell) : corners.at(apexPlace);
  const gradients = stack.list<Matrix>(3);
  for (let axis = 0; axis < 3; axis++) gradients[axis] = Matrix.zeros(stack, count, element.unknownCount);
  const ofApex = Matrix.zeros(stack, count, 3);
  const edges = Vector3.row(stack, 3);
  const normal = Vector3.zero(stack);
  const places = stack.integers(3);
  for (let t = 0; t < count; t++) {
    for (let k = 0; k < 3; k++) {
      places[k] = element.placeOf(triangles[3 * t + k]);
      edges.at(k).setDifference(corners.at(places[k]), apex);
    }
    const determinant = normal.set(0, 0, 0).addCross(edges.at(1), edges.at(2)).dot(edges);
    volumes[t] = determinant / 6;
    for (let k = 0; k < 3; k++) {
      normal.set(0, 0, 0).addCross(edges.at((k + 1) % 3), edges.at((k + 2) % 3));
      for (let axis = 0; axis < 3; axis++) {
        gradients[axis].set(t, places[k], normal.components[axis] / determinant);
        ofApex.add(t, axis, -normal.components[axis] / determinant);
      }
    }
  }
  const weights = stack.zeros(element.unknownCount);
  if (inner) harmonicWeights(gradients, ofApex, volumes, weights);
  else weights[apexPlace] = 1;
  for (let axis = 0; axis < 3; axis++) {
    for (let t = 0; t < count; t++)
      addScaled(element.unknownCount, ofApex.get(t, axis), weights, gradients[axis].row(t));
  }
  return gradients;
}

/** The value at an inner apex that makes ∫ |∇u|² least. It is exact for linear functions, whatever the material. */
function harmonicWeights(gradients: List<Matrix>, ofApex: Matrix, volumes: F64, weights: F64): void {
  const count = gradients[0].columns;
  let own = 0.0;
  for (let t = 0; t < ofApex.rows; t++) {
    own += volumes[t] * dot(3, ofApex.row(t), ofApex.row(t));
    for (let axis = 0; axis < 3; axis++)
      addScaled(count, volumes[t] * ofApex.get(t, axis), gradients[axis].row(t), weights);
  }
  scale(count, -1 / own, weights);
}
