import { listAt } from "../../base/lists.js";
import type { Mesh } from "../../mesh/mesh.js";

/** The faces of a polyhedron, each counter-clockwise when seen from outside. */
export function outwardFaces(mesh: Mesh, cell: number): number[][] {
  return Array.from(listAt(mesh.cellFaces, cell), (face) => {
    const loop = Array.from(listAt(mesh.faceVertices, face));
    return mesh.faceCells[2 * face] === cell ? loop : loop.reverse();
  });
}

/** Puts the warped faces together again that were split into triangles about the vertices from `firstAdded` on. */
export function unsplitFaces(faces: number[][], firstAdded: number): number[][] {
  const whole: number[][] = [];
  const rims = new Map<number, Map<number, number>>();
  for (const face of faces) {
    const k = face.findIndex((vertex) => vertex >= firstAdded);
    if (k < 0) whole.push(face);
    else rims.set(face[k], (rims.get(face[k]) ?? new Map()).set(face[(k + 1) % 3], face[(k + 2) % 3]));
  }
  for (const nextOf of rims.values()) {
    const [first] = nextOf.keys();
    const loop = [first];
    while (loop.length < nextOf.size) loop.push(nextOf.get(loop[loop.length - 1]) ?? first);
    whole.push(loop);
  }
  return whole;
}
