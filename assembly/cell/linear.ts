// The conforming element of order 1 in closed form: the mean gradient of a shape function is a sum over the boundary.
import { Matrix } from "../dense/small";
import { Stack } from "../stack";
import { plainBasis } from "./basis";
import { Element } from "./element";
import { MeshView } from "./mesh";
import { cellPolytope, Loop, Polytope } from "./polytope";
import { signedArea, Vector3 } from "./vector3";

export function linearElement(stack: Stack, mesh: MeshView, cell: i32): Element {
  const shape = cellPolytope(stack, mesh, cell);
  const dimension = shape.dimension;
  const count = shape.cornerCount;
  const element = Element.create(stack, plainBasis(stack, shape, 1), mesh.cellVertices.at(cell), count, 1 + dimension);
  element.nodeCount = count;
  element.nodes = shape.corners;
  const value = Matrix.uninitialized(stack, 1 + dimension, count);
  element.operators[0] = value;
  for (let axis = 0; axis < dimension; axis++) element.operators[1 + axis] = Matrix.uninitialized(stack, 1, count);
  // On a simplex the function is linear, and nothing remains.
  const remainder = Matrix.uninitialized(stack, count > dimension + 1 ? count : 0, count);
  element.remainder = remainder;

  const mark = stack.top;
  const gradients = dimension == 2 ? polygonGradients(stack, shape) : polyhedronGradients(stack, mesh, cell, element);
  const middle = meanOf(stack, shape.corners, count);
  const share = 1.0 / count;
  for (let i = 0; i < count; i++) {
    const gradient = gradients.at(i);
    value.set(0, i, share + gradient.dotDifference(shape.centroid, middle));
    for (let axis = 0; axis < dimension; axis++) {
      value.set(1 + axis, i, gradient.dot(shape.axes.at(axis)));
      element.operators[1 + axis].set(0, i, gradient.components[axis]);
    }
    for (let node = 0; node < remainder.rows; node++) {
      remainder.set(node, i, (node == i ? 1 : 0) - share - gradient.dotDifference(shape.corners.at(node), middle));
    }
  }
  stack.top = mark;
  return element;
}

function polygonGradients(stack: Stack, shape: Polytope): Vector3 {
  const count = shape.cornerCount;
  const gradients = Vector3.row(stack, count);
  const factor = 0.5 / shape.measure;
  for (let i = 0; i < count; i++) {
    const before = shape.corners.at(i > 0 ? i - 1 : count - 1);
    const after = shape.corners.at(i + 1 < count ? i + 1 : 0);
    gradients.at(i).set(factor * (after.y - before.y), factor * (before.x - after.x), 0);
  }
  return gradients;
}

/** ∫_F φ is |F| times the face's own projection of φ at the face's centroid. */
function polyhedronGradients(stack: Stack, mesh: MeshView, cell: i32, element: Element): Vector3 {
  const shape = element.basis.shape;
  const gradients = changetype<Vector3>(stack.zeros(3 * shape.cornerCount));
  for (let index = 0; index < shape.loopCount; index++) {
    const loop = shape.loops[index];
    const count = loop.cornerCount;
    const vertices = mesh.faceVertices.at(mesh.cellFaces.at(cell)[index]);
    const middle = meanOf(stack, loop.corners, count);
    const centroid = centroidOf(stack, loop, middle);
    for (let i = 0; i < count; i++) {
      const before = loop.corners.at(i > 0 ? i - 1 : count - 1);
      const after = loop.corners.at(i + 1 < count ? i + 1 : 0);
      const tilt = signedArea(loop.normal, middle, centroid, after) - signedArea(loop.normal, middle, centroid, before);
      const integral = loop.area / count + tilt;
      gradients.at(element.placeOf(vertices[i])).addScaled((loop.orientation * integral) / shape.measure, loop.normal);
    }
  }
  return gradients;
}

function meanOf(stack: Stack, points: Vector3, count: i32): Vector3 {
  const mean = Vector3.zero(stack);
  for (let i = 0; i < count; i++) mean.addScaled(1, points.at(i));
  return mean.setScaled(1.0 / count, mean);
}

function centroidOf(stack: Stack, loop: Loop, middle: Vector3): Vector3 {
  const centroid = Vector3.row(stack, 1).setScaled(1.0 / 3, middle);
  for (let i = 0, before = loop.cornerCount - 1; i < loop.cornerCount; before = i++) {
    const share = signedArea(loop.normal, middle, loop.corners.at(before), loop.corners.at(i)) / (3 * loop.area);
    centroid.addScaled(share, loop.corners.at(before)).addScaled(share, loop.corners.at(i));
  }
  return centroid;
}
