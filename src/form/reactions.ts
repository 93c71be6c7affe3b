import { indices, listAt } from "../base/lists.js";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import { vertexCount } from "../mesh/mesh.js";
import type { BoundarySelection } from "../mesh/select.js";
import { onFaces } from "../space/domain.js";
import { interpolateOnFaces, linearFunction } from "../space/interpolate.js";
import type { Points, Samples } from "../space/points.js";
import { valueOf } from "../space/space.js";
import { Assembler } from "./assembler.js";
import { forRegions, type Regions } from "./regions.js";
import type { Supports } from "./supports.js";

export interface ReactionProblem {
  readonly assembler: Assembler;
  readonly supports: Pick<Supports, "constraints" | "holds" | "heldFaces">;
  readonly regions: Regions;
  readonly component: number;
  /** Internal less external forces, on every unknown. */
  readonly residual: Reals;
  /** The component's traction or flux on faces of one region, from the projected solution. */
  traction(at: Points, region: number): Samples;
}

/**
 * The total that the supports on a selection apply, in one component. It comes from the residual, so all reactions
 * together balance the loads to round-off. An unknown that the selection shares with other supported faces gives each
 * face its projected traction, and the rest by measure. A support at a single vertex counts for every face around it.
 */
export function reactionOn(arena: Arena, problem: ReactionProblem, on: BoundarySelection): number {
  const { assembler, supports, component, residual } = problem;
  const { space, components } = assembler;
  const faces = on.everywhere
    ? supports.heldFaces(component)
    : on.faces.filter((face) => supports.holds(face, component));
  return arena.scoped((scratch) => {
    const one = scratch.reals(space.size);
    const unknowns = interpolateOnFaces(scratch, space, faces, { value: linearFunction(1) }, one);
    const [own, all] = [faces, supports.heldFaces(component)].map((some) => sharesOf(scratch, problem, some));
    const [forces, ones] = [residual.view, one.view];
    let total = 0;
    for (const i of unknowns) {
      const rest = forces[i * components + component] - all.tractions[i];
      total += ones[i] * (own.tractions[i] + (rest * own.measures[i]) / all.measures[i]);
    }
    if (!space.continuous) return total;
    const corners = on.everywhere
      ? Array.from(indices(vertexCount(space.mesh)))
      : [...on.faces].flatMap((face) => [...listAt(space.mesh.faceVertices, face)]);
    const pins = corners.filter((vertex) => all.measures[vertex] === 0);
    for (const vertex of new Set([...on.vertices, ...pins])) {
      const unknown = vertex * components + component;
      if (own.measures[vertex] === 0 && supports.constraints.ties.has(unknown)) total += forces[unknown];
    }
    return total;
  });
}

/** For each unknown, the projected traction on those of some faces that hold it, and their measure. */
function sharesOf(
  arena: Arena,
  problem: ReactionProblem,
  faces: Int32Array,
): Record<"tractions" | "measures", Float64Array> {
  const { space } = problem.assembler;
  const [scalar, vector] = [new Assembler(arena, space), arena.reals(space.size)];
  const measures = new Float64Array(space.size);
  forRegions(problem.regions, { faces, mesh: space.mesh }, (some, region) => {
    const over = onFaces(space, some);
    scalar.add([{ over, vector: (at) => [{ test: valueOf(), coefficient: problem.traction(at, region) }] }], {
      vector,
    });
    over.forEach(arena, (at) => {
      const { offsets, items } = at.batch.unknowns();
      at.measures.forEach((measure, i) =>
        items.subarray(offsets[i], offsets[i + 1]).forEach((k) => (measures[k] += measure)),
      );
    });
  });
  return { tractions: vector.toArray(), measures };
}
