import { listAt } from "../../base/lists.js";
import { formatPoint } from "../../base/wording.js";
import { boxAround } from "../box-index.js";
import { loopMean } from "../loops.js";
import { cellCount, vertexAt, type Mesh } from "../mesh.js";
import { distanceToFace, distanceToRim, heightAbove } from "../rays.js";
import { cellFault, type Source } from "./faults.js";

/** How deep an edge must pass through a face, over the size of the cell. */
const depth = 1e-6;

/** Throws if an edge of a polyhedron passes through one of its faces. Star-shaped cells need no search. */
export function requireSimplePolyhedra(mesh: Mesh, source: Source): void {
  const { offsets, items } = mesh.cellVertices;
  const [mean, box] = [new Float64Array(3), new Float64Array(6)];
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    if (offsets[cell + 1] - offsets[cell] === 4) continue;
    if (seesAllFaces(mesh, cell, loopMean(mesh.coordinates, 3, items, offsets[cell], offsets[cell + 1], mean)))
      continue;
    const tolerance = depth * boxAround(mesh, mesh.cellVertices, cell, box);
    for (const face of listAt(mesh.cellFaces, cell)) {
      const point = piercing(mesh, cell, face, tolerance);
      if (point)
        throw cellFault(
          source,
          cell,
          `crosses itself near ${formatPoint(point)}. Check the order and the places of its vertices.`,
        );
    }
  }
}

/** Whether a point lies on the inner side of every face of a cell. */
function seesAllFaces(mesh: Mesh, cell: number, point: Float64Array): boolean {
  const { offsets, items } = mesh.cellFaces;
  for (let k = offsets[cell]; k < offsets[cell + 1]; k++) {
    const height = heightAbove(mesh, items[k], point);
    if ((mesh.faceCells[2 * items[k]] === cell ? -height : height) <= 0) return false;
  }
  return true;
}

/** A point where an edge of the cell passes through the inside of a face. */
function piercing(mesh: Mesh, cell: number, face: number, tolerance: number): Float64Array | undefined {
  const heights = new Map<number, number>();
  for (const vertex of listAt(mesh.cellVertices, cell))
    heights.set(vertex, heightAbove(mesh, face, vertexAt(mesh, vertex)));
  for (const other of listAt(mesh.cellFaces, cell)) {
    const loop = listAt(mesh.faceVertices, other);
    for (let k = 0, from = loop[loop.length - 1]; k < loop.length; from = loop[k++]) {
      const [start, end] = [heights.get(from) ?? 0, heights.get(loop[k]) ?? 0];
      if (start * end >= 0 || Math.min(Math.abs(start), Math.abs(end)) <= tolerance) continue;
      const to = vertexAt(mesh, loop[k]);
      const point = vertexAt(mesh, from).map((value, axis) => value + ((to[axis] - value) * start) / (start - end));
      if (distanceToFace(mesh, face, point) <= tolerance && distanceToRim(mesh, face, point) > 2 * tolerance)
        return point;
    }
  }
  return undefined;
}
