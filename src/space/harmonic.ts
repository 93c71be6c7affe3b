// The space of BEM-based FEM on star-shaped polygons (Rjasanow and Weißer, 2012). It has the unknowns of the conforming
// space, but boundary elements give its functions everywhere, and their energy with them: nothing is stabilized.
import { invalid, type PolyvemError } from "../base/error.js";
import { formatPoint } from "../base/wording.js";
import type { Arena } from "../kernel/arena.js";
import { cellCentroids } from "../mesh/geometry.js";
import { cellCount, type Mesh } from "../mesh/mesh.js";
import { primalSpace } from "./primal.js";
import type { Slot, Space } from "./space.js";
import { simplexRuleView } from "./views.js";

export const harmonicSlots = {
  /** A polynomial. */
  laplacian: { operator: 3, component: 0 },
  /** No function: with a constant coefficient, its square adds the energy that the polynomial gradient leaves out. */
  rest: { operator: 4, component: 0 },
} as const satisfies Record<string, Slot>;

/** Twelve Gauss points on each panel of an edge. */
const panelDegree = 23;

export function harmonicSpace(arena: Arena, mesh: Mesh, order: number): Space {
  const conforming = primalSpace(arena, mesh, { order, spacing: "even", closedForm: false });
  const { starts, length } = shareAmongShapes(mesh, order);
  const struct = arena.struct("HarmonicSpace", {
    order,
    rule: simplexRuleView(arena, 1, panelDegree),
    starts: arena.integers(starts),
    table: arena.reals(length),
    faultyCell: -1,
  });
  return {
    ...conforming,
    explicit: { value: "pointwise", gradient: "pointwise" },
    build(batch) {
      conforming.build(batch, {});
      if (batch.kind === "faces") return;
      batch.run(() => batch.arena.kernels.makeHarmonic(batch.struct, struct));
      if (struct.get("faultyCell") >= 0) throw notStarShaped(mesh, struct.get("faultyCell"));
    },
    usePointValues(batch, points, integrates) {
      const operatorCount = batch.projection.gradient === "pointwise" ? 3 : 1;
      batch.run(() => batch.arena.kernels.sampleHarmonic(batch.struct, points, operatorCount, integrates));
    },
  };
}

/** Gives each cell room for two matrices on its nodes: the same room, for cells that differ only in place and size. */
function shareAmongShapes(mesh: Mesh, order: number): { starts: Int32Array; length: number } {
  const { coordinates, cellVertices } = mesh;
  const { offsets, items } = cellVertices;
  const [starts, known] = [new Int32Array(cellCount(mesh)), new Map<string, number>()];
  let length = 0;
  for (let cell = 0; cell < starts.length; cell++) {
    const [first, spokes] = [2 * items[offsets[cell]], [] as number[]];
    for (let k = offsets[cell] + 1; k < offsets[cell + 1]; k++) {
      spokes.push(
        coordinates[2 * items[k]] - coordinates[first],
        coordinates[2 * items[k] + 1] - coordinates[first + 1],
      );
    }
    const size = spokes.reduce((total, part) => total + Math.abs(part), 0);
    const key = spokes.map((part) => Math.round((2 ** 40 * part) / size)).join();
    starts[cell] = known.get(key) ?? length;
    if (starts[cell] < length) continue;
    known.set(key, length);
    length += 2 * (order * (offsets[cell + 1] - offsets[cell])) ** 2;
  }
  return { starts, length };
}

function notStarShaped(mesh: Mesh, cell: number): PolyvemError {
  const place = formatPoint(cellCentroids(mesh).subarray(2 * cell, 2 * cell + 2));
  return invalid(
    ["space", "family"],
    `"bem" needs cells that can be seen whole from some point inside, and cell ${cell}, near ${place}, cannot. ` +
      'Cut it into simpler ones, or use "conforming" or "nonconforming", which take any polygon.',
  );
}
