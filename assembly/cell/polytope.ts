// The geometry of one segment, polygon or polyhedron.
import { I32 } from "../arrays";
import { List, none, Stack } from "../stack";
import { MeshView } from "./mesh";
import { signedArea, Vector3 } from "./vector3";

/** A flat polygon in space. */
@unmanaged
export class Loop {
  cornerCount: i32;
  corners: Vector3;
  /** Of unit length. The corners run counter-clockwise about it. */
  normal: Vector3;
  area: f64;
  /** For a face of a polyhedron: 1 if the normal points out of it, and −1 if it points in. */
  orientation: f64;
}

/** Positions are measured from `origin`, the first vertex, so that a mesh far from zero loses no digits. */
@unmanaged
export class Polytope {
  /** Its own: 1 for a segment, whatever space it lies in. */
  dimension: i32;
  cornerCount: i32;
  corners: Vector3;
  origin: Vector3;
  centroid: Vector3;
  /** Of a polygon, or of a segment in the plane. */
  normal: Vector3;
  /** ξᵢ = whitening[i] · (x − centroid) are coordinates of zero mean and unit covariance, however thin the shape. */
  whitening: Vector3;
  /** The way back: x = centroid + Σ ξᵢ axes[i]. */
  axes: Vector3;
  /** The faces of a polyhedron, or a polygon itself. */
  loopCount: i32;
  loops: List<Loop>;
  measure: f64;
  diameter: f64;
}

export function cellPolytope(stack: Stack, mesh: MeshView, cell: i32): Polytope {
  if (mesh.dimension == 3) return polyhedron(stack, mesh, cell);
  return polygon(stack, mesh, mesh.cellVertices.at(cell), mesh.cellVertices.lengthAt(cell));
}

/** It starts from the lower vertex number, whichever way it is given. Its normal is on the right of from → to. */
export function segment(stack: Stack, mesh: MeshView, from: i32, to: i32): Polytope {
  const ends = stack.integers(2);
  ends[0] = min(from, to);
  ends[1] = max(from, to);
  const shape = withCorners(stack, mesh, 1, ends, 2);
  const span = shape.corners.at(1);
  const length = shape.diameter;
  shape.measure = length;
  shape.centroid.setScaled(0.5, span);
  shape.normal = Vector3.row(stack, 1).set(span.y, -span.x, 0);
  shape.normal.setScaled((from < to ? 1 : -1) / length, shape.normal);
  shape.axes.setScaled(1 / sqrt(12.0), span);
  shape.whitening.setScaled(sqrt(12.0) / (length * length), span);
  return shape;
}

export function polygon(stack: Stack, mesh: MeshView, vertices: I32, count: i32): Polytope {
  const shape = withCorners(stack, mesh, 2, vertices, count);
  const loop = loopOf(stack, shape.corners, count);
  shape.normal = loop.normal;
  shape.loopCount = 1;
  shape.loops = stack.list<Loop>(1);
  shape.loops[0] = loop;
  integrateOverCones(stack, shape);
  return shape;
}

function polyhedron(stack: Stack, mesh: MeshView, cell: i32): Polytope {
  const shape = withCorners(stack, mesh, 3, mesh.cellVertices.at(cell), mesh.cellVertices.lengthAt(cell));
  shape.loopCount = mesh.cellFaces.lengthAt(cell);
  shape.loops = stack.list<Loop>(shape.loopCount);
  for (let i = 0; i < shape.loopCount; i++) {
    const face = mesh.cellFaces.at(cell)[i];
    const count = mesh.faceVertices.lengthAt(face);
    const loop = loopOf(stack, mesh.cornersOf(stack, mesh.faceVertices.at(face), count, shape.origin), count);
    loop.orientation = mesh.orientation(cell, face);
    shape.loops[i] = loop;
  }
  integrateOverCones(stack, shape);
  return shape;
}

function withCorners(stack: Stack, mesh: MeshView, dimension: i32, vertices: I32, count: i32): Polytope {
  const shape = stack.make<Polytope>();
  const vectors = Vector3.row(stack, 2 + 2 * dimension);
  shape.dimension = dimension;
  shape.origin = mesh.position(vertices[0], vectors);
  shape.centroid = vectors.at(1);
  shape.whitening = vectors.at(2);
  shape.axes = vectors.at(2 + dimension);
  shape.normal = none<Vector3>();
  shape.loopCount = 0;
  shape.cornerCount = count;
  const corners = mesh.cornersOf(stack, vertices, count, shape.origin);
  shape.corners = corners;
  let farthest = 0.0;
  for (let i = 1; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const distance = corners.at(i).squaredDistance(corners.at(j));
      if (distance > farthest) farthest = distance;
    }
  }
  shape.diameter = sqrt(farthest);
  return shape;
}

/** The normal comes from the whole loop (Newell's sum), since any three corners may be in line. */
function loopOf(stack: Stack, corners: Vector3, count: i32): Loop {
  const loop = stack.make<Loop>();
  const normal = Vector3.zero(stack);
  const mark = stack.top;
  const spokes = Vector3.row(stack, 2);
  for (let i = 1; i + 1 < count; i++) {
    normal.addCross(
      spokes.setDifference(corners.at(i), corners),
      spokes.at(1).setDifference(corners.at(i + 1), corners),
    );
  }
  stack.top = mark;
  loop.cornerCount = count;
  loop.corners = corners;
  loop.normal = normal;
  loop.area = 0.5 * normal.normalize();
  loop.orientation = 1;
  return loop;
}

/** The measure, centroid and covariance, summed over signed simplices from the origin. No convexity is needed. */
function integrateOverCones(stack: Stack, shape: Polytope): void {
  const mark = stack.top;
  const covariance = changetype<Vector3>(stack.zeros(9));
  const sum = Vector3.row(stack, 1);
  const dimension = shape.dimension;
  const centroid = shape.centroid.set(0, 0, 0);
  let measure = 0.0;
  for (let index = 0; index < shape.loopCount; index++) {
    const loop = shape.loops[index];
    const first = loop.corners;
    const height = dimension == 2 ? 1 : (loop.orientation * loop.normal.dot(first)) / 3;
    for (let i = 1; i + 1 < loop.cornerCount; i++) {
      const second = first.at(i);
      const third = first.at(i + 1);
      const part = height * signedArea(loop.normal, first, second, third);
      sum.setScaled(1, first).addScaled(1, second).addScaled(1, third);
      measure += part;
      centroid.addScaled(part, sum);
      // On a simplex with corners v, the mean of x xᵀ is (Σ v vᵀ + Σv Σvᵀ) / ((d + 1)(d + 2)).
      if (dimension == 3) addOuterSquare(covariance, part, first);
      addOuterSquare(covariance, part, second);
      addOuterSquare(covariance, part, third);
      addOuterSquare(covariance, part, sum);
    }
  }
  shape.measure = measure;
  centroid.setScaled(1 / (measure * (dimension + 1)), centroid);
  const toMean = 1 / (measure * (dimension + 1) * (dimension + 2));
  for (let i = 0; i < 3; i++) covariance.at(i).setScaled(toMean, covariance.at(i));
  addOuterSquare(covariance, -1, centroid);
  whiten(shape, covariance);
  stack.top = mark;
}


@inline
function addOuterSquare(rows: Vector3, factor: f64, v: Vector3): void {
  rows.addScaled(factor * v.x, v);
  rows.at(1).addScaled(factor * v.y, v);
  rows.at(2).addScaled(factor * v.z, v);
}

/** A Cholesky factorization of the covariance, widest direction first. It stops at the shape's own dimension. */
function whiten(shape: Polytope, covariance: Vector3): void {
  const variances = covariance.components;
  const noise = 1e-16 * (variances[0] + variances[4] + variances[8]);
  let used = 0;
  for (let i = 0; i < shape.dimension; i++) {
    let pivot = -1;
    // The factor 2 keeps round-off from choosing between equal directions.
    for (let axis = 0; axis < 3; axis++) {
      if (!(used & (1 << axis)) && (pivot < 0 || variances[4 * axis] > 2 * abs(variances[4 * pivot]) + noise))
        pivot = axis;
    }
    used |= 1 << pivot;
    variances[4 * pivot] = max(variances[4 * pivot], noise);
    const inverse = 1 / sqrt(variances[4 * pivot]);
    const axis = shape.axes.at(i).setScaled(inverse, covariance.at(pivot));
    const row = shape.whitening.at(i).set(0, 0, 0);
    row.components[pivot] = inverse;
    for (let j = 0; j < i; j++) row.addScaled(-inverse * shape.axes.at(j).components[pivot], shape.whitening.at(j));
    if (i + 1 < shape.dimension) addOuterSquare(covariance, -1, axis);
  }
}
