import type { Assembler } from "../form/assembler.js";
import type { Reduction } from "../form/constraints.js";
import { motionVectors } from "../form/free-motions.js";
import type { Arena } from "../kernel/arena.js";
import type { SolverOptions } from "../linear/solver.js";
import type { Model } from "../physics/model.js";
import { describeUnknown } from "../space/space.js";
import type { SolverInput } from "./schema.js";

/** Where the free unknowns are, for the solvers' ordering and messages. */
export function placesOf(
  arena: Arena,
  { space, components }: Assembler,
  { free }: Reduction,
): Pick<SolverOptions, "points" | "describeUnknown"> {
  const { dimension } = space.mesh;
  const coordinates = arena.uninitializedReals(dimension * free.length);
  const [from, to] = [space.points.view, coordinates.view];
  for (let i = 0; i < free.length; i++) {
    const start = dimension * Math.floor(free[i] / components);
    for (let axis = 0; axis < dimension; axis++) to[dimension * i + axis] = from[start + axis];
  }
  return {
    points: { dimension, coordinates },
    describeUnknown: (unknown) => describeUnknown(space, Math.floor(free[unknown] / components)),
  };
}

/** All that a linear solver can use to know about the reduced matrices of a model. */
export function solverOptionsOf(
  arena: Arena,
  model: Pick<Model, "assembler" | "kind" | "motions">,
  reduction: Reduction,
  input: SolverInput = {},
): SolverOptions {
  const { assembler, kind, motions } = model;
  const { components } = assembler;
  const vectors = arena.scoped((scratch) => reduction.select(arena, motionVectors(scratch, assembler, motions)));
  return {
    kind,
    ...input,
    ...placesOf(arena, assembler, reduction),
    nearNullSpace: motions.length > 0 ? { count: motions.length, vectors } : undefined,
    nodes:
      components > 1 ? arena.integers(reduction.free.map((unknown) => Math.floor(unknown / components))) : undefined,
  };
}
