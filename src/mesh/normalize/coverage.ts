// Cells that are oriented and agree on their faces cover a point as many times as their boundary winds around it.
// So overlaps can be found from the boundary alone.
import { formatPoint } from "../../base/wording.js";
import { boxAround, BoxIndex } from "../box-index.js";
import { faceNormal } from "../geometry.js";
import { loopMean } from "../loops.js";
import type { Mesh } from "../mesh.js";
import { rayCrossing } from "../rays.js";
import { boundaryFaces } from "../topology.js";
import { overlapFault, type Source } from "./faults.js";

/** Gaps and overlaps below this, over the size of the face, are taken for the rounding of coordinates in a file. */
export const closeness = 1e-4;

/** Rays stop after meeting this many faces in all, which only a mesh of countless loose cells brings about. */
const budget = 2e7;

export class Boundary {
  readonly faces: Int32Array;
  readonly index: BoxIndex;
  private work = 0;
  private readonly rayEnd = new Float64Array(3);
  private readonly normal = new Float64Array(3);
  private readonly box = new Float64Array(6);
  private readonly point = new Float64Array(3);

  constructor(readonly mesh: Mesh) {
    this.faces = boundaryFaces(mesh);
    this.index = new BoxIndex(mesh, mesh.faceVertices, this.faces, closeness);
  }

  /** The boundary faces whose boxes meet that of a face, itself included. */
  near(face: number): number[] {
    const { mesh, box } = this;
    boxAround(mesh, mesh.faceVertices, face, box);
    return this.index.search(box, box.subarray(mesh.dimension));
  }

  /** Throws if a point just inside a boundary face lies in a second cell. */
  requireSingleCover(source: Source): void {
    for (const face of this.faces) {
      if (this.coverBeside(face, -1) < 2) continue;
      const place = formatPoint(this.point.subarray(0, this.mesh.dimension));
      throw overlapFault(source, this.mesh.faceCells[2 * face], undefined, place);
    }
  }

  /** A point of a face that no symmetry singles out. Only in a face that is not star-shaped can it miss. */
  pointOn(face: number): Float64Array {
    const { mesh, point } = this;
    const { coordinates, dimension } = mesh;
    const { offsets, items } = mesh.faceVertices;
    const start = offsets[face];
    loopMean(coordinates, dimension, items, start, offsets[face + 1], point);
    for (let axis = 0; axis < dimension; axis++) {
      const [first, second] = [
        coordinates[dimension * items[start] + axis],
        coordinates[dimension * items[start + 1] + axis],
      ];
      point[axis] += 0.2718 * (first - point[axis]) + 0.1414 * (second - point[axis]);
    }
    return point;
  }

  /** The number of cells at a point just outside a face (side 1) or just inside it (side −1). */
  coverBeside(face: number, side: number): number {
    if (this.work > budget) return 0;
    const { mesh, normal, rayEnd, index } = this;
    const point = this.pointOn(face);
    const step = side * closeness * boxAround(mesh, mesh.faceVertices, face, this.box);
    faceNormal(mesh, face, normal);
    for (let axis = 0; axis < mesh.dimension; axis++) rayEnd[axis] = point[axis] += step * normal[axis];
    rayEnd[index.shortAxis] = Infinity;
    let cover = 0;
    for (const other of index.search(point, rayEnd)) {
      cover += rayCrossing(mesh, other, point, index.shortAxis);
      this.work++;
    }
    return cover;
  }
}
