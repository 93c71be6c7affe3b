// The C¹ space of order 2 on polygons, for equations of fourth order.
import type { Arena } from "../kernel/arena.js";
import { totalMeasure } from "../mesh/geometry.js";
import { cellCount, vertexCount, type Mesh } from "../mesh/mesh.js";
import { slopeUnknown, type Space } from "./space.js";
import { copyLists, meshView, simplexRuleView } from "./views.js";

export interface C1Space extends Space {
  readonly slopeLength: number;
}

/** Its cells always offer their mean second derivatives, and with `secondDerivatives` those of degree 1. */
export function c1Space(arena: Arena, mesh: Mesh): C1Space {
  const nodeCount = vertexCount(mesh);
  const size = 3 * nodeCount;
  arena.monitor.admit(size, "unknown");
  const slopeLength = Math.sqrt(totalMeasure(mesh) / cellCount(mesh));
  const struct = arena.struct("C1Space", {
    mesh: meshView(arena, mesh).struct,
    vertexCount: nodeCount,
    slopeLength,
    edgeRule: simplexRuleView(arena, 1, 5),
    cellRule: simplexRuleView(arena, 2, 4),
  });
  const unknownsAt = (vertex: number): number[] => [
    vertex,
    ...[0, 1].map((axis) => slopeUnknown({ nodeCount }, vertex, axis)),
  ];

  const points = new Float64Array(2 * size);
  for (let vertex = 0; vertex < nodeCount; vertex++) {
    for (const unknown of unknownsAt(vertex))
      points.set(mesh.coordinates.subarray(2 * vertex, 2 * vertex + 2), 2 * unknown);
  }
  const { offsets, items: corners } = mesh.cellVertices;
  const items = new Int32Array(3 * corners.length);
  corners.forEach((vertex, i) => items.set(unknownsAt(vertex), 3 * i));

  return {
    mesh,
    order: 2,
    degree: 2,
    continuous: true,
    size,
    nodeCount,
    slopeLength,
    points: arena.reals(points),
    cellUnknowns: copyLists(arena, { offsets: offsets.map((offset) => 3 * offset), items }),
    build(batch, { secondDerivatives }) {
      const { kernels } = batch.arena;
      if (batch.kind === "faces") batch.run(() => kernels.buildC1Faces(batch.struct, struct));
      else batch.run(() => kernels.buildC1Cells(batch.struct, struct, secondDerivatives ? 3 : 1));
    },
  };
}
