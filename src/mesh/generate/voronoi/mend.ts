import { edgeLength } from "../../polygon.js";
import type { SizeField } from "../plane/chords.js";
import { edgesOfRing, rimOf, type Ring, ringArea } from "../plane/polygon.js";
import { dissect, halve } from "./dissect.js";
import { firmness, type Patchwork } from "./patchwork.js";
import type { Stitched } from "./stitch.js";

/** Turns the clipped cells of `seedCount` seeds into simple polygons, one to a seed where the outlines allow it. */
export function mendCells({ work, hosts }: Stitched, seedCount: number): void {
  const holes = new Map<number, Ring[]>();
  for (const [island, host] of hosts) {
    holes.set(host, [...(holes.get(host) ?? []), work.rings[island]]);
    work.rings[island] = [];
  }
  const strays = [...work.rings.keys()].slice(seedCount);
  for (let cell = work.rings.length - 1; cell >= 0; cell--) {
    const ring = work.rings[cell];
    if (!holes.has(cell) && ring.every((vertex, k) => ring.indexOf(vertex) === k)) continue;
    replaceCell(work, cell, dissect(work.points, ring, holes.get(cell) ?? []));
  }
  // A stray piece may border only on others, which have to go first.
  for (let before = Infinity, left = strays; left.length < before;) {
    before = left.length;
    left = left.filter(
      (cell) => work.rings[cell].length > 0 && !joinNeighbor(work, cell, (other) => other < seedCount),
    );
  }
}

/** Joins the cells that are smallest for their place to neighbors, or halves the largest. Returns how many there are. */
export function meetCount(work: Patchwork, count: number, size: SizeField): number {
  const living = (): number[] => [...work.rings.keys()].filter((cell) => work.rings[cell].length > 0);
  const massOf = (ring: Ring): number =>
    Math.sqrt(ringArea(work.points, ring)) / size(work.points[2 * ring[0]], work.points[2 * ring[0] + 1]);
  let total = living().length;
  for (let before = NaN; total !== count && total !== before;) {
    before = total;
    const masses = work.rings.map((ring) => (ring.length > 0 ? massOf(ring) : 0));
    const ascending = living().sort((a, b) => masses[a] - masses[b]);
    for (const cell of ascending) if (total > count && joinNeighbor(work, cell, () => true)) total--;
    for (const cell of ascending.reverse()) {
      const halves = total < count && halve(work.points, work.rings[cell]);
      if (!halves) continue;
      replaceCell(work, cell, halves);
      total++;
    }
  }
  return total;
}

/** The largest piece keeps the cell's number. */
function replaceCell(work: Patchwork, cell: number, pieces: Ring[]): void {
  pieces.sort((a, b) => ringArea(work.points, b) - ringArea(work.points, a));
  pieces.forEach((ring, k) => work.setCell(k === 0 ? cell : work.rings.length, [...ring], work.parts[cell]));
}

/** Gives a cell to the neighbor with which it makes a simple polygon, and shares the most for that neighbor's size. */
function joinNeighbor(work: Patchwork, cell: number, allowed: (other: number) => boolean): boolean {
  const ring = work.rings[cell];
  let best: { other: number; union: number[]; merit: number } | undefined;
  for (const other of new Set(ring.flatMap((vertex) => work.cellsAt(vertex)))) {
    if (other === cell || work.parts[other] !== work.parts[cell] || !allowed(other)) continue;
    const joined = unite(work, ring, work.rings[other]);
    const merit = (joined?.shared ?? 0) / Math.sqrt(work.area(other));
    if (joined && merit > (best?.merit ?? 0)) best = { other, union: joined.union, merit };
  }
  if (!best) return false;
  work.rings[cell] = [];
  work.setCell(best.other, best.union, work.parts[cell]);
  for (const vertex of ring) straighten(work, vertex);
  return true;
}

/** The ring around two others and the length that they share, if they meet along one stretch that is no outline. */
function unite(work: Patchwork, first: Ring, second: Ring): { union: number[]; shared: number } | undefined {
  const common = edgesOfRing(first).filter(
    ([a, b]) => second[(second.indexOf(b) + 1) % second.length] === a && second.includes(b),
  );
  if (common.length === 0 || common.some(([a, b]) => work.borderBetween(a, b) !== undefined)) return undefined;
  const union = rimOf([first, second]);
  return union && { union, shared: common.reduce((sum, [a, b]) => sum + edgeLength(work.points, a, b), 0) };
}

/** Removes a vertex at which only two edges are left. */
function straighten(work: Patchwork, vertex: number): void {
  const removable =
    work.firmness[vertex] === firmness.free || (work.firmness[vertex] === firmness.crossing && !work.curveAt(vertex));
  const neighbors = work.neighborsOf(vertex);
  if (removable && neighbors.length === 2) work.tryMerge(vertex, neighbors[0]);
}
