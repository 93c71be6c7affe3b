// Elements on which the function is a known polynomial, so that they need no sides of their own.
import { Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { exists, none, Stack } from "../stack";
import { gramFromValues, orthonormalize, plainBasis } from "./basis";
import { Element } from "./element";
import { defineMoments } from "./moments";
import { polygon, segment } from "./polytope";
import { ruleOn } from "./quadrature";
import { countOn, PrimalSpace } from "./space";
import { Vector3 } from "./vector3";

/**
 * An edge of a conforming element, with values at the Gauss–Lobatto points. Its operator depends on its order alone, so
 * it takes that of an `earlier` edge if it can.
 */
export function nodalEdgeElement(
  stack: Stack,
  space: PrimalSpace,
  edge: i32,
  from: i32,
  to: i32,
  earlier: Element = none<Element>(),
): Element {
  const order = 1 + countOn(space.edgeStarts, edge);
  const shape = segment(stack, space.mesh, from, to);
  const basis = plainBasis(stack, shape, order);
  const element = Element.create(stack, basis, space.unknownsOfEdge(stack, edge, from, to), order + 1, 1);
  element.nodeCount = order + 1;
  element.nodes = Vector3.row(stack, order + 1);
  for (let i = 0; i <= order; i++) {
    element.nodes.at(i).setScaled(i < 2 ? i : space.edgeNodes[order][i - 2], shape.corners.at(1));
  }
  if (exists(earlier) && earlier.unknownCount == order + 1) {
    element.operators[0] = earlier.value;
    return element;
  }
  const atNodes = basis.sample(stack, element.nodes, order + 1);
  const vandermonde = Matrix.uninitialized(stack, order + 1, order + 1);
  for (let i = 0; i <= order; i++) for (let a = 0; a <= order; a++) vandermonde.set(i, a, atNodes.get(a, i));
  element.operators[0] = Matrix.identity(stack, order + 1);
  solveGeneral(vandermonde, element.value);
  return element;
}

/** A face of a nonconforming element, with moments up to one degree below the space's order. */
export function momentFaceElement(store: Stack, scratch: Stack, space: PrimalSpace, face: i32): Element {
  const mesh = space.mesh;
  const vertices = mesh.faceVertices.at(face);
  const shape =
    mesh.dimension == 2
      ? segment(store, mesh, vertices[0], vertices[1])
      : polygon(store, mesh, vertices, mesh.faceVertices.lengthAt(face));
  const basis = plainBasis(store, shape, space.order - 1);
  if (shape.dimension == 2 && basis.degree > 0) {
    const simplex = space.productRule(2, basis.degree);
    orthonormalize(store, scratch, basis, gramFromValues(scratch, basis, ruleOn(scratch, shape, simplex)), simplex);
  }
  const unknowns = store.integers(basis.size);
  const element = Element.create(store, basis, unknowns, space.listFace(face, unknowns), 1);
  element.momentCount = basis.size;
  element.unknownsOfBasis = Matrix.zeros(store, basis.size, basis.size);
  element.operators[0] = defineMoments(scratch, space, element).top(store, basis.size);
  return element;
}
