// What can be seen of a mesh, as triangles over which values at the vertices vary smoothly.
import { indices, listAt, listCount, type Lists, toLists } from "../../base/lists.js";
import { flatten } from "../../mesh/loops.js";
import { cellCount, faceCount, type Mesh, vertexCount } from "../../mesh/mesh.js";
import { triangulate, turn } from "../../mesh/polygon.js";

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

/** A node, and its place in the plane of a polygon. */
interface Corner {
  node: number;
  x: number;
  y: number;
}

/** Triangles are quartered until there are about this many, so that contours curve through large cells. */
const smoothTriangles = 2500;
const mostQuarterings = 4;
/** Among more polygons than this, each is so small that any triangles will do. */
const fineCells = 20_000;

/** `shown` leaves cells of a 3D mesh out, which exposes the faces behind them. */
export function surfaceOf(mesh: Mesh, shown: (cell: number) => boolean = () => true): Surface {
  const outside =
    mesh.dimension === 2 ? { polygons: mesh.cellVertices, cells: indices(cellCount(mesh)) } : exposedFaces(mesh, shown);
  const surface: Surface = { ...outside, triangles: [], owners: [], blended: [], weights: [] };
  const quarterings = Math.ceil(Math.log2(smoothTriangles / surface.polygons.items.length) / 2);
  const middles = new Map<string, number>();
  for (let polygon = 0; polygon < listCount(surface.polygons); polygon++) {
    if (surface.cells.length > fineCells && addCornerFan(mesh, surface, polygon)) continue;
    addPolygon(mesh, surface, polygon, Math.min(quarterings, mostQuarterings), middles);
  }
  return surface;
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

/** Cuts a polygon from its first corner, if every edge can be seen from there. */
function addCornerFan(mesh: Mesh, { polygons, triangles, owners }: Surface, polygon: number): boolean {
  const loop = listAt(polygons, polygon);
  const points = flatten(mesh.coordinates, mesh.dimension, loop);
  for (let k = 2; k < loop.length; k++) if (turn(points, 0, k - 1, k) < 0) return false;
  for (let k = 2; k < loop.length; k++) {
    triangles.push(loop[0], loop[k - 1], loop[k]);
    owners.push(polygon);
  }
  return true;
}

/** `middles` holds the nodes that halve edges, which neighboring triangles share. */
function addPolygon(
  mesh: Mesh,
  surface: Surface,
  polygon: number,
  quarterings: number,
  middles: Map<string, number>,
): void {
  const loop = listAt(surface.polygons, polygon);
  const points = flatten(mesh.coordinates, mesh.dimension, loop);
  const corners: Corner[] = [];
  for (let k = 0; k < loop.length; k++) corners.push({ node: loop[k], x: points[2 * k], y: points[2 * k + 1] });

  function addNode(x: number, y: number): number {
    for (const weight of meanValueWeights(corners, x, y)) surface.weights.push(weight);
    return vertexCount(mesh) + surface.blended.push(polygon) - 1;
  }

  function between(a: Corner, b: Corner): Corner {
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2];
    const node = middles.get(`${b.node} ${a.node}`) ?? addNode(x, y);
    middles.set(`${a.node} ${b.node}`, node);
    return { node, x, y };
  }

  function addTriangle(a: Corner, b: Corner, c: Corner, depth: number): void {
    if (depth > 0) {
      const [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)];
      addTriangle(a, ab, ca, depth - 1);
      addTriangle(b, bc, ab, depth - 1);
      addTriangle(c, ca, bc, depth - 1);
      addTriangle(ab, bc, ca, depth - 1);
    } else {
      surface.triangles.push(a.node, b.node, c.node);
      surface.owners.push(polygon);
    }
  }

  const middle = corners.length > 3 ? fanCenter(corners) : undefined;
  if (middle) {
    const center = { node: addNode(middle.x, middle.y), x: middle.x, y: middle.y };
    corners.forEach((corner, k) => addTriangle(center, corner, corners[(k + 1) % corners.length], quarterings));
  } else {
    for (const [a, b, c] of triangulate(points)) addTriangle(corners[a], corners[b], corners[c], quarterings);
  }
}

/** The mean of the corners, if every edge can be seen from there. */
function fanCenter(corners: Corner[]): { x: number; y: number } | undefined {
  const x = corners.reduce((sum, corner) => sum + corner.x, 0) / corners.length;
  const y = corners.reduce((sum, corner) => sum + corner.y, 0) / corners.length;
  const seen = corners.every((a, k) => {
    const b = corners[(k + 1) % corners.length];
    return (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x) > 1e-6 * ((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  });
  return seen ? { x, y } : undefined;
}

/** Hormann and Floater (2006): smooth in any simple polygon, linear along its edges, and exact for linear data. */
function meanValueWeights(corners: Corner[], x: number, y: number): number[] {
  const lengths = corners.map((corner) => Math.sqrt((corner.x - x) ** 2 + (corner.y - y) ** 2));
  const weights = corners.map(() => 0);
  for (let i = corners.length - 1, j = 0; j < corners.length; i = j++) {
    const a = corners[i];
    const b = corners[j];
    const denominator = lengths[i] * lengths[j] + (a.x - x) * (b.x - x) + (a.y - y) * (b.y - y);
    if (denominator <= 1e-12 * lengths[i] * lengths[j]) {
      const share = lengths[i] / (lengths[i] + lengths[j]) || 0;
      return corners.map((_, k) => (k === i ? 1 - share : k === j ? share : 0));
    }
    const halfTangent = ((a.x - x) * (b.y - y) - (a.y - y) * (b.x - x)) / denominator;
    weights[i] += halfTangent / lengths[i];
    weights[j] += halfTangent / lengths[j];
  }
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
