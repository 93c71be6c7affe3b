// The conforming element of any order. One routine serves a polygon, a face in space and a polyhedron, since each
// meets its boundary only through the elements of one dimension less.
import { I32 } from "../arrays";
import { Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { exists, List, none, Stack } from "../stack";
import { orthonormalize, plainBasis } from "./basis";
import { Batch, Element } from "./element";
import { linearElement } from "./linear";
import { defineMoments } from "./moments";
import { Facet, monomialGram, polynomialCount } from "./monomials";
import { cellPolytope, polygon, segment } from "./polytope";
import {
  derivativeOf,
  derivativeProjector,
  ellipticProjector,
  integrateSides,
  nodeMean,
  remainderOf,
  valueProjector,
} from "./projectors";
import { Side, sideOf } from "./side";
import { countOn, PrimalSpace } from "./space";
import { Vector3 } from "./vector3";

/** Which of its projectors an element is to offer. */
@unmanaged
export class Projection {
  /** The derivatives of Π∇v, in place of the L² projections of the derivatives of v. */
  ellipticGradient: i32;
  /** The remainder of Π⁰, in place of that of Π∇. */
  valueRemainder: i32;
  /** The value's projection onto two degrees less, or its mean over the vertices at order 1, in place of Π⁰. */
  lowValue: i32;
  /** At order 1: the general routine, in place of the closed form. */
  general: i32;
}

export function buildPrimalCells(batch: Batch, space: PrimalSpace, projection: Projection): void {
  const mark = batch.scratch.top;
  const closedForm = space.order == 1 && !projection.general && !projection.lowValue;
  for (; batch.next < batch.count; batch.next++) {
    const cell = batch.indices[batch.next];
    if (closedForm) batch.accept(linearElement(batch.store, space.mesh, cell));
    else batch.accept(cellElement(batch.store, batch.scratch, space, cell, projection));
    batch.scratch.top = mark;
  }
}

export function buildPrimalFaces(batch: Batch, space: PrimalSpace): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    batch.accept(faceElement(batch.store, batch.scratch, space, batch.indices[batch.next]));
    batch.scratch.top = mark;
  }
}

function cellElement(store: Stack, scratch: Stack, space: PrimalSpace, cell: i32, projection: Projection): Element {
  const mesh = space.mesh;
  const basis = plainBasis(store, cellPolytope(store, mesh, cell), space.order);
  const lists = space.cellUnknowns;
  const element = Element.create(store, basis, lists.at(cell), lists.lengthAt(cell), 1 + mesh.dimension);
  const sides =
    mesh.dimension == 2
      ? polygonSides(scratch, space, element, mesh.cellVertices.at(cell), mesh.cellFaces.at(cell))
      : polyhedronSides(scratch, space, element, cell);
  project(store, scratch, space, element, sides, mesh.cellFaces.lengthAt(cell), projection);
  return element;
}

function faceElement(store: Stack, scratch: Stack, space: PrimalSpace, face: i32): Element {
  const mesh = space.mesh;
  const vertices = mesh.faceVertices.at(face);
  if (mesh.dimension == 2) return edgeElement(store, space, face, vertices[0], vertices[1]);

  const sideCount = mesh.faceVertices.lengthAt(face);
  const unknowns = store.integers(space.listFace(face, none<I32>()));
  const basis = plainBasis(store, polygon(store, mesh, vertices, sideCount), space.order);
  const element = Element.create(store, basis, unknowns, space.listFace(face, unknowns), 1);
  const edges = exists(mesh.faceEdges) ? mesh.faceEdges.at(face) : none<I32>();
  project(
    store,
    scratch,
    space,
    element,
    polygonSides(scratch, space, element, vertices, edges),
    sideCount,
    none<Projection>(),
  );
  return element;
}

/** On an edge the function is a polynomial, known from its values at the Gauss–Lobatto points. */
function edgeElement(stack: Stack, space: PrimalSpace, edge: i32, from: i32, to: i32): Element {
  const order = 1 + countOn(space.edgeStarts, edge);
  const shape = segment(stack, space.mesh, from, to);
  const basis = plainBasis(stack, shape, order);
  const element = Element.create(stack, basis, space.unknownsOfEdge(stack, edge, from, to), order + 1, 1);
  element.nodeCount = order + 1;
  element.nodes = Vector3.row(stack, order + 1);
  for (let i = 0; i <= order; i++) {
    element.nodes.at(i).setScaled(i < 2 ? i : space.edgeNodes[order][i - 2], shape.corners.at(1));
  }
  const atNodes = basis.sample(stack, element.nodes, order + 1);
  const vandermonde = Matrix.uninitialized(stack, order + 1, order + 1);
  for (let i = 0; i <= order; i++) for (let a = 0; a <= order; a++) vandermonde.set(i, a, atNodes.get(a, i));
  element.operators[0] = Matrix.identity(stack, order + 1);
  solveGeneral(vandermonde, element.value);
  return element;
}

function polygonSides(stack: Stack, space: PrimalSpace, owner: Element, vertices: I32, edges: I32): List<Side> {
  const shape = owner.basis.shape;
  const count = shape.cornerCount;
  const sides = stack.list<Side>(count);
  for (let i = 0; i < count; i++) {
    const next = i + 1 < count ? i + 1 : 0;
    const edge = edgeElement(stack, space, edges.given ? edges[i] : 0, vertices[i], vertices[next]);
    const along = Vector3.row(stack, 1).setDifference(shape.corners.at(next), shape.corners.at(i));
    const normal = Vector3.zero(stack).addCross(along, shape.normal);
    normal.normalize();
    sides[i] = sideOf(stack, owner, edge, normal, space.productRule(1, max(owner.basis.degree, edge.basis.degree)));
  }
  return sides;
}

function polyhedronSides(stack: Stack, space: PrimalSpace, owner: Element, cell: i32): List<Side> {
  const shape = owner.basis.shape;
  const sides = stack.list<Side>(shape.loopCount);
  for (let i = 0; i < shape.loopCount; i++) {
    const face = faceElement(stack, stack, space, space.mesh.cellFaces.at(cell)[i]);
    const normal = Vector3.row(stack, 1).setScaled(shape.loops[i].orientation, shape.loops[i].normal);
    sides[i] = sideOf(stack, owner, face, normal, space.productRule(2, owner.basis.degree));
  }
  return sides;
}

/** Completes an element from its sides. Without a projection it is a face, which offers its value alone. */
function project(
  store: Stack,
  scratch: Stack,
  space: PrimalSpace,
  element: Element,
  sides: List<Side>,
  sideCount: i32,
  projection: Projection,
): void {
  const basis = element.basis;
  const shape = basis.shape;
  const order = basis.degree;
  const gram = monomialGram(scratch, shape, shape.whitening, order, changetype<List<Facet>>(sides), sideCount);
  orthonormalize(store, scratch, basis, gram, space.productRule(shape.dimension, order));
  gatherFromSides(store, element, sides, sideCount);

  element.unknownsOfBasis = Matrix.zeros(store, element.unknownCount, basis.size);
  const terms = integrateSides(scratch, element, sides, sideCount, space.mesh.dimension);
  const moments = defineMoments(scratch, space, element, order - 2);
  const elliptic = ellipticProjector(scratch, element, terms, order, moments);
  element.operators[0] = valueProjector(store, elliptic, moments);
  if (!exists(projection)) return;

  const size = polynomialCount(shape.dimension, order - 1);
  for (let axis = 0; axis < shape.dimension; axis++) {
    element.operators[1 + axis] = projection.ellipticGradient
      ? derivativeOf(store, terms, axis, size, elliptic)
      : derivativeProjector(store, terms, axis, size, element.value);
  }
  element.remainder = remainderOf(store, element, projection.valueRemainder ? element.value : elliptic);
  if (projection.lowValue)
    element.operators[0] = moments.rows > 0 ? moments.top(store, moments.rows) : nodeMean(store, element);
}

/** An element's nodes are those of its sides, and it is no more accurate than they are. */
function gatherFromSides(stack: Stack, element: Element, sides: List<Side>, sideCount: i32): void {
  element.nodes = Vector3.row(stack, element.unknownCount);
  for (let index = 0; index < sideCount; index++) {
    const side = sides[index];
    element.basis.defect = max(element.basis.defect, side.element.basis.defect);
    for (let i = 0; i < side.element.nodeCount; i++) {
      element.nodes.at(side.places[i]).setScaled(1, side.nodes.at(i));
      element.nodeCount = max(element.nodeCount, side.places[i] + 1);
    }
  }
}
