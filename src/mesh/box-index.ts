import Flatbush from "flatbush";
import type { Lists } from "../base/lists.js";
import { boundingBox } from "./geometry.js";
import { roundOff } from "./loops.js";
import type { Mesh } from "./mesh.js";

/** Writes the lower and then the upper corner of the box around a list of vertices, and returns its longest side. */
export function boxAround(
  { coordinates, dimension }: Mesh,
  { offsets, items }: Lists,
  list: number,
  box: Float64Array,
): number {
  let size = 0;
  for (let axis = 0; axis < dimension; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let k = offsets[list]; k < offsets[list + 1]; k++) {
      const value = coordinates[dimension * items[k] + axis];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    box[axis] = min;
    box[dimension + axis] = max;
    if (max - min > size) size = max - min;
  }
  return size;
}

/**
 * Finds cells or faces by their boxes. Flatbush is flat, so in 3D it holds the two longest axes and we test the
 * third.
 */
export class BoxIndex {
  /** The axis along which the mesh is thinnest. */
  readonly shortAxis: number;
  private readonly axes: number[];
  private readonly tree: Flatbush;
  private readonly depths: Float64Array;

  /** Indexes some of the lists, each with a margin relative to its size. There must be at least one. */
  constructor(
    mesh: Mesh,
    lists: Lists,
    private readonly members: Int32Array,
    margin: number,
  ) {
    const { dimension } = mesh;
    const { min, max } = boundingBox(mesh);
    this.axes = min.map((_, axis) => axis).sort((a, b) => max[b] - min[b] - (max[a] - min[a]));
    this.shortAxis = this.axes[dimension - 1];
    const [u, v, w] = this.axes;
    const noise = roundOff(Math.max(...[...min, ...max].map(Math.abs)));
    const box = new Float64Array(6);
    this.tree = new Flatbush(members.length);
    this.depths = new Float64Array(dimension === 3 ? 2 * members.length : 0);
    for (let k = 0; k < members.length; k++) {
      const pad = margin * boxAround(mesh, lists, members[k], box) + noise;
      this.tree.add(box[u] - pad, box[v] - pad, box[dimension + u] + pad, box[dimension + v] + pad);
      if (dimension === 2) continue;
      this.depths[2 * k] = box[w] - pad;
      this.depths[2 * k + 1] = box[3 + w] + pad;
    }
    this.tree.finish();
  }

  /** The members whose boxes meet a box or a point, in no particular order. */
  search(min: ArrayLike<number>, max = min): number[] {
    const { axes, depths, members } = this;
    const found = this.tree.search(min[axes[0]], min[axes[1]], max[axes[0]], max[axes[1]]);
    let count = 0;
    for (const k of found) {
      if (axes.length === 2 || (depths[2 * k] <= max[axes[2]] && depths[2 * k + 1] >= min[axes[2]]))
        found[count++] = members[k];
    }
    found.length = count;
    return found;
  }
}
