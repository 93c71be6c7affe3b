import { listAt } from "../../base/lists.js";
import { cellCount, vertexAt, vertexCount, type Mesh } from "../../mesh/mesh.js";

/** The inline form of a mesh as a JSON file, with a line for each vertex, cell and group. */
export function writeMeshJson(mesh: Mesh): Uint8Array {
  const cells = cellCount(mesh);
  const cellAt = (cell: number): unknown =>
    mesh.dimension === 2 ? [...listAt(mesh.cellVertices, cell)] : outwardFaces(mesh, cell);
  const groups = [...mesh.groups].map(([name, group]) => {
    const faces = Array.from(group.faces, (face) => [...listAt(mesh.faceVertices, face)]);
    const members = Object.entries({ cells: [...group.cells], faces, vertices: [...group.vertices] });
    return `${JSON.stringify(name)}: ${JSON.stringify(Object.fromEntries(members.filter(([, list]) => list.length > 0)))}`;
  });
  const entries = [
    listEntry("vertices", vertexCount(mesh), (vertex) => [...vertexAt(mesh, vertex)]),
    listEntry("cells", cells, cellAt),
  ];
  if (groups.length > 0) entries.push(`"groups": {${indented(groups, "  ")}}`);
  return new TextEncoder().encode(`{${indented(entries, "")}}\n`);
}

/** The faces of a polyhedron, each counter-clockwise when seen from outside. */
export function outwardFaces(mesh: Mesh, cell: number): number[][] {
  return Array.from(listAt(mesh.cellFaces, cell), (face) => {
    const loop = Array.from(listAt(mesh.faceVertices, face));
    return mesh.faceCells[2 * face] === cell ? loop : loop.reverse();
  });
}

function listEntry(key: string, length: number, itemAt: (index: number) => unknown): string {
  const lines = Array.from({ length }, (_, index) => JSON.stringify(itemAt(index)));
  return `"${key}": [${indented(lines, "  ")}]`;
}

function indented(lines: readonly string[], margin: string): string {
  return `\n${margin}  ${lines.join(`,\n${margin}  `)}\n${margin}`;
}
