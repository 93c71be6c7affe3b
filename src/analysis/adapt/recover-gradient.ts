import { invalid } from "../../base/error.js";
import { Monitor, type Warning } from "../../base/monitor.js";
import { counted } from "../../base/wording.js";
import type { Field } from "../../form/field.js";
import { regionsOf } from "../../form/regions.js";
import { withArena } from "../../kernel/load.js";
import { cellCount, vertexCount, type Mesh } from "../../mesh/mesh.js";
import { primalSpace } from "../../space/primal.js";
import { Recovery, type RecoveryMethod } from "./recovery.js";

/**
 * The gradient of any values at the vertices of a 2D mesh: for each vertex and component, the two derivatives.
 * A `fit` is exact for a quadratic.
 */
export async function recoverGradient(
  mesh: Mesh,
  values: ArrayLike<number>,
  method: RecoveryMethod = { fit: "full" },
): Promise<Field & { warnings: Warning[] }> {
  const components = values.length / vertexCount(mesh);
  if (mesh.dimension !== 2) throw invalid(["mesh"], "gradients are recovered on 2D meshes only.");
  if (!Number.isInteger(components) || components < 1) {
    const vertices = counted(vertexCount(mesh), "vertex", "vertices");
    throw invalid(
      ["values"],
      `the mesh has ${vertices}, but there are ${values.length} values. Give each vertex as many.`,
    );
  }
  const faulty = Float64Array.from(values).findIndex((value) => !Number.isFinite(value));
  if (faulty >= 0) throw invalid(["values", faulty], "this must be a finite number.");
  const monitor = new Monitor();
  const gradients = await withArena(async (arena) => {
    const field = {
      space: primalSpace(arena, mesh, { order: 1 }),
      regions: regionsOf(new Int32Array(cellCount(mesh)), 1),
    };
    const recovery = new Recovery(arena, field, components, method);
    const recovered = recovery.of(arena.reals(values), 0).toArray();
    recovery.warnOfLinearFits();
    return recovered;
  }, monitor);
  return { location: "vertex", components: 2 * components, values: gradients, warnings: monitor.warnings };
}
