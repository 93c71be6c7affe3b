import { listAt, listCount, type Lists } from "../../base/lists.js";
import { vertexAt, vertexCount, type Mesh } from "../mesh.js";
import { Frame } from "./frame.js";

/** A finer mesh, and where its parts came from. Old vertices keep their numbers, and new ones follow. */
export interface Refinement {
  readonly mesh: Mesh;
  /** The old cell of each cell, in ascending order. */
  readonly parents: Int32Array;
  /** For each new vertex, the old vertices of the edge, face or cell that it lies in. */
  readonly origins: Lists;
}

/** How many of some old cells are still whole. */
export function uncutCount({ parents }: Refinement, cells: Int32Array): number {
  const children = new Int32Array(parents[parents.length - 1] + 1);
  for (let cell = 0; cell < parents.length; cell++) children[parents[cell]]++;
  return cells.reduce((count, cell) => count + Number(children[cell] === 1), 0);
}

/**
 * Extends values at the old vertices to the new ones. A linear field stays exact, except where a vertex moved onto a
 * curve.
 */
export function carryVertexValues({ mesh, origins }: Refinement, values: Float64Array, components = 1): Float64Array {
  const carried = new Float64Array(components * vertexCount(mesh));
  carried.set(values);
  const firstNew = vertexCount(mesh) - listCount(origins);
  for (let vertex = firstNew; vertex < vertexCount(mesh); vertex++) {
    const sources = listAt(origins, vertex - firstNew);
    new Frame(mesh.coordinates, mesh.dimension, sources).weightsAt(vertexAt(mesh, vertex)).forEach((weight, k) => {
      for (let component = 0; component < components; component++) {
        carried[components * vertex + component] += weight * values[components * sources[k] + component];
      }
    });
  }
  return carried;
}
