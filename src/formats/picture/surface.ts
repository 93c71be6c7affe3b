// What can be seen of a mesh, as triangles over which values at the vertices vary smoothly.
import earcut from "earcut";
import { indices, listAt, listCount, type Lists, toLists } from "../../base/lists.js";
import { cellCount, faceCount, type Mesh, vertexCount } from "../../mesh/mesh.js";

/** The nodes of a surface are the mesh's vertices, followed by points that blend them. */
export interface Surface {
  /** The cells in 2D and the exposed faces in 3D, as loops that run counter-clockwise seen from outside. */
  polygons: Lists;
  /** The cell of each polygon. */
  cells: Int32Array;
  /** The face of each polygon, in 3D. */
  faces?: Int32Array;
  /** Three nodes each. */
  triangles: number[];
  /** The polygon of each triangle. */
  owners: number[];
  /** For each added node, the polygon whose vertices it blends; their weights follow one another in `weights`. */
  blended: number[];
  weights: number[];
}

type Point = [number, number, number];

/** Triangles are quartered while there are fewer than this, so that contours curve through large cells. */
const coarseTriangles = 2500;
const mostQuarterings = 4;

/** `shown` leaves cells of a 3D mesh out, which exposes the faces behind them. */
export function surfaceOf(mesh: Mesh, shown: (cell: number) => boolean = () => true): Surface {
  const outside =
    mesh.dimension === 2 ? { polygons: mesh.cellVertices, cells: indices(cellCount(mesh)) } : exposedFaces(mesh, shown);
  const builder = new SurfaceBuilder(mesh, { ...outside, triangles: [], owners: [], blended: [], weights: [] });
  for (let polygon = 0; polygon < listCount(outside.polygons); polygon++) builder.triangulate(polygon);
  for (let i = 0; i < mostQuarterings && builder.surface.owners.length < coarseTriangles; i++) builder.quarter();
  return builder.surface;
}

/** Extends values at the vertices to all nodes. */
export function atNodes({ polygons, blended, weights }: Surface, values: Float64Array, components = 1): Float64Array {
  const extended = new Float64Array(values.length + components * blended.length);
  extended.set(values);
  let next = 0;
  blended.forEach((polygon, added) => {
    const node = values.length + components * added;
    for (let k = polygons.offsets[polygon]; k < polygons.offsets[polygon + 1]; k++, next++) {
      for (let c = 0; c < components; c++) {
        extended[node + c] += weights[next] * values[components * polygons.items[k] + c];
      }
    }
  });
  return extended;
}

/** Twice the vector area of a polygon. */
export function normalOf(corners: Point[]): Point {
  const normal: Point = [0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    const part = cross(minus(corners[i - 1], corners[0]), minus(corners[i], corners[0]));
    for (let c = 0; c < 3; c++) normal[c] += part[c];
  }
  return normal;
}

export function pointAt(coordinates: ArrayLike<number>, dimension: number, index: number): Point {
  const first = dimension * index;
  return [coordinates[first], coordinates[first + 1], dimension === 3 ? coordinates[first + 2] : 0];
}

function exposedFaces(mesh: Mesh, shown: (cell: number) => boolean): Pick<Surface, "polygons" | "cells" | "faces"> {
  const [loops, cells, faces]: [Int32Array[], number[], number[]] = [[], [], []];
  for (let face = 0; face < faceCount(mesh); face++) {
    const [first, second] = [mesh.faceCells[2 * face], mesh.faceCells[2 * face + 1]];
    const facesOut = shown(first);
    if (facesOut === (second >= 0 && shown(second))) continue;
    const loop = listAt(mesh.faceVertices, face);
    loops.push(facesOut ? loop : loop.toReversed());
    cells.push(facesOut ? first : second);
    faces.push(face);
  }
  return { polygons: toLists(loops), cells: Int32Array.from(cells), faces: Int32Array.from(faces) };
}

class SurfaceBuilder {
  private readonly addedPoints: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    readonly surface: Surface,
  ) {}

  /** A fan about the middle where that sees every edge, and clipped ears otherwise. */
  triangulate(polygon: number): void {
    const loop = listAt(this.surface.polygons, polygon);
    if (loop.length === 3) return this.addTriangle(polygon, loop[0], loop[1], loop[2]);
    const corners = this.cornersOf(polygon);
    const [middle, normal] = [meanOf(corners), normalOf(corners)];
    const least = (1e-6 * dot(normal, normal)) / loop.length;
    const sees = (corner: Point, i: number): boolean =>
      dot(cross(minus(corner, middle), minus(corners[(i + 1) % loop.length], middle)), normal) > least;
    if (corners.every(sees)) {
      const node = this.addNode(polygon, corners, middle);
      for (let i = 0; i < loop.length; i++) this.addTriangle(polygon, node, loop[i], loop[(i + 1) % loop.length]);
      return;
    }
    const sizes = normal.map(Math.abs);
    const steepest = sizes.indexOf(Math.max(...sizes));
    const ears = earcut(corners.flatMap((corner) => minus(corner, middle).filter((_, axis) => axis !== steepest)));
    for (let k = 0; k < ears.length; k += 3) {
      const ear = ears.slice(k, k + 3);
      if (dot(normalOf(ear.map((i) => corners[i])), normal) < 0) ear.reverse();
      this.addTriangle(polygon, loop[ear[0]], loop[ear[1]], loop[ear[2]]);
    }
  }

  quarter(): void {
    const [triangles, owners] = [this.surface.triangles.splice(0), this.surface.owners.splice(0)];
    const nodeCount = vertexCount(this.mesh) + this.surface.blended.length;
    const middles = new Map<number, number>();
    owners.forEach((polygon, triangle) => {
      const corners = this.cornersOf(polygon);
      const between = (from: number, to: number): number => {
        const key = Math.min(from, to) * nodeCount + Math.max(from, to);
        const node = middles.get(key) ?? this.addNode(polygon, corners, meanOf([this.point(from), this.point(to)]));
        middles.set(key, node);
        return node;
      };
      const [a, b, c] = triangles.slice(3 * triangle, 3 * triangle + 3);
      const [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)];
      this.addTriangle(polygon, a, ab, ca);
      this.addTriangle(polygon, b, bc, ab);
      this.addTriangle(polygon, c, ca, bc);
      this.addTriangle(polygon, ab, bc, ca);
    });
  }

  private addTriangle(polygon: number, a: number, b: number, c: number): void {
    this.surface.triangles.push(a, b, c);
    this.surface.owners.push(polygon);
  }

  private addNode(polygon: number, corners: Point[], point: Point): number {
    this.addedPoints.push(point[0], point[1], point[2]);
    for (const weight of meanValueWeights(corners, point)) this.surface.weights.push(weight);
    return vertexCount(this.mesh) + this.surface.blended.push(polygon) - 1;
  }

  private cornersOf(polygon: number): Point[] {
    const { offsets, items } = this.surface.polygons;
    const corners: Point[] = [];
    for (let k = offsets[polygon]; k < offsets[polygon + 1]; k++) corners.push(this.point(items[k]));
    return corners;
  }

  private point(node: number): Point {
    const added = node - vertexCount(this.mesh);
    return added < 0 ? pointAt(this.mesh.coordinates, this.mesh.dimension, node) : pointAt(this.addedPoints, 3, added);
  }
}

/** Hormann and Floater (2006): smooth in any simple polygon, linear along its edges, and exact for linear data. */
function meanValueWeights(corners: Point[], point: Point): number[] {
  const normal = normalOf(corners);
  const area = Math.sqrt(dot(normal, normal));
  const rays = corners.map((corner) => minus(corner, point));
  const lengths = rays.map((ray) => Math.sqrt(dot(ray, ray)));
  const weights = corners.map(() => 0);
  for (let i = 0; i < corners.length; i++) {
    const j = (i + 1) % corners.length;
    const denominator = lengths[i] * lengths[j] + dot(rays[i], rays[j]);
    if (denominator <= 1e-12 * lengths[i] * lengths[j]) {
      const share = lengths[i] / (lengths[i] + lengths[j]);
      return corners.map((_, k) => (k === i ? 1 - share : k === j ? share : 0));
    }
    const halfTangent = dot(cross(rays[i], rays[j]), normal) / area / denominator;
    weights[i] += halfTangent / lengths[i];
    weights[j] += halfTangent / lengths[j];
  }
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function meanOf(points: Point[]): Point {
  const mean: Point = [0, 0, 0];
  for (const point of points) for (let c = 0; c < 3; c++) mean[c] += point[c] / points.length;
  return mean;
}

function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
