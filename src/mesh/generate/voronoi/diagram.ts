import Delaunator from "delaunator";
import type { Domain, Loop } from "../plane/domain.js";
import { boundsOf, circumcenter, farCorners, ringArea } from "../plane/polygon.js";
import { nextEdge, triangleOf } from "../plane/triangulation.js";

/** A point on a loop: one of its vertices, or where it passes from one cell into another. */
export interface Stop {
  /** The border along which the loop goes on, and where on that border the stop lies, from 0 to 1. */
  readonly border: number;
  readonly fraction: number;
  /** The Delaunay half-edge from the seed left to the seed entered, or −1 at a vertex. */
  readonly edge: number;
  /** The seed whose cell the loop goes on in. */
  readonly seed: number;
  /** Grows counter-clockwise along the side of the cell left, and clockwise along that of the cell entered. */
  readonly position: number;
  next: number;
}

/** A loop stays in a cell unless it gets this far into the next, so that round-off cannot reorder its crossings. */
const margin = 1e-12;

/**
 * The Voronoi cells of some seeds, clipped to one part of a domain. Each loop of the part is followed from cell to
 * cell, and a cell's stretches of the loops are joined along its own sides (after Weiler and Atherton 1977).
 * Neighbors share the very same nodes, so they agree without any tolerance.
 */
export class Diagram {
  readonly count: number;
  /** Call `update` after changing them. Four far corners follow, which close every cell. */
  readonly seeds: Float64Array;
  /** The coordinates of the nodes: the Delaunay circumcenters, then from `firstStop` on the stops. */
  nodes = new Float64Array(0);
  firstStop = 0;
  stops: Stop[] = [];
  /** By seed, the inner loops that lie wholly within its cell, as rings of nodes. */
  readonly islands = new Map<number, number[][]>();
  /** The outer loop, if that lies within one cell. */
  private uncut: number[] = [];
  private readonly delaunay: Delaunator<Float64Array>;
  /** For each seed, a half-edge that starts there. */
  private readonly spokes: Int32Array;
  /** For each seed, the stops at which a loop enters its cell. */
  private entries: (number[] | undefined)[] = [];
  /** The seed in whose cell each loop started last time. */
  private readonly starts: number[] = [];
  private readonly outer: Loop;

  constructor(
    private readonly domain: Domain,
    private readonly loops: readonly Loop[],
    seeds: readonly number[],
  ) {
    const area = ({ vertices }: Loop): number => ringArea(domain.points, vertices);
    this.outer = loops.reduce((a, b) => (area(b) > area(a) ? b : a));
    const bounds = boundsOf(this.outer.vertices.flatMap((v) => [domain.points[2 * v], domain.points[2 * v + 1]]));
    this.count = seeds.length / 2;
    this.seeds = Float64Array.from(seeds.concat(farCorners(bounds)));
    this.spokes = new Int32Array(this.count + 4);
    this.delaunay = new Delaunator(this.seeds);
    this.clip();
  }

  update(): void {
    this.delaunay.update();
    this.clip();
  }

  /** Writes the nodes of a seed's unclipped cell into `ring`, and returns how many they are. */
  unclipped(seed: number, ring: number[]): number {
    const first = this.spokes[seed];
    let length = 0;
    let edge = first;
    do {
      ring[length++] = triangleOf(edge);
      edge = nextEdge(this.delaunay.halfedges[edge]);
    } while (edge !== first);
    return length;
  }

  /** The pieces of a cell that the part's boundary cuts, or nothing if it does not. */
  pieces(seed: number): number[][] | undefined {
    const entries = this.entries[seed];
    if (!entries) return undefined;
    if (entries.length === 0) return [this.uncut];
    const { stops, firstStop } = this;
    const pieces: number[][] = [];
    const open = new Set(entries);
    for (const first of open) {
      const ring: number[] = [];
      for (let stop = first; open.delete(stop); stop = this.nextEntry(stops[stop], entries, ring)) {
        do {
          ring.push(firstStop + stop);
          stop = stops[stop].next;
        } while (stops[stop].edge < 0);
        ring.push(firstStop + stop);
      }
      pieces.push(ring);
    }
    return pieces;
  }

  /** Follows the cell's sides from where a loop leaves it to where one comes in, adding the corners on the way. */
  private nextEntry(exit: Stop, entries: readonly number[], ring: number[]): number {
    const { halfedges } = this.delaunay;
    for (let edge = exit.edge, passed = exit.position; ; edge = nextEdge(halfedges[edge]), passed = -Infinity) {
      let [nearest, least] = [-1, Infinity];
      for (const entry of entries) {
        const position = -this.stops[entry].position;
        if (this.stops[entry].edge === halfedges[edge] && position > passed && position < least)
          [nearest, least] = [entry, position];
      }
      if (nearest >= 0) return nearest;
      ring.push(triangleOf(halfedges[edge]));
    }
  }

  private clip(): void {
    const { triangles } = this.delaunay;
    for (let edge = 0; edge < triangles.length; edge++) this.spokes[triangles[edge]] = edge;
    this.firstStop = triangles.length / 3;
    [this.stops, this.entries] = [[], Array<undefined>(this.count)];
    this.islands.clear();
    const places: number[] = [];
    this.loops.forEach((loop, k) => {
      this.starts[k] = this.follow(loop, this.nearestSeed(loop.vertices[0], this.starts[k] ?? 0), places);
    });
    const size = 2 * this.firstStop + places.length;
    if (this.nodes.length < size) this.nodes = new Float64Array(size + places.length);
    for (let t = 0; t < this.firstStop; t++) {
      circumcenter(this.seeds, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], this.nodes, 2 * t);
    }
    this.nodes.set(places, 2 * this.firstStop);
  }

  /** Records the stops of a loop, starting in the cell of `start`. */
  private follow(loop: Loop, start: number, places: number[]): number {
    const { stops, seeds, domain } = this;
    const { points } = domain;
    const first = stops.length;
    let seed = start;
    loop.vertices.forEach((from, k) => {
      const border = loop.borders[k];
      const { start: a, end: b } = domain.borders[border];
      const to = from === a ? b : a;
      stops.push({ border, fraction: from === a ? 0 : 1, edge: -1, seed, position: 0, next: stops.length + 1 });
      places.push(points[2 * from], points[2 * from + 1]);
      for (let edge = this.exit(seed, from, to); edge >= 0; edge = this.exit(seed, from, to)) {
        const entered = this.delaunay.triangles[nextEdge(edge)];
        // Measured from the border's own start, so that both sides of a slit get the same point.
        const [atA, atB] = [this.beyond(seed, entered, a), this.beyond(seed, entered, b)];
        const fraction = Math.max(0, Math.min(1, atA / (atA - atB)));
        const x = points[2 * a] + fraction * (points[2 * b] - points[2 * a]);
        const y = points[2 * a + 1] + fraction * (points[2 * b + 1] - points[2 * a + 1]);
        const position =
          (seeds[2 * entered] - seeds[2 * seed]) * y - (seeds[2 * entered + 1] - seeds[2 * seed + 1]) * x;
        seed = entered;
        stops.push({ border, fraction, edge, seed, position, next: stops.length + 1 });
        places.push(x, y);
      }
    });
    if (seed !== start) {
      // The first vertex is equally near to two seeds: start again from the one that the loop arrives in.
      [stops.length, places.length] = [first, 2 * first];
      return this.follow(loop, seed, places);
    }
    stops[stops.length - 1].next = first;
    for (let stop = first; stop < stops.length; stop++) {
      if (stops[stop].edge >= 0) (this.entries[stops[stop].seed] ??= []).push(stop);
    }
    if (stops.length - first === loop.vertices.length) {
      const ring = loop.vertices.map((_, k) => this.firstStop + first + k);
      if (loop === this.outer) [this.uncut, this.entries[seed]] = [ring, []];
      else this.islands.set(seed, [...(this.islands.get(seed) ?? []), ring]);
    }
    return seed;
  }

  /** How far a vertex lies past the bisector from one seed toward another, times their distance. */
  private beyond(seed: number, other: number, vertex: number): number {
    const { seeds } = this;
    const { points } = this.domain;
    const x = points[2 * vertex] - (seeds[2 * seed] + seeds[2 * other]) / 2;
    const y = points[2 * vertex + 1] - (seeds[2 * seed + 1] + seeds[2 * other + 1]) / 2;
    return x * (seeds[2 * other] - seeds[2 * seed]) + y * (seeds[2 * other + 1] - seeds[2 * seed + 1]);
  }

  /** The half-edge whose bisector the line between two vertices leaves a cell through, or −1 if it ends in the cell. */
  private exit(seed: number, from: number, to: number): number {
    const { seeds } = this;
    const { triangles, halfedges } = this.delaunay;
    let found = -1;
    let earliest = Infinity;
    let edge = this.spokes[seed];
    do {
      const other = triangles[nextEdge(edge)];
      const gap = Math.abs(seeds[2 * other] - seeds[2 * seed]) + Math.abs(seeds[2 * other + 1] - seeds[2 * seed + 1]);
      const atEnd = this.beyond(seed, other, to);
      if (atEnd > margin * gap) {
        const atStart = Math.min(0, this.beyond(seed, other, from));
        const fraction = atStart / (atStart - atEnd);
        if (fraction < earliest) {
          found = edge;
          earliest = fraction;
        }
      }
      edge = nextEdge(halfedges[edge]);
    } while (edge !== this.spokes[seed]);
    return found;
  }

  private nearestSeed(vertex: number, guess: number): number {
    for (let seed = guess; ;) {
      const edge = this.exit(seed, vertex, vertex);
      if (edge < 0) return seed;
      seed = this.delaunay.triangles[nextEdge(edge)];
    }
  }
}
