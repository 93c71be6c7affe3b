import { listAt } from "../../../src/base/lists.js";
import { Monitor } from "../../../src/base/monitor.js";
import { createScope } from "../../../src/expression/scope.js";
import { type GeneratorInput, generateMesh } from "../../../src/mesh/generate/index.js";
import { cellMeasures, faceMeasures } from "../../../src/mesh/geometry.js";
import { cellCount, isBoundaryFace, type Mesh, vertexAt } from "../../../src/mesh/mesh.js";

export function generate(mesh: GeneratorInput, monitor = new Monitor(), parameters = {}) {
  return generateMesh(mesh, createScope({ mesh, parameters }), monitor, ["mesh"]);
}

const sumAt = (values: Float64Array, indices: Int32Array) => indices.reduce((sum, k) => sum + values[k], 0);

export const groupArea = (mesh: Mesh, name: string) => sumAt(cellMeasures(mesh), mesh.groups.get(name)!.cells);
export const groupLength = (mesh: Mesh, name: string) => sumAt(faceMeasures(mesh), mesh.groups.get(name)!.faces);

export function boundaryMeasure(mesh: Mesh) {
  return faceMeasures(mesh).reduce((sum, measure, face) => sum + (isBoundaryFace(mesh, face) ? measure : 0), 0);
}

export function cellPoints(mesh: Mesh) {
  const pointsOf = (cell: number) => [...listAt(mesh.cellVertices, cell)].map((v) => [...vertexAt(mesh, v)]);
  return Array.from({ length: cellCount(mesh) }, (_, cell) => pointsOf(cell));
}

export function groupPoints(mesh: Mesh, name: string) {
  const vertices = [...mesh.groups.get(name)!.faces].flatMap((face) => [...listAt(mesh.faceVertices, face)]);
  return [...new Set(vertices)].map((vertex) => [...vertexAt(mesh, vertex)]);
}

/** The faces on one wall of a box as sorted text, without the coordinate across it. */
export function wallPattern(mesh: Mesh, axis: number, end: "min" | "max") {
  const cornersOf = (face: number) =>
    [...listAt(mesh.faceVertices, face)].map((vertex) => [...vertexAt(mesh, vertex)].toSpliced(axis, 1).join());
  return [...mesh.groups.get("xyz"[axis] + end)!.faces].map((face) => cornersOf(face).sort().join(" ")).sort();
}

/** The points of Halton's sequence in the unit cube, from the first. */
export function haltonSeeds(count: number) {
  const inverse = (index: number, base: number): number =>
    index === 0 ? 0 : ((index % base) + inverse(Math.floor(index / base), base)) / base;
  return Array.from({ length: count }, (_, k) => [2, 3, 5].map((base) => inverse(k + 1, base)));
}
