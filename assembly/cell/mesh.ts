import { F64, I32 } from "../arrays";
import { Stack } from "../stack";
import { Vector3 } from "./vector3";

/** Many lists of integers in two flat arrays. */
@unmanaged
export class IndexLists {
  offsets: I32;
  items: I32;


  @inline
  at(index: i32): I32 {
    return this.items.from(this.offsets[index]);
  }


  @inline
  lengthAt(index: i32): i32 {
    return this.offsets[index + 1] - this.offsets[index];
  }
}

/** The arrays of a mesh, as src/mesh/mesh.ts describes them. */
@unmanaged
export class MeshView {
  dimension: i32;
  coordinates: F64;
  cellVertices: IndexLists;
  cellFaces: IndexLists;
  faceVertices: IndexLists;
  faceCells: I32;
  /** In 3D, the edge that leaves each vertex of each face. Only spaces with unknowns on edges supply it. */
  faceEdges: IndexLists;


  @inline
  position(vertex: i32, target: Vector3): Vector3 {
    const point = this.coordinates.from(vertex * this.dimension);
    return target.set(point[0], point[1], this.dimension == 3 ? point[2] : 0);
  }

  /** The positions of some vertices, measured from `origin`. */
  @inline
  cornersOf(stack: Stack, vertices: I32, count: i32, origin: Vector3): Vector3 {
    const corners = Vector3.row(stack, count);
    for (let i = 0; i < count; i++) this.position(vertices[i], corners.at(i)).addScaled(-1, origin);
    return corners;
  }

  /** 1 if the face's own normal leaves the cell, and −1 if it enters. */
  @inline
  orientation(cell: i32, face: i32): f64 {
    return this.faceCells[2 * face] == cell ? 1 : -1;
  }
}
