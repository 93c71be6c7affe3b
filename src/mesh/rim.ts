// A round outline is meshed by chords, but users speak of the curve.
import { listAt } from "../base/lists.js";
import type { Condition } from "../expression/condition.js";
import { distanceToVertex, locatorOf, nearestBoundaryFace } from "./locate.js";
import { vertexAt, type Mesh } from "./mesh.js";
import { pointOnCurve } from "./refine/curves.js";

/** A point may miss its curve by this share of an edge, since coordinates such as 0.70711 are rounded. */
const tolerance = 1e-3;

/** A point of a round shape may lie in the sliver between the curve and a chord. This moves it onto that chord. */
export function ontoRim(mesh: Mesh, point: number[]): number[] {
  const curves = mesh.curves?.filter(({ shape }) => !shape.segmented);
  if (!curves?.length || locatorOf(mesh).cellsAt(point).length > 0) return point;
  const { face } = nearestBoundaryFace(mesh, point);
  const curve = curves.find(({ faces }) => faces.includes(face));
  if (!curve) return point;
  const [start, end] = Array.from(listAt(mesh.faceVertices, face), (vertex) => vertexAt(mesh, vertex));
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const square = dx * dx + dy * dy;
  const heightOf = ([x, y]: readonly number[]): number => ((x - start[0]) * dy - (y - start[1]) * dx) / square;
  const along = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / square;
  const share = Math.min(Math.max(along, 0), 1);
  const [height, bulge] = [point, pointOnCurve(curve.shape, point[0], point[1])].map(heightOf);
  const isInSliver = Math.abs(along - share) <= tolerance && height >= 0 && height <= bulge + tolerance;
  return isInSliver ? [start[0] + share * dx, start[1] + share * dy] : point;
}

/**
 * The vertices at which a condition such as `x^2 + y^2 == 1` means the curve that they stand for, though they lie on one
 * of its chords: it holds at their place on the curve, and fails just inside.
 */
export function verticesMeantBy(mesh: Mesh, condition: Condition): Set<number> {
  const meant = new Set<number>();
  for (const { shape, faces } of mesh.curves ?? []) {
    for (const face of faces) {
      const ends = listAt(mesh.faceVertices, face);
      const length = distanceToVertex(mesh, ends[0], vertexAt(mesh, ends[1]));
      for (const vertex of ends) {
        const [x, y] = vertexAt(mesh, vertex);
        const [u, v] = pointOnCurve(shape, x, y);
        const isOnCurve = Math.hypot(u - x, v - y) <= 1e-9 * length;
        if (isOnCurve || !condition.holds([u, v, 0], length)) continue;
        const inward = (tolerance * length) / Math.hypot(u - shape.center[0], v - shape.center[1]);
        const inside = [u + inward * (shape.center[0] - u), v + inward * (shape.center[1] - v), 0];
        if (!condition.holds(inside, length)) meant.add(vertex);
      }
    }
  }
  return meant;
}
