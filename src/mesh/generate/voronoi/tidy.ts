import { edgeLength } from "../../polygon.js";
import { pointAlong, tolerance } from "../plane/polygon.js";
import { firmness, type Patchwork } from "./patchwork.js";

/** Edges below these shares of the smaller cell's width are removed. On an outline a vertex only slides, and can go farther. */
const shortestInside = 0.18;
const shortestOnOutline = 0.3;

/** Merges the vertices that are one but for round-off, as seeds on a lattice give them. */
export function weldCoincident(work: Patchwork): void {
  removeEdges(
    work,
    () => 2 * tolerance,
    (lost, kept) => (work.weld(lost, kept), true),
  );
}

/** Removes short edges, shortest first, wherever that keeps the outlines and leaves the cells in good shape. */
export function collapseShortEdges(work: Patchwork): void {
  const { points } = work;
  const widths = new Float64Array(points.length / 2).fill(Infinity);
  work.rings.forEach((ring, cell) => {
    const width = Math.sqrt(work.area(cell));
    for (const vertex of ring) widths[vertex] = Math.min(widths[vertex], width);
  });
  const shortest = (a: number, b: number): number => {
    const border = work.borderBetween(a, b);
    if (border === undefined) return shortestInside * Math.min(widths[a], widths[b]);
    const { start, end, curve } = work.domain.borders[border];
    const chord = edgeLength(work.domain.points, start, end);
    return curve ? chord / 2 : shortestOnOutline * Math.min(widths[a], widths[b]);
  };
  removeEdges(work, shortest, (lost, kept) => {
    if (work.firmness[lost] === firmness.free) {
      return work.tryMerge(
        lost,
        kept,
        work.firmness[kept] === firmness.free ? pointAlong(points, lost, kept, 0.5) : undefined,
      );
    }
    if (work.borderBetween(lost, kept) === undefined || work.firmness[lost] === firmness.corner) return false;
    const beyond = [...(work.links.get(lost)?.keys() ?? [])];
    if (work.firmness[kept] === firmness.onCurve || beyond.some((other) => work.links.get(kept)?.has(other)))
      return false;
    const alike = work.firmness[lost] === work.firmness[kept];
    return work.tryMerge(lost, kept, alike ? pointAlong(points, lost, kept, 0.5) : undefined);
  });
}

/** Moves the crossings from the chords of curves onto the curves themselves. */
export function moveOntoCurves(work: Patchwork): void {
  for (const vertex of work.links.keys()) {
    const curve = work.firmness[vertex] === firmness.crossing ? work.curveAt(vertex) : undefined;
    if (curve) work.tryMerge(vertex, vertex, curve.project(work.points[2 * vertex], work.points[2 * vertex + 1]));
  }
}

/** Offers `merge` the ends of each edge that is too short, the firmer one second, until it takes no more. */
function removeEdges(
  work: Patchwork,
  shortest: (a: number, b: number) => number,
  merge: (lost: number, kept: number) => boolean,
): void {
  const gone = new Uint8Array(work.points.length / 2);
  for (let cells = [...work.rings.keys()]; cells.length > 0;) {
    const edges: { a: number; b: number; share: number }[] = [];
    for (const cell of cells) {
      const ring = work.rings[cell];
      for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
        const share = edgeLength(work.points, a, ring[k]) / shortest(a, ring[k]);
        if (share < 1) edges.push({ a, b: ring[k], share });
      }
    }
    const changed = new Set<number>();
    for (const { a, b } of edges.sort((one, other) => one.share - other.share)) {
      if (gone[a] || gone[b] || edgeLength(work.points, a, b) >= shortest(a, b)) continue;
      const [lost, kept] = work.firmness[a] < work.firmness[b] ? [a, b] : [b, a];
      if (!merge(lost, kept)) continue;
      gone[lost] = 1;
      for (const cell of work.cellsAt(kept)) changed.add(cell);
    }
    cells = [...changed];
  }
}
