import { toLists } from "../../../base/lists.js";
import type { RadialCurve } from "../plane/curve.js";
import type { Domain } from "../plane/domain.js";
import { cosineAt, edgeKey, meetsRing, ringArea, touchesSegment } from "../plane/polygon.js";
import type { Tiling } from "../plane/tiling.js";
import type { Point } from "../portable.js";

/** How firmly a vertex is tied to the outlines. Of two vertices that merge, the firmer keeps its place. */
export const firmness = { free: 0, onCurve: 1, crossing: 2, corner: 3 };

/** No edit leaves an angle sharper than this, 30°, unless the cell had one. */
const sharpestCosine = 0.866;

/** Polygons that tile a domain, and edits that keep them doing so. A removed cell keeps its number and an empty ring. */
export class Patchwork {
  readonly points: number[] = [];
  readonly firmness: number[] = [];
  readonly rings: number[][] = [];
  readonly parts: number[] = [];
  /** For each vertex on an outline, its neighbors along outlines and the borders that lead to them. */
  readonly links = new Map<number, Map<number, number>>();
  /** The cells at each vertex, as linked lists in flat arrays. They may hold cells that have since lost the vertex. */
  private readonly heads: number[] = [];
  private readonly uses: number[] = [];

  constructor(readonly domain: Domain) {}

  addVertex(x: number, y: number, firm: number): number {
    this.points.push(x, y);
    this.heads.push(-1);
    return this.firmness.push(firm) - 1;
  }

  setCell(cell: number, ring: number[], part: number): void {
    this.rings[cell] = ring;
    this.parts[cell] = part;
    for (const vertex of ring) this.noteUse(vertex, cell);
  }

  link(a: number, b: number, border: number): void {
    this.links.set(a, (this.links.get(a) ?? new Map<number, number>()).set(b, border));
    this.links.set(b, (this.links.get(b) ?? new Map<number, number>()).set(a, border));
  }

  borderBetween(a: number, b: number): number | undefined {
    return this.firmness[a] === firmness.free ? undefined : this.links.get(a)?.get(b);
  }

  /** The curve that a vertex between two corners lies on. */
  curveAt(vertex: number): RadialCurve | undefined {
    const [border] = this.links.get(vertex)?.values() ?? [];
    return border === undefined ? undefined : this.domain.borders[border].curve;
  }

  area(cell: number): number {
    return ringArea(this.points, this.rings[cell]);
  }

  cellsAt(vertex: number): number[] {
    const cells: number[] = [];
    for (let use = this.heads[vertex]; use >= 0; use = this.uses[use + 1]) {
      const cell = this.uses[use];
      if (!cells.includes(cell) && this.rings[cell].includes(vertex)) cells.push(cell);
    }
    return cells;
  }

  neighborsOf(vertex: number): number[] {
    const around = this.cellsAt(vertex).flatMap((cell) => beside(this.rings[cell], vertex));
    return [...new Set(around)];
  }

  /** Merges a vertex into its neighbor, whatever that does to the cells. */
  weld(lost: number, kept: number): void {
    for (const cell of this.cellsAt(lost)) {
      const ring = merged(this.rings[cell], lost, kept);
      this.rings[cell] = ring.length < 3 && this.rings[cell].length >= 3 ? [] : ring;
      this.noteUse(kept, cell);
    }
    for (const [other, border] of this.links.get(lost) ?? []) {
      this.links.get(other)?.delete(lost);
      if (other !== kept) this.link(kept, other, border);
    }
    this.links.delete(lost);
  }

  /** Merges a vertex into its neighbor at `place`, or only moves it if the two are one, unless that spoils a cell. */
  tryMerge(lost: number, kept: number, place: Point = [this.points[2 * kept], this.points[2 * kept + 1]]): boolean {
    const { points } = this;
    const cells = [...new Set([...this.cellsAt(lost), ...this.cellsAt(kept)])];
    const before = cells.map((cell) => {
      const ring = this.rings[cell];
      return {
        area: this.area(cell),
        cosine: Math.max(sharpestCosine, this.sharpestNear(ring, lost), this.sharpestNear(ring, kept)),
      };
    });
    const old = [points[2 * kept], points[2 * kept + 1]];
    [points[2 * kept], points[2 * kept + 1]] = place;
    const sound = cells.every((cell, k) => {
      const ring = merged(this.rings[cell], lost, kept);
      return (
        ring.length >= 3 &&
        ringArea(points, ring) > before[k].area / 2 &&
        this.sharpestNear(ring, kept) <= before[k].cosine + (1 - before[k].cosine) / 2 &&
        this.isSimpleAt(ring, kept)
      );
    });
    if (!sound) [points[2 * kept], points[2 * kept + 1]] = old;
    else if (lost !== kept) this.weld(lost, kept);
    return sound;
  }

  finish(): Tiling {
    const borders = new Map<number, number>();
    for (const [a, others] of this.links) for (const [b, border] of others) borders.set(edgeKey(a, b), border);
    const parts = this.parts.filter((_, cell) => this.rings[cell].length > 0);
    return { points: this.points, cells: toLists(this.rings.filter((ring) => ring.length > 0)), parts, borders };
  }

  private noteUse(vertex: number, cell: number): void {
    this.heads[vertex] = this.uses.push(cell, this.heads[vertex]) - 2;
  }

  /** The greatest cosine of the angles at a vertex and at its two neighbors. */
  private sharpestNear(ring: readonly number[], vertex: number): number {
    const [at, size] = [ring.indexOf(vertex) + 2 * ring.length, ring.length];
    let cosine = -1;
    for (let k = at - 1; k <= at + 1 && at >= 2 * size; k++) {
      cosine = Math.max(cosine, cosineAt(this.points, ring[(k - 1) % size], ring[k % size], ring[(k + 1) % size]));
    }
    return cosine;
  }

  private isSimpleAt(ring: readonly number[], vertex: number): boolean {
    const { points } = this;
    if (ring.indexOf(vertex) !== ring.lastIndexOf(vertex)) return false;
    if (beside(ring, vertex).some((other) => meetsRing(points, vertex, other, ring))) return false;
    return ring.every((a, k) => {
      const b = ring[(k + 1) % ring.length];
      return a === vertex || b === vertex || !touchesSegment(points, a, b, points[2 * vertex], points[2 * vertex + 1]);
    });
  }
}

function beside(ring: readonly number[], vertex: number): number[] {
  const at = ring.indexOf(vertex);
  return [ring[(at + ring.length - 1) % ring.length], ring[(at + 1) % ring.length]];
}

function merged(ring: readonly number[], lost: number, kept: number): number[] {
  const renamed = ring.map((vertex) => (vertex === lost ? kept : vertex));
  return renamed.filter((vertex, k) => vertex !== renamed[(k + 1) % ring.length]);
}
