// One straight cut through the centroid.
import { aspectOf, measureCovariance, principalAxes } from "../covariance.js";
import { measurePolygon } from "../geometry.js";
import { bendAt, cornersOf, edgeLength, noiseOf } from "../polygon.js";
import { cutAboutCentroid, cutEvenly, isTooThin, type Cut } from "./cuts.js";
import type { Splitter } from "./splitter.js";

/** An end of a cut within this share of an edge's length from a vertex becomes that vertex. */
const usualSnap = 1e-9;
/** In a polygon that is not convex, a cut keeps this share of its length away from the other vertices. */
const leastGap = 0.01;

const [centroid, covariance] = [new Float64Array(2), new Float64Array(3)];

/** Cuts across the longest direction of a cell (Weißer, 2011). */
export function cutInHalf(snap = usualSnap): Cut {
  return (splitter, cell) => {
    measureCovariance(splitter.mesh, cell, covariance);
    cutAcross(splitter, cell, principalAxes(covariance).angle, snap);
  };
}

/**
 * Cuts across the direction in which the error varies most, which a tensor for each cell gives, unless the cell is
 * more stretched than that tensor or than `maxAspect` (Antonietti et al., 2022).
 */
export function cutByTensors(tensors: Float64Array, maxAspect: number, snap = usualSnap): Cut {
  return (splitter, cell) => {
    measureCovariance(splitter.mesh, cell, covariance);
    const [shape, error] = [principalAxes(covariance), principalAxes(tensors, cell)];
    const followsError = aspectOf(error) >= aspectOf(shape) && aspectOf(shape) <= maxAspect;
    cutAcross(splitter, cell, (followsError ? error : shape).angle, snap);
  };
}

const mostCorners = 8;
const mostAspect = 9;

/** Cuts evenly, but halves a cell that is long or has many corners, whose pieces would be slivers. */
export const cutShapely: Cut = (splitter, cell) => {
  measureCovariance(splitter.mesh, cell, covariance);
  const shape = principalAxes(covariance);
  const isRound =
    aspectOf(shape) <= mostAspect &&
    (splitter.loopOf(cell).length <= mostCorners || cornersOf(splitter.pointsOf(cell)).length <= mostCorners);
  if (isRound) cutEvenly(splitter, cell);
  else cutAcross(splitter, cell, shape.angle, 0.2);
};

/** Where the line of a cut meets a side, and how far from the centroid that is. */
interface Crossing {
  readonly side: number;
  readonly fraction: number;
  readonly along: number;
}

/** A cell in which the line finds no clear chord is cut about its centroid instead. */
function cutAcross(splitter: Splitter, cell: number, angle: number, snap: number): void {
  const [points, loop] = [splitter.pointsOf(cell), splitter.loopOf(cell)];
  if (isTooThin(points, measurePolygon(splitter.mesh.coordinates, loop, 0, loop.length, centroid))) return;
  const [cos, sin, noise] = [Math.cos(angle), Math.sin(angle), noiseOf(points)];
  const offsets = Array.from(
    loop,
    (_, k) => cos * (points[2 * k] - centroid[0]) + sin * (points[2 * k + 1] - centroid[1]),
  );
  const places = Array.from(
    loop,
    (_, k) => cos * (points[2 * k + 1] - centroid[1]) - sin * (points[2 * k] - centroid[0]),
  );
  const ends = chordThroughOrigin(offsets, places);
  const convex = offsets.every((_, k) => bendAt(points, k, noise) >= 0);
  if (!ends || !(convex || isClear(points, offsets, places, ends))) return cutAboutCentroid(splitter, cell);
  splitter.cutByChords(
    cell,
    ends.map(({ side, fraction }) =>
      splitter.vertexOnSide(cell, side, fraction, convex ? snap : Math.min(snap, leastGap / 10)),
    ),
  );
}

/** The ends of the chord, if the origin is inside. The vertices are given by their offsets from the line and their places along it. */
function chordThroughOrigin(offsets: number[], places: number[]): Crossing[] | undefined {
  const crossings: Crossing[] = [];
  offsets.forEach((offset, side) => {
    const next = (side + 1) % offsets.length;
    if (offset > 0 === offsets[next] > 0) return;
    const fraction = offset / (offset - offsets[next]);
    crossings.push({ side, fraction, along: places[side] + fraction * (places[next] - places[side]) });
  });
  const ahead = crossings.sort((a, b) => a.along - b.along).findIndex(({ along }) => along > 0);
  return ahead % 2 === 1 ? crossings.slice(ahead - 1, ahead + 1) : undefined;
}

/** Whether no vertex but those at its ends comes close to a chord. */
function isClear(points: number[], offsets: number[], places: number[], [from, to]: Crossing[]): boolean {
  const gap = leastGap * (to.along - from.along);
  const isEnd = (vertex: number): boolean =>
    [from, to].some(({ side, along }) => {
      const next = (side + 1) % offsets.length;
      const distance = Math.hypot(offsets[vertex], places[vertex] - along);
      return (
        (vertex === side || vertex === next) && distance < Math.max(2 * gap, 1e-9 * edgeLength(points, side, next))
      );
    });
  return offsets.every(
    (offset, k) =>
      Math.abs(offset) > gap || places[k] < from.along - gap / 2 || places[k] > to.along + gap / 2 || isEnd(k),
  );
}
