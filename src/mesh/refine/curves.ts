import { listAt, transposeLists, type Lists } from "../../base/lists.js";
import { measurePolygon } from "../geometry.js";
import { flatten } from "../loops.js";
import type { CurveShape, Mesh } from "../mesh.js";
import { noiseOf, selfCrossing } from "../polygon.js";

/** A move onto a curve must leave each cell this share of its area. */
const leastShare = 0.2;

/** Moves the new vertices of curved edges onto their curves, or as far toward them as the new cells allow. */
export function moveOntoCurves(
  mesh: Mesh,
  chainOf: (face: number) => number[],
  coordinates: Float64Array,
  cells: Lists,
): void {
  const moves = (mesh.curves ?? []).flatMap(({ shape, faces }) =>
    shape.segmented
      ? []
      : movingVertices(shape, Array.from(faces, chainOf), coordinates).map((vertex) => ({ shape, vertex })),
  );
  if (moves.length === 0) return;
  const cellsOf = transposeLists(cells, coordinates.length / 2);
  const centroid = new Float64Array(2);
  const areaOf = (loop: Int32Array): number => measurePolygon(coordinates, loop, 0, loop.length, centroid);
  for (const { shape, vertex } of moves) {
    const [x, y] = coordinates.subarray(2 * vertex, 2 * vertex + 2);
    const target = pointOnCurve(shape, x, y);
    const around = Array.from(listAt(cellsOf, vertex), (cell) => listAt(cells, cell));
    const areas = around.map(areaOf);
    const isSound = (loop: Int32Array, index: number): boolean => {
      const points = flatten(coordinates, 2, loop);
      return areaOf(loop) > leastShare * areas[index] && selfCrossing(points, noiseOf(points)) < 0;
    };
    for (const share of [1, 0.5, 0.25, 0]) {
      coordinates.set([x + share * (target[0] - x), y + share * (target[1] - y)], 2 * vertex);
      if (around.every(isSound)) break;
    }
  }
}

/** The new vertices, after the ends of split edges that lie on a chord: left there, those would become notches. */
function movingVertices(shape: CurveShape, chains: number[][], coordinates: Float64Array): number[] {
  const endsOf = (chain: number[]): number[] => [chain[0], chain[chain.length - 1]];
  const edgesAt = new Map<number, number>();
  for (const end of chains.flatMap(endsOf)) edgesAt.set(end, (edgesAt.get(end) ?? 0) + 1);
  const isAstray = (vertex: number): boolean => {
    const [x, y] = coordinates.subarray(2 * vertex, 2 * vertex + 2);
    const target = pointOnCurve(shape, x, y);
    return Math.hypot(target[0] - x, target[1] - y) > 1e-6 * Math.hypot(x - shape.center[0], y - shape.center[1]);
  };
  const split = chains.filter((chain) => chain.length > 2);
  // Where the curve ends, its vertex lies on another outline and has to stay there.
  const astray = split.flatMap(endsOf).filter((end) => edgesAt.get(end) === 2 && isAstray(end));
  return [...new Set(astray), ...split.flatMap((chain) => chain.slice(1, -1))];
}

/** The same mesh, whose refinement follows also the curves that were given a number of sides. */
export function followingAllCurves(mesh: Mesh): Mesh {
  if (!mesh.curves?.some(({ shape }) => shape.segmented)) return mesh;
  return { ...mesh, curves: mesh.curves.map(({ shape, faces }) => ({ shape: { ...shape, segmented: false }, faces })) };
}

/** Where the ray from the center through a point meets the curve. */
export function pointOnCurve(shape: CurveShape, x: number, y: number): [number, number] {
  const [dx, dy] = [x - shape.center[0], y - shape.center[1]];
  let scale: number;
  if (shape.type === "ellipse") {
    const [cos, sin] = [Math.cos(shape.angle), Math.sin(shape.angle)];
    scale = 1 / Math.hypot((cos * dx + sin * dy) / shape.radii[0], (cos * dy - sin * dx) / shape.radii[1]);
  } else {
    scale = interpolateAround(shape.radii, Math.atan2(dy, dx) / (2 * Math.PI)) / Math.hypot(dx, dy);
  }
  return [shape.center[0] + scale * dx, shape.center[1] + scale * dy];
}

/** The cubic through the four nearest samples of a function whose period is 1. */
function interpolateAround(samples: Float64Array, at: number): number {
  const position = (at + 2) * samples.length;
  const t = position - Math.floor(position);
  const [a, b, c, d] = [-1, 0, 1, 2].map((step) => samples[(Math.floor(position) + step) % samples.length]);
  return (t * (t - 1) * ((t + 1) * d - (t - 2) * a)) / 6 + ((t + 1) * (t - 2) * ((t - 1) * b - t * c)) / 2;
}
