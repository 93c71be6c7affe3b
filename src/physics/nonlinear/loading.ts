import type { Assembler } from "../../form/assembler.js";
import type { Arena } from "../../kernel/arena.js";
import { onCells } from "../../space/domain.js";
import { holdingAdvice, rigidMotions, type Body } from "../solid/body.js";
import { SolidBoundary } from "../solid/boundary.js";
import { readBodyForce, readPointForces } from "../solid/forces.js";
import { readFollowing } from "./following.js";
import type { NonlinearModel } from "./model.js";
import type { LoadingInput, PathBoundaryInput } from "./schema.js";

/** All of a nonlinear solid but its law. */
export interface LoadedSolid extends Omit<NonlinearModel, "respond" | "commit" | "observables"> {
  readonly boundary: SolidBoundary<PathBoundaryInput>;
}

export function loadedSolid(arena: Arena, body: Body, assembler: Assembler, input: LoadingInput): LoadedSolid {
  const source = Array.isArray(input.source) ? { value: input.source, constant: false } : input.source;
  const bodyForce = readBodyForce(body, source?.value);
  const boundary = new SolidBoundary(arena, body, assembler, input.boundary ?? []);
  const following = readFollowing(body, assembler, boundary, input.boundary ?? []);
  const pointForces = readPointForces(body, assembler.space, input.loads);
  const loading: LoadedSolid["loading"] = (target, time, shares) => {
    const scaling = ({ constant }: { constant?: boolean }): number => (constant ? shares.constant : shares.scaled);
    const weight = source ? scaling(source) : 0;
    const integrals = [
      ...(weight === 0 ? [] : bodyForce(onCells(assembler.space), time, weight)),
      ...boundary.loads(time, scaling),
      ...pointForces(time, scaling),
    ];
    return {
      forces: assembler.vector(target, integrals),
      following: following?.(target, time, scaling),
      prescribed: boundary.prescribed(target, time, scaling),
    };
  };
  return {
    assembler,
    kind: following ? "general" : "positive",
    boundary,
    constraints: boundary.constraints,
    motions: rigidMotions(body.mesh),
    anchoredCells: () => [],
    holdingAdvice,
    loading,
  };
}
