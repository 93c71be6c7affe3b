import { none, Stack } from "../stack";
import { Polytope } from "./polytope";
import { signedArea, Vector3 } from "./vector3";

/** Whether a point lies strictly on the inner side of every side of a polygon or polyhedron. */
export function seesWholeBoundary(shape: Polytope, point: Vector3): bool {
  const margin = 1e-12 * shape.measure;
  if (shape.dimension == 2) {
    const corners = shape.corners;
    for (let i = 0, before = shape.cornerCount - 1; i < shape.cornerCount; before = i++) {
      if (signedArea(shape.normal, point, corners.at(before), corners.at(i)) <= margin) return false;
    }
    return true;
  }
  for (let i = 0; i < shape.loopCount; i++) {
    const loop = shape.loops[i];
    if (loop.orientation * loop.area * loop.normal.dotDifference(loop.corners, point) <= margin) return false;
  }
  return true;
}

/** A point from which all of a polygon can be seen: its centroid if that serves. Absent if there is none. */
export function starCenter(stack: Stack, shape: Polytope): Vector3 {
  if (seesWholeBoundary(shape, shape.centroid)) return shape.centroid;
  // The kernel is what is left of a square around the polygon after clipping it by every side.
  let kernel = Vector3.row(stack, 4);
  let count = 4;
  for (let i = 0; i < 4; i++)
    kernel.at(i).set(i < 2 ? shape.diameter : -shape.diameter, i % 3 ? shape.diameter : -shape.diameter, 0);
  for (let side = 0; side < shape.cornerCount; side++) {
    const from = shape.corners.at(side);
    const to = shape.corners.at((side + 1) % shape.cornerCount);
    const clipped = Vector3.row(stack, 2 * count);
    let kept = 0;
    for (let i = 0, before = count - 1; i < count; before = i++) {
      const start = signedArea(shape.normal, from, to, kernel.at(before));
      const end = signedArea(shape.normal, from, to, kernel.at(i));
      if (start > 0 != end > 0) {
        clipped
          .at(kept++)
          .setScaled(end / (end - start), kernel.at(before))
          .addScaled(start / (start - end), kernel.at(i));
      }
      if (end > 0) clipped.at(kept++).setScaled(1, kernel.at(i));
    }
    kernel = clipped;
    count = kept;
  }
  const center = Vector3.zero(stack);
  for (let i = 0; i < count; i++) center.addScaled(1.0 / count, kernel.at(i));
  return count > 2 && seesWholeBoundary(shape, center) ? center : none<Vector3>();
}
