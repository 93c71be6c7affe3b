// Opposite sides of a box, made to match and tied together.
import { invalid, type PolyvemError } from "../../base/error.js";
import { listAt } from "../../base/lists.js";
import { formatPoint } from "../../base/wording.js";
import type { Arena } from "../../kernel/arena.js";
import { buildMesh } from "../../mesh/build.js";
import { edgePieces, withFacePieces, type Insertion } from "../../mesh/derive.js";
import { measureFace } from "../../mesh/geometry.js";
import { vertexAt, vertexCount, type Mesh } from "../../mesh/mesh.js";
import { unknownsOnFaces } from "../../space/interpolate.js";
import { pointOf, type Space } from "../../space/space.js";
import { frameOf, type Frame } from "./sample.js";

const path = ["analysis", "boundary"];

/** Gives each side of a rectangle the vertices that only the opposite side has. A 3D mesh stays as it is. */
export function withMatchingSides(mesh: Mesh): Mesh {
  const { sides, tolerance } = frameOf(mesh);
  if (sides.flat().some((side) => side.length === 0)) {
    const shape = mesh.dimension === 2 ? "rectangle" : "box";
    throw invalid(path, `periodic boundaries need a ${shape} with its sides along the axes. Use "kinematic".`);
  }
  if (mesh.dimension === 3) return mesh;
  const added: number[] = [];
  const insertions = new Map<number, Insertion[]>();
  sides.forEach((pair, axis) =>
    pair.forEach((own, end) => {
      const along = (vertex: number): number => vertexAt(mesh, vertex)[1 - axis];
      const wanted = Float64Array.from(verticesOn(mesh, pair[1 - end]), along).sort();
      for (const face of own) {
        const ends = listAt(mesh.faceVertices, face);
        const [from, to] = [along(ends[0]), along(ends[1])];
        const [low, high] = [Math.min(from, to) + tolerance, Math.max(from, to) - tolerance];
        const inserted = Array.from(wanted.subarray(firstAbove(wanted, low), firstAbove(wanted, high)), (place) => {
          added.push(...vertexAt(mesh, ends[0]).with(1 - axis, place));
          return { at: (place - from) / (to - from), vertex: vertexCount(mesh) + added.length / 2 - 1 };
        });
        if (inserted.length > 0) insertions.set(face, inserted);
      }
    }),
  );
  if (added.length === 0) return mesh;
  const coordinates = new Float64Array(mesh.coordinates.length + added.length);
  coordinates.set(mesh.coordinates);
  coordinates.set(added, mesh.coordinates.length);
  return buildMesh({ ...withFacePieces(mesh, coordinates, edgePieces(mesh, insertions)), tiles: true });
}

/** Each unknown on an upper side of the box, with its image on the lower one. */
export function periodicPairs(arena: Arena, space: Space, frame: Frame): [unknown: number, image: number][] {
  const { mesh, continuous, order } = space;
  if (order > (continuous ? (mesh.dimension === 3 ? 2 : Infinity) : 1)) {
    throw invalid(
      ["space", "order"],
      'periodic boundaries take conforming polygons of any order, conforming polyhedra up to order 2 and nonconforming cells of order 1. Use one of those, or "kinematic".',
    );
  }
  const centroidOf = (face: number): Float64Array => {
    const centroid = new Float64Array(mesh.dimension);
    measureFace(mesh, face, centroid);
    return centroid;
  };
  return frame.sides.flatMap((faces, axis) => {
    match(faces, centroidOf, axis, frame.tolerance);
    const [lower, upper] = faces.map((side) => unknownsOnFaces(arena, space, side));
    return match([lower, upper], (unknown) => pointOf(space, unknown), axis, frame.tolerance);
  });
}

/** Pairs each item of the upper side with the one across from it, and fails if any of either side is left over. */
function match(
  [lower, upper]: readonly [Int32Array, Int32Array],
  placeOf: (item: number) => Float64Array,
  axis: number,
  tolerance: number,
): [number, number][] {
  // Sorted along a slanted line, the points of a grid do not fall together.
  const keyOf = (place: Float64Array): number =>
    place.reduce((key, x, k) => (k === axis ? key : key + x / Math.PI ** k), 0);
  const candidates = Array.from(lower, (item) => ({ item, place: placeOf(item), taken: false }));
  candidates.sort((a, b) => keyOf(a.place) - keyOf(b.place));
  const keys = Float64Array.from(candidates, ({ place }) => keyOf(place));
  const pairs = Array.from(upper, (item): [number, number] => {
    const place = placeOf(item);
    const gap = (other: { place: Float64Array }): number =>
      Math.hypot(...place.map((x, k) => (k === axis ? 0 : x - other.place[k])));
    const [first, end] = [-2, 2].map((reach) => firstAbove(keys, keyOf(place) + reach * tolerance));
    const near = candidates.slice(first, end).filter((other) => !other.taken && gap(other) <= tolerance);
    if (near.length === 0) throw unmatched(place, axis);
    const [nearest] = near.sort((a, b) => gap(a) - gap(b));
    nearest.taken = true;
    return [item, nearest.item];
  });
  const left = candidates.find(({ taken }) => !taken);
  if (left) throw unmatched(left.place, axis);
  return pairs;
}

function unmatched(place: Float64Array, axis: number): PolyvemError {
  const name = "xyz"[axis];
  const cure =
    place.length === 2
      ? "A hole that cuts one side must cut the other in the same place, and both need the same order."
      : 'Use matching faces, as a grid or the pattern "voronoi" with "periodic: true" gives, or the boundary "kinematic".';
  return invalid(
    path,
    `the sides ${name}min and ${name}max are not periodic: nothing matches the mesh at ${formatPoint(place)} on the opposite side. ${cure}`,
  );
}

function verticesOn(mesh: Mesh, faces: Int32Array): Set<number> {
  return new Set([...faces].flatMap((face) => [...listAt(mesh.faceVertices, face)]));
}

/** The index of the first entry above a value, in an ascending list. */
function firstAbove(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
