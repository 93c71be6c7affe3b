// The edge of a C¹ element: the value is a Hermite cubic, and the normal derivative is linear.
import { I32 } from "../arrays";
import { Matrix } from "../dense/small";
import { Stack } from "../stack";
import { plainBasis } from "./basis";
import { Element } from "./element";
import { MeshView } from "./mesh";
import { segment } from "./polytope";
import { SimplexRule } from "./quadrature";

/** The values at all vertices come first. Then each vertex has its two slopes, times `slopeLength`. */
@unmanaged
export class C1Space {
  mesh: MeshView;
  vertexCount: i32;
  slopeLength: f64;
  /** Exact to degree 5 on a segment, and to degree 4 on a triangle. */
  edgeRule: SimplexRule;
  cellRule: SimplexRule;

  /** In the same order: the values at some vertices, and then their slopes. */
  unknownsAt(stack: Stack, vertices: I32, count: i32): I32 {
    const unknowns = stack.integers(3 * count);
    for (let i = 0; i < count; i++) {
      unknowns[i] = vertices[i];
      for (let axis = 0; axis < 2; axis++) unknowns[count + 2 * i + axis] = this.vertexCount + 2 * vertices[i] + axis;
    }
    return unknowns;
  }
}

/** Its operators are the traces of the value and of both derivatives. */
export function hermiteEdgeElement(stack: Stack, space: C1Space, from: i32, to: i32): Element {
  const shape = segment(stack, space.mesh, from, to);
  const ends = stack.integers(2);
  ends[0] = min(from, to);
  ends[1] = max(from, to);
  const element = Element.create(stack, plainBasis(stack, shape, 3), space.unknownsAt(stack, ends, 2), 6, 3);
  element.nodeCount = 2;
  element.nodes = shape.corners;
  // No moment gives the slopes of a polynomial, so the cell finds them itself.
  element.unknownsOfBasis = Matrix.zeros(stack, 6, 4);
  for (let i = 0; i < 3; i++) element.operators[i] = Matrix.zeros(stack, i == 0 ? 4 : 3, 6);
  for (let end = 0; end < 2; end++) {
    const sign = 2.0 * end - 1;
    addCubic(element, end, 0.5, 0.5 * sign, 0, 0);
    for (let axis = 0; axis < 2; axis++) {
      const unknown = 2 + 2 * end + axis;
      const slope = (0.25 * shape.corners.at(1).components[axis]) / space.slopeLength;
      const across = (0.5 * shape.normal.components[axis]) / space.slopeLength;
      addCubic(element, unknown, 0, 0, slope, slope * sign);
      for (let j = 0; j < 2; j++) {
        element.operators[1 + j].add(0, unknown, across * shape.normal.components[j]);
        element.operators[1 + j].add(1, unknown, (across * sign * shape.normal.components[j]) / sqrt(3.0));
      }
    }
  }
  return element;
}

/**
 * The cubic Σ cₙ Pₙ(ξ) whose values at ξ = ±1 are mean ± rise, and whose slopes there are slope ± bend,
 * with its derivative along the edge. The basis is √(2n + 1) Pₙ.
 */
function addCubic(element: Element, unknown: i32, mean: f64, rise: f64, slope: f64, bend: f64): void {
  const c2 = bend / 3;
  const c3 = (slope - rise) / 5;
  element.value.set(0, unknown, mean - c2);
  element.value.set(1, unknown, (rise - c3) / sqrt(3.0));
  element.value.set(2, unknown, c2 / sqrt(5.0));
  element.value.set(3, unknown, c3 / sqrt(7.0));
  const span = element.basis.shape.corners.at(1);
  for (let axis = 0; axis < 2; axis++) {
    const stretch = (2 * span.components[axis]) / span.dot(span);
    const derivative = element.operators[1 + axis];
    derivative.add(0, unknown, stretch * rise);
    derivative.add(1, unknown, stretch * sqrt(3.0) * c2);
    derivative.add(2, unknown, stretch * sqrt(5.0) * c3);
  }
}
