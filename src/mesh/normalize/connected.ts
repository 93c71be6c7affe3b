import type { Mesh } from "../mesh.js";

/** Oriented cells that know their faces. Vertices still have the numbers of the raw mesh. */
export interface Connected extends Pick<Mesh, "cellVertices" | "cellFaces" | "faceVertices" | "faceCells"> {
  /** The cell that each raw cell became. Repeats become the same one. */
  readonly cellOfRaw: Int32Array;
  /** The first raw cell of each cell. */
  readonly rawOfCell: Int32Array;
  /** The face with these vertices, or −1. */
  findFace(vertices: Int32Array, start: number, end: number): number;
}
