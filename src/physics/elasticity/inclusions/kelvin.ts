// The stiffness of boundary-element inclusions, and the tractions on their outlines.
import { listAt } from "../../../base/lists.js";
import type { BilinearForm } from "../../../form/form.js";
import type { Table } from "../../../form/table.js";
import type { Arena } from "../../../kernel/arena.js";
import type { Reals } from "../../../kernel/block.js";
import type { Struct } from "../../../kernel/struct.js";
import { vertexAt } from "../../../mesh/mesh.js";
import { onCells } from "../../../space/domain.js";
import type { Points } from "../../../space/points.js";
import { gaussRule } from "../../../space/quadrature.js";
import type { Space } from "../../../space/space.js";
import type { ElasticMaterial } from "../../solid/material.js";

export function kelvinForm(at: Points, material: ElasticMaterial, thickness: number): BilinearForm {
  const { batch } = at;
  const kelvin = kelvinOf(at, material);
  return {
    terms: [],
    addDirectly: (matrices) =>
      batch.run(() => batch.arena.kernels.addKelvinMatrices(batch.struct, kelvin, thickness, matrices)),
  };
}

/** The force per unit area that the matrix applies to each inclusion, at the vertices of its outline. */
export function interfaceTable(
  arena: Arena,
  space: Space,
  inclusions: readonly { cells: Int32Array; material: ElasticMaterial }[],
  solution: Reals,
  usesUnits: boolean,
): Table {
  const rows: number[][] = [];
  let number = 0;
  for (const { cells, material } of inclusions) {
    onCells(space, cells).forEach(arena, (at) => {
      const { batch } = at;
      const [outlines, kelvin] = [batch.unknowns(), kelvinOf(at, material)];
      const target = batch.arena.reals(2 * outlines.items.length);
      batch.run(() => arena.kernels.kelvinTractions(batch.struct, kelvin, solution, target));
      const tractions = target.toArray();
      for (let index = 0; index < batch.count; index++, number++) {
        const points = Array.from(listAt(outlines, index), (vertex) => vertexAt(space.mesh, vertex));
        points.forEach(([x, y], i) => {
          const [before, after] = [points.length - 1, 1].map((step) => points[(i + step) % points.length]);
          const [dx, dy] = [after[0] - before[0], after[1] - before[1]];
          const [tx, ty] = tractions.subarray(2 * (outlines.offsets[index] + i));
          const length = Math.hypot(dx, dy);
          rows.push([number, x, y, tx, ty, (tx * dy - ty * dx) / length, (tx * dx + ty * dy) / length]);
        });
      }
    });
  }
  const columns = ["inclusion", "x", "y", "traction.x", "traction.y", "normal", "tangential"].map((name, k) => ({
    name,
    ...(usesUnits && k > 0 && { unit: k < 3 ? "m" : "Pa" }),
    values: rows.map((row) => row[k]),
  }));
  return { title: "Interface tractions", columns };
}

/** Plane stress is plane strain with the λ that its law holds. */
function kelvinOf(at: Points, { hooke }: ElasticMaterial): Struct<"Kelvin"> {
  const { arena } = at.batch;
  const stiffness = hooke.at(at).stiffness as number[][];
  const [lambda, shear] = [stiffness[0][1], stiffness[5][5]];
  const { points, weights } = gaussRule(8);
  return arena.struct("Kelvin", {
    shear,
    poisson: lambda / (2 * (lambda + shear)),
    pointCount: points.length,
    points: arena.reals(points),
    weights: arena.reals(weights),
  });
}
