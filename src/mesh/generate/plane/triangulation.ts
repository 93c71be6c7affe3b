import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { incircle } from "robust-predicates";
import type { Arrangement } from "./arrangement.js";
import { boundsOf, edgeKey, farCorners, orientation, sideOf } from "./polygon.js";

// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2.
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** A constrained Delaunay triangulation of a square far around an arrangement, which can take further vertices. */
export class Triangulation {
  /** The arrangement's points come first. */
  readonly points: number[];
  /** For each half-edge: its start, the opposite half-edge, and the border that it lies on or −1. */
  readonly corners: number[];
  readonly twins: number[];
  readonly marks: number[];
  /** For each triangle, its part of the material, or −1. */
  readonly parts: number[];
  /** For each vertex, a half-edge that starts there. */
  private readonly spokes: number[];

  constructor({ points, borders }: Arrangement) {
    this.points = [...points, ...farCorners(boundsOf(points))];
    // Mirroring makes the library's triangles counter-clockwise.
    const delaunay = new Delaunator(Float64Array.from(this.points, (value, k) => (k & 1 ? -value : value)));
    const constrained = new Constrainautor(delaunay);
    for (const { start, end } of borders) constrained.constrainOne(start, end);
    const borderAt = new Map(borders.map(({ start, end }, index) => [edgeKey(start, end), index]));
    this.corners = Array.from(delaunay.triangles);
    this.twins = Array.from(delaunay.halfedges);
    this.marks = this.corners.map((start, edge) => borderAt.get(edgeKey(start, this.corners[nextEdge(edge)])) ?? -1);
    this.parts = Array<number>(this.corners.length / 3).fill(-1);
    this.spokes = Array<number>(this.points.length / 2).fill(-1);
    this.corners.forEach((vertex, edge) => (this.spokes[vertex] = edge));
    // The library tests circles in floating point, and refinement relies on exact answers.
    this.legalizeAll();
  }

  endOf(edge: number): number {
    return this.corners[nextEdge(edge)];
  }

  area(triangle: number): number {
    const { corners } = this;
    return orientation(this.points, corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]) / 2;
  }

  centroid(triangle: number, axis: number): number {
    const { points, corners } = this;
    const edge = 3 * triangle;
    return (
      (points[2 * corners[edge] + axis] + points[2 * corners[edge + 1] + axis] + points[2 * corners[edge + 2] + axis]) /
      3
    );
  }

  /** How far a point lies to the left of a half-edge, times its length. */
  side(edge: number, x: number, y: number): number {
    return sideOf(this.points, this.corners[edge], this.endOf(edge), x, y);
  }

  /** A half-edge that has the point outside it, or −1 if the triangle holds the point. */
  exitToward(triangle: number, x: number, y: number, first = 0): number {
    for (let k = 0; k < 3; k++) {
      const edge = 3 * triangle + ((first + k) % 3);
      if (this.side(edge, x, y) < 0) return edge;
    }
    return -1;
  }

  /** The triangle that holds a point, by walking from another; −1 beyond the outer square. */
  locate(x: number, y: number, from: number): number {
    // A walk that always tried the edges in one order could go round in circles.
    for (let triangle = from, state = 1; ; state = (state * 16807) % 0x7fffffff) {
      const exit = this.exitToward(triangle, x, y, state % 3);
      if (exit < 0) return triangle;
      if (this.twins[exit] < 0) return -1;
      triangle = triangleOf(this.twins[exit]);
    }
  }

  circleHolds(triangle: number, x: number, y: number): boolean {
    const { points, corners } = this;
    const a = 2 * corners[3 * triangle];
    const b = 2 * corners[3 * triangle + 1];
    const c = 2 * corners[3 * triangle + 2];
    return incircle(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1], x, y) > 0;
  }

  /** The half-edges that start at a vertex, which is not a corner of the outer square. */
  star(vertex: number): number[] {
    const edges: number[] = [];
    let edge = this.spokes[vertex];
    do {
      edges.push(edge);
      edge = this.twins[previousEdge(edge)];
    } while (edge !== edges[0]);
    return edges;
  }

  /** The half-edge from one vertex to another, or −1. */
  edgeBetween(start: number, end: number): number {
    let edge = this.spokes[start];
    while (this.endOf(edge) !== end) {
      edge = this.twins[previousEdge(edge)];
      if (edge === this.spokes[start]) return -1;
    }
    return edge;
  }

  /** Adds a vertex within a triangle, and returns it. */
  insert(triangle: number, x: number, y: number): number {
    return this.fan([3 * triangle, 3 * triangle + 1, 3 * triangle + 2], [triangle], x, y);
  }

  /** Adds a vertex on a border, and returns it. */
  split(edge: number, x: number, y: number): number {
    const twin = this.twins[edge];
    const rim = [nextEdge(edge), previousEdge(edge), nextEdge(twin), previousEdge(twin)];
    return this.fan(rim, [triangleOf(edge), triangleOf(twin)], x, y, this.marks[edge]);
  }

  legalizeAll(): void {
    this.legalize([...this.twins.keys()].filter((edge) => edge < this.twins[edge]));
  }

  /** Flips edges until those in `pending`, and all that this disturbs, are Delaunay (Lawson 1977). */
  private legalize(pending: number[]): void {
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      const twin = this.twins[edge];
      if (twin < 0 || this.marks[edge] >= 0) continue;
      const apex = this.corners[previousEdge(edge)];
      if (!this.circleHolds(triangleOf(twin), this.points[2 * apex], this.points[2 * apex + 1])) continue;
      this.flip(edge, twin);
      pending.push(edge, nextEdge(edge), twin, nextEdge(twin));
    }
  }

  /** Replaces the `freed` triangles by one from each edge of their rim to a new vertex. */
  private fan(rim: number[], freed: number[], x: number, y: number, border = -1): number {
    const vertex = this.points.push(x, y) / 2 - 1;
    const old = rim.map((edge) => [
      this.corners[edge],
      this.twins[edge],
      this.marks[edge],
      this.parts[triangleOf(edge)],
    ]);
    const bases = [...freed, this.parts.length, this.parts.length + 1].map((triangle) => 3 * triangle);
    old.forEach(([start, twin, mark, part], k) => {
      const [after, before] = [(k + 1) % rim.length, (k + rim.length - 1) % rim.length];
      this.parts[triangleOf(bases[k])] = part;
      this.setEdge(bases[k], start, twin, mark);
      this.setEdge(bases[k] + 1, old[after][0], bases[after] + 2, k % 2 === 1 ? border : -1);
      this.setEdge(bases[k] + 2, vertex, bases[before] + 1, k % 2 === 0 ? border : -1);
      if (twin >= 0) this.twins[twin] = bases[k];
    });
    this.legalize(bases);
    return vertex;
  }

  private flip(edge: number, twin: number): void {
    const { corners, twins, marks } = this;
    const mine = previousEdge(edge);
    const theirs = previousEdge(twin);
    this.setEdge(edge, corners[theirs], twins[theirs], marks[theirs]);
    this.setEdge(twin, corners[mine], twins[mine], marks[mine]);
    if (twins[edge] >= 0) twins[twins[edge]] = edge;
    if (twins[twin] >= 0) twins[twins[twin]] = twin;
    this.setEdge(mine, corners[mine], theirs, -1);
    this.setEdge(theirs, corners[theirs], mine, -1);
    this.spokes[corners[nextEdge(edge)]] = nextEdge(edge);
    this.spokes[corners[nextEdge(twin)]] = nextEdge(twin);
  }

  private setEdge(edge: number, start: number, twin: number, mark: number): void {
    this.corners[edge] = start;
    this.twins[edge] = twin;
    this.marks[edge] = mark;
    this.spokes[start] = edge;
  }
}
