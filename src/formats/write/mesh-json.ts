import { listAt } from "../../base/lists.js";
import { cellCount, vertexAt, vertexCount, type Mesh } from "../../mesh/mesh.js";
import { outwardFaces, unsplitFaces } from "./faces.js";

/**
 * The inline form of a mesh as a JSON file, with a line for each vertex, cell and group.
 * Warped faces are written as the source had them, and are split again when the file is read.
 */
export function writeMeshJson(mesh: Mesh): Uint8Array {
  const { orientations } = mesh;
  const [vertices, cells] = [vertexCount(mesh) - (mesh.addedVertices ?? 0), cellCount(mesh)];
  const entries = [
    listEntry("vertices", vertices, (vertex) => [...vertexAt(mesh, vertex)]),
    listEntry("cells", cells, (cell) =>
      mesh.dimension === 2 ? [...listAt(mesh.cellVertices, cell)] : unsplitFaces(outwardFaces(mesh, cell), vertices),
    ),
  ];
  const groups = [...mesh.groups].map(([name, group]) => {
    const faces = Array.from(group.faces, (face) => [...listAt(mesh.faceVertices, face)]);
    const members = Object.entries({
      cells: [...group.cells],
      faces: unsplitFaces(faces, vertices),
      vertices: [...group.vertices].filter((vertex) => vertex < vertices),
    });
    return `${JSON.stringify(name)}: ${JSON.stringify(Object.fromEntries(members.filter(([, list]) => list.length > 0)))}`;
  });
  if (groups.length > 0) entries.push(`"groups": {${indented(groups, "  ")}}`);
  if (orientations)
    entries.push(listEntry("orientations", cells, (cell) => [...orientations.subarray(9 * cell, 9 * cell + 9)]));
  return new TextEncoder().encode(`{${indented(entries, "")}}\n`);
}

function listEntry(key: string, length: number, itemAt: (index: number) => unknown): string {
  const lines = Array.from({ length }, (_, index) => JSON.stringify(itemAt(index)));
  return `"${key}": [${indented(lines, "  ")}]`;
}

function indented(lines: readonly string[], margin: string): string {
  return `\n${margin}  ${lines.join(`,\n${margin}  `)}\n${margin}`;
}
