// Results made by hand, for tests of what shows them.
import type { Result } from "../../src/analysis/result.js";
import type { Field } from "../../src/form/field.js";
import { meshSummary } from "../../src/mesh/geometry.js";
import { type Mesh, vertexAt, vertexCount } from "../../src/mesh/mesh.js";

export function vertexField(mesh: Mesh, formula: (...point: number[]) => number | number[]): Field {
  const values = Array.from({ length: vertexCount(mesh) }, (_, vertex) => [formula(...vertexAt(mesh, vertex))].flat());
  return { location: "vertex", components: values[0].length, values: Float64Array.from(values.flat()) };
}

export function madeUpResult(geometry: Mesh | undefined, parts: Partial<Result>): Result {
  return {
    version: 1,
    physics: "diffusion",
    warnings: [],
    mesh: geometry ? meshSummary(geometry) : { dimension: 1, cells: 1, vertices: 2, measure: 1 },
    geometry,
    unknowns: 10,
    fields: {},
    probes: {},
    tables: {},
    solver: { method: "direct", iterations: 0, residual: 0, threads: 1 },
    timings: { mesh: 0, assemble: 0, solve: 0, total: 0 },
    ...parts,
  };
}
