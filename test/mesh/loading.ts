import { expect } from "vitest";
import { listAt } from "../../src/base/lists.js";
import { Monitor } from "../../src/base/monitor.js";
import { createScope } from "../../src/expression/scope.js";
import { buildMesh } from "../../src/mesh/build.js";
import { rawOf } from "../../src/mesh/derive.js";
import { cellMeasures, faceMeasures } from "../../src/mesh/geometry.js";
import { loadMesh } from "../../src/mesh/load.js";
import { cellCount, vertexAt, vertexCount, type Mesh } from "../../src/mesh/mesh.js";
import { meshSchema } from "../../src/mesh/schema.js";
import { boundaryFaces } from "../../src/mesh/topology.js";
import { validate } from "../../src/problem/validate.js";

/** Validates and loads a mesh as a problem would. Any file is the unit square. */
export async function load(input: unknown, monitor = new Monitor()): Promise<Mesh> {
  const context = { scope: createScope({ mesh: input as object }), monitor, readMeshFile: () => load(grid(1, 1)) };
  return loadMesh(validate(meshSchema, input), context, ["mesh"]);
}

export async function warningsOf(input: unknown) {
  const monitor = new Monitor();
  await load(input, monitor);
  return monitor.warnings.map((warning) => warning.code);
}

export function grid(nx: number, ny: number, min = [0, 0], max = [1, 1]) {
  return { shape: { type: "rectangle", min, max }, pattern: "grid", divisions: [nx, ny] };
}

export function bricks(...divisions: number[]) {
  return { shape: { type: "box" }, pattern: "grid", divisions };
}

/** `"0 0, 1 0"` gives `[[0, 0], [1, 0]]`. */
export function rows(text: string) {
  return text.split(",").map((row) => row.trim().split(/\s+/).map(Number));
}

export function inline(vertices: string, cells: string) {
  return { vertices: rows(vertices), cells: rows(cells) };
}

/** One polyhedron over a polygon, with the top listed the same way round as the bottom. */
export function prism(polygon: string) {
  const base = rows(polygon);
  const [n, loop] = [base.length, base.map((_, k) => k)];
  const sides = loop.map((k) => [k, (k + 1) % n, n + ((k + 1) % n), n + k]);
  return {
    vertices: [0, 1].flatMap((z) => base.map((point) => [...point, z])),
    cells: [[loop, loop.map((k) => n + k), ...sides]],
  };
}

export const uShape = "0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3";

export function sumOver(values: Float64Array, members: Iterable<number>) {
  return [...members].reduce((sum, member) => sum + values[member], 0);
}

export const boundaryMeasure = (mesh: Mesh) => sumOver(faceMeasures(mesh), boundaryFaces(mesh));
export const faceGroupMeasure = (mesh: Mesh, name: string) => sumOver(faceMeasures(mesh), mesh.groups.get(name)!.faces);
export const cellGroupMeasure = (mesh: Mesh, name: string) => sumOver(cellMeasures(mesh), mesh.groups.get(name)!.cells);

export function cellSizes(mesh: Mesh) {
  return Array.from({ length: cellCount(mesh) }, (_, cell) => listAt(mesh.cellVertices, cell).length);
}

export function distinctPlaces(mesh: Mesh) {
  return new Set(Array.from({ length: vertexCount(mesh) }, (_, vertex) => vertexAt(mesh, vertex).join())).size;
}

/** Puts a mesh through the checks for overlaps and cracks that generated and refined meshes are spared. */
export function expectSound(mesh: Mesh) {
  const monitor = new Monitor();
  expect(cellCount(buildMesh(rawOf(mesh), monitor))).toBe(cellCount(mesh));
  expect(monitor.warnings).toEqual([]);
}
