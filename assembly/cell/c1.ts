// The C¹ polygon of order 2, with a value and two slopes at each vertex (Boffi, Gardini and Gastaldi,
// 2020). Its operators are Πv, the gradient's projection onto degree 1, and the second derivatives.
import { addProduct, Matrix, weightedProducts } from "../dense/small";
import { copy, dot, scale } from "../dense/vector";
import { List, Stack } from "../stack";
import { orthonormalize, plainBasis } from "./basis";
import { Batch, Element } from "./element";
import { C1Space, hermiteEdgeElement } from "./hermite";
import { Facet, monomialGram } from "./monomials";
import { cellPolytope } from "./polytope";
import { BoundaryTerms, derivativeProjector, integrateSides, makeProjection, remainderOf } from "./projectors";
import { Side, sideOf } from "./side";

/** How many polynomials have degree 1 at most. */
const linear = 3;
/** The place of ∂ₓ∂ₓ among the operators. ∂ₓ∂ᵧ, ∂ᵧ∂ₓ and ∂ᵧ∂ᵧ follow. */
const hessian = 3;

/** The second derivatives are projected onto the first `hessianSize` polynomials: 1 for their mean, or 3. */
export function buildC1Cells(batch: Batch, space: C1Space, hessianSize: i32): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    batch.accept(cellElement(batch.store, batch.scratch, space, batch.indices[batch.next], hessianSize));
    batch.scratch.top = mark;
  }
}

export function buildC1Faces(batch: Batch, space: C1Space): void {
  for (; batch.next < batch.count; batch.next++) {
    const ends = space.mesh.faceVertices.at(batch.indices[batch.next]);
    batch.accept(hermiteEdgeElement(batch.store, space, ends[0], ends[1]));
  }
}

function cellElement(store: Stack, scratch: Stack, space: C1Space, cell: i32, hessianSize: i32): Element {
  const shape = cellPolytope(store, space.mesh, cell);
  const vertices = space.mesh.cellVertices.at(cell);
  const count = shape.cornerCount;
  const basis = plainBasis(store, shape, 2);
  const element = Element.create(store, basis, space.unknownsAt(store, vertices, count), 3 * count, hessian + 4);
  element.nodeCount = count;
  element.nodes = shape.corners;
  const sides = scratch.list<Side>(count);
  for (let i = 0; i < count; i++) {
    const edge = hermiteEdgeElement(scratch, space, vertices[i], vertices[(i + 1) % count]);
    sides[i] = sideOf(scratch, element, edge, edge.basis.shape.normal, space.edgeRule);
  }
  const gram = monomialGram(scratch, shape, shape.whitening, 2, changetype<List<Facet>>(sides), count);
  orthonormalize(store, scratch, basis, gram, space.cellRule);

  element.unknownsOfBasis = Matrix.zeros(store, element.unknownCount, basis.size);
  const terms = integrateSides(scratch, element, sides, count, 2);
  fillSlopesOfBasis(element, terms, space.slopeLength);
  // ∫ ∂ᵢ∂ⱼv q = ∮ ∂ⱼv q nᵢ − ∫ ∂ⱼv ∂ᵢq. The first term alone gives the mean, which is all that Π needs.
  for (let i = 0; i < 4; i++) element.operators[hessian + i] = Matrix.zeros(store, hessianSize, element.unknownCount);
  for (let i = 0; i < count; i++) addGradientFluxes(scratch, element, sides[i], hessianSize);
  element.operators[0] = hessianProjector(store, element);
  for (let inner = 0; inner < 2; inner++) {
    const derivative = derivativeProjector(store, terms, inner, linear, element.value);
    element.operators[1 + inner] = derivative;
    for (let outer = 0; outer < 2; outer++) {
      addProduct(element.operators[hessian + 2 * outer + inner], -1, terms.derivatives[outer], derivative);
    }
  }

  // The stabilization weighs each slope times the cell's own diameter.
  element.remainder = remainderOf(store, element, element.value);
  scale(2 * count * element.unknownCount, shape.diameter / space.slopeLength, element.remainder.row(count));
  return element;
}

function fillSlopesOfBasis(element: Element, terms: BoundaryTerms, slopeLength: f64): void {
  const unknowns = element.unknownsOfBasis;
  for (let i = 0; i < 2 * element.nodeCount; i++) {
    for (let a = 0; a < unknowns.columns; a++) {
      const slope = dot(linear, terms.derivatives[i & 1].row(a), unknowns.row(i >> 1));
      unknowns.set(element.nodeCount + i, a, slopeLength * slope);
    }
  }
}

function addGradientFluxes(stack: Stack, element: Element, side: Side, size: i32): void {
  const mark = stack.top;
  const edge = side.element;
  const rule = side.rule;
  const values = element.basis.sample(stack, rule.points, rule.count);
  const products = weightedProducts(stack, size, values, rule.weights, edge.basis.size, side.faceBasis);
  for (let inner = 0; inner < 2; inner++) {
    const moments = Matrix.zeros(stack, size, edge.unknownCount);
    addProduct(moments, 1 / element.measure, products, edge.operators[1 + inner]);
    for (let outer = 0; outer < 2; outer++) {
      const target = element.operators[hessian + 2 * outer + inner];
      for (let a = 0; a < size; a++) {
        for (let i = 0; i < edge.unknownCount; i++)
          target.add(a, side.places[i], side.normal.components[outer] * moments.get(a, i));
      }
    }
  }
  stack.top = mark;
}

/** The quadratic with the mean second derivatives of v that is nearest to v at the vertices. */
function hessianProjector(stack: Stack, element: Element): Matrix {
  const count = element.unknownCount;
  const projector = Matrix.zeros(stack, element.basis.size, count);
  for (let a = 0; a < linear; a++) {
    for (let i = 0; i < element.nodeCount; i++) projector.set(a, i, element.unknownsOfBasis.get(i, a));
  }
  copy(count, element.operators[hessian].row(0), projector.row(linear));
  copy(count, element.operators[hessian + 1].row(0), projector.row(linear + 1));
  copy(count, element.operators[hessian + 3].row(0), projector.row(linear + 2));
  makeProjection(stack, element, projector);
  return projector;
}
