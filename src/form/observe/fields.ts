import type { Arena } from "../../kernel/arena.js";
import { cellCount, vertexCount } from "../../mesh/mesh.js";
import type { Points } from "../../space/points.js";
import type { Field, Fields } from "../field.js";
import { componentCount, type Observables, type Quantity, type Snapshot } from "./quantity.js";
import { visitPoints } from "./visit.js";

/**
 * The fields of each snapshot. A cell holds its mean. A vertex holds its unknown or, failing that, the mean of what its
 * cells give there. All snapshots share one pass over the elements.
 */
export function fieldsOf(
  arena: Arena,
  observables: Observables,
  snapshots: readonly Snapshot[],
  names: readonly string[],
): Fields[] {
  const { mesh, degree } = observables.space;
  const sizes = { cell: cellCount(mesh), vertex: vertexCount(mesh) };
  const entries = snapshots.flatMap((snapshot) =>
    names.map((name) => {
      const quantity = observables.quantities[name];
      const [{ location, unit }, components] = [quantity, componentCount(quantity)];
      const values = quantity.nodal?.(snapshot) ?? new Float64Array(components * sizes[location]);
      return { snapshot, name, quantity, field: { location, components, values, ...(unit && { unit }) } };
    }),
  );
  for (const location of ["cell", "vertex"] as const) {
    const averaged = entries.filter(({ quantity }) => quantity.location === location && !quantity.nodal);
    if (averaged.length === 0) continue;
    const totals = new Float64Array(sizes[location]);
    const lastRegions = location === "vertex" && !observables.acrossRegions ? lastRegionsOf(observables) : undefined;
    // The mean of a linear field is its value at the centroid.
    const points = location === "vertex" ? "vertices" : degree > 1 ? degree : 0;
    visitPoints(arena, observables, {}, points, (at, region) => {
      const owners = at.vertices ?? new Int32Array(at.perElement(at.batch.indices));
      const weights = at.weights.slice();
      for (let point = 0; point < weights.length; point++) {
        if (lastRegions && lastRegions[owners[point]] > region) weights[point] = 0;
        totals[owners[point]] += weights[point];
      }
      for (const { quantity, snapshot, field } of averaged)
        addWeighted(field, owners, weights, at, quantity.at(at, snapshot, region));
    });
    for (const { field } of averaged) {
      for (let i = 0; i < field.values.length; i++) field.values[i] /= totals[Math.floor(i / field.components)];
    }
  }
  return snapshots.map((snapshot) =>
    Object.fromEntries(entries.filter((entry) => entry.snapshot === snapshot).map(({ name, field }) => [name, field])),
  );
}

/** For each vertex, the last of the regions that meet there. */
function lastRegionsOf({ space: { mesh }, regions }: Observables): Int32Array {
  const last = new Int32Array(vertexCount(mesh));
  const { offsets, items } = mesh.cellVertices;
  regions.cells.forEach((cells, region) => {
    for (const cell of cells) for (let k = offsets[cell]; k < offsets[cell + 1]; k++) last[items[k]] = region;
  });
  return last;
}

function addWeighted(
  { values, components }: Field,
  owners: Int32Array,
  weights: Float64Array,
  at: Points,
  samples: ReturnType<Quantity["at"]>,
): void {
  samples.forEach((component, index) => {
    const spread = at.spread(component);
    for (let point = 0; point < spread.length; point++)
      values[owners[point] * components + index] += weights[point] * spread[point];
  });
}
