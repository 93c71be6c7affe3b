// A pressure on the deformed boundary of a plane body. An edge's normal, times its stretch, is its tangent turned by a
// right angle, so the forces are those on the undeformed edge plus a constant matrix times the displacement.
import { invalid } from "../../base/error.js";
import { listAt } from "../../base/lists.js";
import type { Assembler } from "../../form/assembler.js";
import type { Arena } from "../../kernel/arena.js";
import type { SparseMatrix } from "../../linear/matrix.js";
import { selectBoundary } from "../../mesh/select.js";
import { onFaces } from "../../space/domain.js";
import type { Points } from "../../space/points.js";
import { pointOf } from "../../space/space.js";
import { scalarProperty } from "../property.js";
import type { Body } from "../solid/body.js";
import type { Scaling, SolidBoundary } from "../solid/boundary.js";
import type { PathBoundaryInput } from "./schema.js";

type Following = (arena: Arena, time: number, scaling: Scaling<PathBoundaryInput>) => SparseMatrix;

/** Reads the entries with `follower`, if there are any, and returns how to make their matrix. */
export function readFollowing(
  { mesh, scope, thickness }: Body,
  assembler: Assembler,
  boundary: SolidBoundary<PathBoundaryInput>,
  entries: readonly PathBoundaryInput[],
): Following | undefined {
  const loads = entries.flatMap((entry, index) => {
    if (!entry.follower) return [];
    const path = ["boundary", index];
    if (entry.pressure === undefined || entry.traction) {
      throw invalid([...path, "follower"], 'only a "pressure" can follow the surface. Give it an entry of its own.');
    }
    if (mesh.dimension === 3) throw invalid([...path, "follower"], "this is for 2D meshes, and this mesh is 3D.");
    const over = onFaces(assembler.space, selectBoundary(mesh, entry.on, scope, [...path, "on"]).faces);
    return [{ entry, over, pressure: scalarProperty(scope, entry.pressure, "Pa", [...path, "pressure"]) }];
  });
  if (loads.length === 0) return undefined;
  return (arena, time, scaling) => {
    const matrix = assembler.createMatrix(arena);
    for (const { entry, over, pressure } of loads) {
      over.forEach(arena, (at) => {
        const forces = at.spread(pressure.at(at, time)).map((p, i) => p * at.weights[i] * thickness * scaling(entry));
        addEdges(at, forces, matrix, (face, axis) => !boundary.holds(face, axis));
      });
    }
    return matrix;
  };
}

/** `forces` has the pressure times the area at each point. */
function addEdges(
  at: Points,
  forces: Float64Array,
  { pattern, values }: SparseMatrix,
  isFree: (face: number, axis: number) => boolean,
): void {
  const { batch, offsets } = at;
  const [lists, x, y, normalX, normalY] = [
    batch.unknowns(),
    at.coordinate(0),
    at.coordinate(1),
    at.normal(0),
    at.normal(1),
  ];
  const [rows, columns, entries] = [pattern.offsets.view, pattern.columns.view, values.view];
  batch.indices.forEach((face, index) => {
    const unknowns = listAt(lists, index);
    for (let point = offsets[index]; point < offsets[index + 1]; point++) {
      // The nodes' distances from the point, along the tangent that has the body on its left.
      const places = Array.from(unknowns, (unknown) => {
        const node = pointOf(batch.space, unknown);
        return normalX[point] * (node[1] - y[point]) - normalY[point] * (node[0] - x[point]);
      });
      const shapes = lagrangeAtZero(places);
      for (const axis of [0, 1].filter((each) => isFree(face, each))) {
        shapes.forEach(({ value }, i) =>
          shapes.forEach(({ slope }, j) => {
            const entry = columns.indexOf(2 * unknowns[j] + 1 - axis, rows[2 * unknowns[i] + axis]);
            entries[entry] += (axis === 0 ? -1 : 1) * forces[point] * value * slope;
          }),
        );
      }
    }
  });
}

function lagrangeAtZero(nodes: readonly number[]): { value: number; slope: number }[] {
  return nodes.map((own, i) => {
    let [value, slope] = [1, 0];
    nodes.forEach((other, j) => {
      if (j !== i) [value, slope] = [(-other * value) / (own - other), (value - other * slope) / (own - other)];
    });
    return { value, slope };
  });
}
