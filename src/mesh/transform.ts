import { invalid, type Path } from "../base/error.js";
import type { Value } from "../expression/schema.js";
import type { Scope } from "../expression/scope.js";
import { buildMesh } from "./build.js";
import { rawOf } from "./derive.js";
import { vertexCount, type Mesh } from "./mesh.js";

/** Moves each vertex to the place that the expressions give. A reflection is fine, and a fold is an error. */
export function mapMesh(mesh: Mesh, map: readonly Value[], scope: Scope, path: Path): Mesh {
  const { dimension } = mesh;
  if (map.length !== dimension) {
    throw invalid(path, `give one expression for each of the ${dimension} coordinates of the mesh, not ${map.length}.`);
  }
  const count = vertexCount(mesh);
  const [x, y, z] = map.map((_, axis) =>
    new Float64Array(count).map((_, vertex) => mesh.coordinates[dimension * vertex + axis]),
  );
  const [coordinates, values] = [new Float64Array(dimension * count), new Float64Array(count)];
  map.forEach((value, axis) => {
    scope.coefficient(value, "m", [...path, axis]).evaluate({ x, y, z }, count, values);
    for (let vertex = 0; vertex < count; vertex++) coordinates[dimension * vertex + axis] = values[vertex];
  });
  const sourceOf = (cell: number): { name: string } => ({ name: `the image of cell ${cell}` });
  const mapped = buildMesh({ ...rawOf(mesh), coordinates, curves: undefined, path, sourceOf });
  const addedVertices = (mesh.addedVertices ?? 0) + (mapped.addedVertices ?? 0);
  return addedVertices > 0 ? { ...mapped, addedVertices } : mapped;
}

/** A mesh from a file, in another unit of length. */
export function scaleMesh(mesh: Mesh, factor: number): Mesh {
  return factor === 1
    ? mesh
    : { ...mesh, coordinates: mesh.coordinates.map((value) => factor * value), curves: undefined };
}
