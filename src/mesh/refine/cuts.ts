// Ways to cut one polygon.
import { indices } from "../../base/lists.js";
import { measurePolygon } from "../geometry.js";
import { clearance, cornersOf, edgeLength, kernelOf, noiseOf, triangulate } from "../polygon.js";
import type { Splitter } from "./splitter.js";

/** Plans the cuts of one polygon. One that makes none leaves it whole. */
export type Cut = (splitter: Splitter, polygon: number) => void;

/** A triangle becomes four like it. Any other polygon is cut about its centroid. */
export const cutEvenly: Cut = (splitter, polygon) => {
  const points = splitter.pointsOf(polygon);
  const corners = cornersOf(points);
  if (corners.length !== 3) return cutAboutCenter(splitter, polygon, points, corners, shapelyClearance);
  if (isTooThin(points, measure(points))) return;
  const [a, b, c] = sideMidpoints(splitter, polygon, points, corners);
  splitter.cutByChords(polygon, [a, b, b, c, c, a]);
};

/**
 * Joins the centroid to the middle of each side, which gives one piece for each corner. Hanging vertices are no
 * corners.
 */
export const cutAboutCentroid: Cut = (splitter, polygon) => {
  const points = splitter.pointsOf(polygon);
  cutAboutCenter(splitter, polygon, points, cornersOf(points), safeClearance);
};

/** The same with every vertex for a corner, so that all pieces are quadrilaterals (Mora, Rivera and Rodríguez, 2017). */
export const cutAboutCentroidByEdges: Cut = (splitter, polygon) => {
  const points = splitter.pointsOf(polygon);
  cutAboutCenter(splitter, polygon, points, [...indices(points.length / 2)], safeClearance);
};

// The least distance from the hub to the line of an edge, over the area divided by the perimeter. The centroid of a
// convex polygon has 2/3 or more. The higher bound keeps the pieces at a reflex corner from growing thinner with each
// cut.
const safeClearance = 0.01;
const shapelyClearance = 0.5;

const centroid = new Float64Array(2);

/** Where the centroid cannot see the whole boundary that of the kernel serves, and without a kernel we triangulate. */
function cutAboutCenter(
  splitter: Splitter,
  polygon: number,
  points: number[],
  corners: number[],
  leastClearance: number,
): void {
  const area = measure(points);
  if (corners.length < 3 || isTooThin(points, area)) return;
  const outline =
    2 * corners.length === points.length ? points : corners.flatMap((k) => [points[2 * k], points[2 * k + 1]]);
  const isClear = (): boolean =>
    clearance(outline, centroid[0], centroid[1]) > (leastClearance * area) / perimeterOf(outline);
  if (isClear() || (measure(kernelOf(outline)) > 0 && isClear())) {
    const ends = sideMidpoints(splitter, polygon, points, corners);
    splitter.cutBySpokes(polygon, splitter.vertexInside(polygon, centroid[0], centroid[1]), ends);
  } else {
    const loop = splitter.loopOf(polygon);
    const diagonals = triangulate(outline)
      .slice(0, -1)
      .flatMap(([a, , c]) => [loop[corners[a]], loop[corners[c]]]);
    splitter.cutByChords(polygon, diagonals);
  }
}

const inOrder: number[] = [];

/** The area. It leaves the centroid in `centroid`. */
function measure(points: number[]): number {
  while (2 * inOrder.length < points.length) inOrder.push(inOrder.length);
  return points.length < 6 ? 0 : measurePolygon(points, inOrder, 0, points.length / 2, centroid);
}

function perimeterOf(points: number[]): number {
  let perimeter = 0;
  for (let b = 0, a = points.length / 2 - 1; 2 * b < points.length; a = b++) perimeter += edgeLength(points, a, b);
  return perimeter;
}

/** Whether round-off in the coordinates would spoil the pieces. */
export function isTooThin(points: number[], area: number): boolean {
  return area < 1e3 * noiseOf(points) * perimeterOf(points) || area < 1e-100;
}

function sideMidpoints(splitter: Splitter, polygon: number, points: number[], corners: number[]): number[] {
  const count = points.length / 2;
  return corners.map((corner, index) => {
    const end = corners[(index + 1) % corners.length];
    const half = edgeLength(points, corner, end) / 2;
    for (let side = corner, left = half; ; side = (side + 1) % count) {
      const length = edgeLength(points, side, (side + 1) % count);
      if (left <= length) return splitter.vertexOnSide(polygon, side, left / length, (1e-6 * half) / length);
      left -= length;
    }
  });
}
