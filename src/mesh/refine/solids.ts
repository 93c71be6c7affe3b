// Ways to cut a polyhedron whose faces have been cut already. A loop of vertices turns counter-clockwise seen from
// outside.
import { distanceBetween, loopMean, roundOff, vectorArea } from "../loops.js";
import { DisjointSets } from "../topology.js";
import { Frame } from "./frame.js";

export type Loop = number[];
export type Solid = Loop[];

const [normal, middle] = [new Float64Array(3), new Float64Array(3)];

function pointOf(coordinates: Float64Array, vertex: number): Float64Array {
  return coordinates.subarray(3 * vertex, 3 * vertex + 3);
}

/** The signed distance of a vertex from the plane of a loop. */
function heightOver(coordinates: Float64Array, loop: Loop, vertex: number): number {
  const area = vectorArea(coordinates, loop, 0, loop.length, normal);
  return (
    normal.reduce(
      (sum, value, axis) => sum + value * (coordinates[3 * vertex + axis] - coordinates[3 * loop[0] + axis]),
      0,
    ) / area
  );
}

/**
 * Eight tetrahedra, around the shortest inner diagonal (Zhang 1995), or nothing if the surface is not cut to suit
 * them.
 */
export function cutTetrahedron(coordinates: Float64Array, surface: Solid, corners: number[]): Solid[] | undefined {
  const tolerance = 1e-7;
  const frame = new Frame(coordinates, 3, corners);
  const vertices = [...new Set(surface.flat())];
  const table = vertices.map((vertex) => frame.weightsAt(pointOf(coordinates, vertex)));
  const weightsOf = (vertex: number): number[] => table[vertices.indexOf(vertex)];
  const midpoints = corners.map((_, i) =>
    corners.map(
      (_, j) => vertices[table.findIndex((w) => Math.abs(w[i] - 0.5) + Math.abs(w[j] - 0.5) < tolerance)] ?? -1,
    ),
  );
  if (midpoints.some((row) => row.includes(-1))) return undefined;
  const diagonal = ([a, b, c, d]: number[]): number =>
    distanceBetween(coordinates, 3, midpoints[a][b], midpoints[c][d]);
  const [a, b, c, d] = pairings.reduce((best, pairing) =>
    diagonal(pairing) < (1 - tolerance) * diagonal(best) ? pairing : best,
  );
  const partner = (corner: number): number => ({ [a]: b, [b]: a, [c]: d, [d]: c })[corner];

  // Solid k holds corner k, and solid 4 + k lies against it.
  const solids: Solid[] = Array.from({ length: 8 }, () => []);
  for (const loop of surface) {
    const weights = loop.map(weightsOf);
    const corner = corners.findIndex((_, k) => weights.some((w) => w[k] > 0.5 + tolerance));
    if (corner >= 0 && weights.some((w) => w[corner] < 0.5 - tolerance)) return undefined;
    const opposite = corners.findIndex((_, k) => weights.every((w) => w[k] < tolerance));
    solids[corner >= 0 ? corner : 4 + partner(opposite)].push(loop);
  }

  /** The vertices from one midpoint up to, but not including, another. */
  const chain = (from: number, to: number): Loop => {
    if (vertices.length === 10) return [from];
    const [start, end] = [weightsOf(from), weightsOf(to)];
    const rising = end.findIndex((value, k) => value > start[k] + 0.25);
    const fraction = (vertex: number): number => 2 * weightsOf(vertex)[rising];
    const isOn = (vertex: number): boolean =>
      weightsOf(vertex).every(
        (value, k) => Math.abs(start[k] + fraction(vertex) * (end[k] - start[k]) - value) < 4 * tolerance,
      );
    return vertices.filter((vertex) => vertex !== to && isOn(vertex)).sort((u, v) => fraction(u) - fraction(v));
  };
  const addWall = (triangle: Loop, solid: number, vertexOfSolid: number, neighbor: number): void => {
    if (heightOver(coordinates, triangle, vertexOfSolid) > 0) triangle.reverse();
    const wall = triangle.flatMap((vertex, k) => chain(vertex, triangle[(k + 1) % 3]));
    solids[solid].push(wall);
    solids[neighbor].push(wall.toReversed());
  };
  corners.forEach((corner, k) => addWall(midpoints[k].toSpliced(k, 1), k, corner, 4 + k));
  for (const i of [a, b]) {
    for (const j of [c, d])
      addWall([midpoints[a][b], midpoints[c][d], midpoints[i][j]], 4 + i, midpoints[i][partner(j)], 4 + j);
  }
  return solids;
}

const pairings = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [0, 3, 1, 2],
];

/** The edge from `from` to `to` of a patch, across which lies another. */
interface Border {
  from: number;
  to: number;
  patch: number;
  neighbor: number;
}

/**
 * One solid for each corner: the cone from `hub`, which must see the whole surface, over the patch around the corner.
 */
export function cutIntoCones(coordinates: Float64Array, surface: Solid, corners: number[], hub: number): Solid[] {
  const owners = ownersOf(coordinates, surface, corners);
  const stride = coordinates.length;
  const loopOfEdge = new Map<number, number>();
  const sets = new DisjointSets(surface.length);
  const borders: Border[] = [];
  surface.forEach((loop, index) =>
    loop.forEach((from, k) => {
      const to = loop[(k + 1) % loop.length];
      const other = loopOfEdge.get(to * stride + from);
      if (other === undefined) loopOfEdge.set(from * stride + to, index);
      else if (owners[other] === owners[index]) sets.join(other, index);
      else borders.push({ from, to, patch: index, neighbor: other });
    }),
  );
  const solids: Solid[] = surface.map(() => []);
  surface.forEach((loop, index) => solids[sets.find(index)].push(loop));
  const oriented = borders.map(({ from, to, patch, neighbor }): Border => {
    [patch, neighbor] = [sets.find(patch), sets.find(neighbor)];
    return patch < neighbor ? { from, to, patch, neighbor } : { from: to, to: from, patch: neighbor, neighbor: patch };
  });
  for (const { wall, patch, neighbor } of wallsOver(coordinates, oriented, hub)) {
    solids[patch].push(wall.toReversed());
    solids[neighbor].push(wall);
  }
  return solids.filter((solid) => solid.length > 0);
}

/** For each loop, the only corner that it holds, or else the nearest. */
function ownersOf(coordinates: Float64Array, surface: Solid, corners: number[]): number[] {
  let frame: Frame | undefined;
  return surface.map((loop) => {
    const held = loop.filter((vertex) => corners.includes(vertex));
    if (held.length === 1) return held[0];
    const { columns } = (frame ??= new Frame(coordinates, 3, corners));
    const place = frame.coordinatesOf(loopMean(coordinates, 3, loop, 0, loop.length, middle));
    const distances = corners.map((_, k) =>
      place.reduce((sum, value, axis) => sum + (value - columns[axis][k]) ** 2, 0),
    );
    return corners[distances.indexOf(Math.min(...distances))];
  });
}

/** The triangles from the hub to each border, with those that continue one another in a plane made into one wall. */
function wallsOver(
  coordinates: Float64Array,
  borders: Border[],
  hub: number,
): { wall: Loop; patch: number; neighbor: number }[] {
  const degrees = new Map<number, number>();
  for (const { from, to } of borders) for (const end of [from, to]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  const onward = new Map(borders.filter(({ from }) => degrees.get(from) === 2).map((border) => [border.from, border]));
  const left = new Set([...borders.filter(({ from }) => !onward.has(from)), ...onward.values()]);
  const noise = roundOff(pointOf(coordinates, hub).reduce((sum, value) => sum + Math.abs(value), 0));
  const continues = (wall: Loop, vertex: number): boolean => {
    const flat =
      Math.abs(heightOver(coordinates, wall, vertex)) <=
      1e-11 * distanceBetween(coordinates, 3, hub, vertex) + 2 * noise;
    // The wall must stay well short of a straight angle at the hub.
    const span = distanceBetween(coordinates, 3, wall[1], vertex);
    const around = distanceBetween(coordinates, 3, wall[1], hub) + distanceBetween(coordinates, 3, hub, vertex);
    vectorArea(coordinates, [hub, wall[1], vertex], 0, 3, middle);
    return flat && span < (1 - 1e-9) * around && normal.reduce((sum, value, axis) => sum + value * middle[axis], 0) > 0;
  };
  const walls = [];
  for (const border of left) {
    const wall = [hub, border.from, border.to];
    left.delete(border);
    for (
      let next = onward.get(border.to);
      next && left.has(next) && continues(wall, next.to);
      next = onward.get(next.to)
    ) {
      wall.push(next.to);
      left.delete(next);
    }
    walls.push({ wall, patch: border.patch, neighbor: border.neighbor });
  }
  return walls;
}
