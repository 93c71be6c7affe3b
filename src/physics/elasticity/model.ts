// −div σ = b, with σ = C ε
import type { Scope } from "../../expression/scope.js";
import { Assembler } from "../../form/assembler.js";
import type { Integral } from "../../form/form.js";
import type { Arena } from "../../kernel/arena.js";
import type { Mesh } from "../../mesh/mesh.js";
import { onCells } from "../../space/domain.js";
import type { Model } from "../model.js";
import { holdingAdvice, readBody, rigidMotions } from "../solid/body.js";
import { SolidBoundary } from "../solid/boundary.js";
import { massIntegrals, solidSpace, stiffnessForm } from "../solid/element.js";
import { readBodyForce, readPointForces } from "../solid/forces.js";
import { stateOf } from "../solid/hooke.js";
import { readElasticMaterial, solidMaterials } from "../solid/material.js";
import { smallStrain, solidObservables, type Solid } from "../solid/observables.js";
import type { ElasticityInput } from "./schema.js";

export function elasticityModel(arena: Arena, mesh: Mesh, input: ElasticityInput, scope: Scope): Model {
  const element = input.space ?? {};
  const body = readBody(mesh, input, scope, arena.monitor);
  const regions = solidMaterials(body, input.material, (entry, path) => readElasticMaterial(body, entry, path));
  const bodyForce = readBodyForce(body, input.source);
  const space = solidSpace(arena, body, element);
  const assembler = new Assembler(arena, space, mesh.dimension);
  const boundary = new SolidBoundary(arena, body, assembler, input.boundary ?? []);
  const pointForces = readPointForces(body, space, input.loads);
  const projection = { gradient: element.gradient ?? "l2" };

  const operator: Model["operator"] = (time, balanced) => {
    const points = balanced ? 2 * space.order + (mesh.dimension === 2 ? 8 : 4) : undefined;
    return [
      ...regions.materials.map(({ hooke }, region): Integral => ({
        over: onCells(space, regions.cells[region], projection),
        matrix: (at) => stiffnessForm(body, element, hooke.at(at, time).stiffness),
      })),
      ...bodyForce(onCells(space, undefined, { points }), time),
      ...boundary.loads(time, undefined, points),
      ...pointForces(time),
    ];
  };
  const state: Solid["state"] = (at, snapshot, region) =>
    stateOf(regions.materials[region].hooke.at(at, snapshot.time), smallStrain(at, snapshot));

  return {
    assembler,
    kind: "positive",
    operator,
    mass: () => massIntegrals(body, space, element, regions),
    constraints: boundary.constraints,
    supports: boundary,
    prescribed: (target, time) => boundary.prescribed(target, time),
    motions: rigidMotions(mesh),
    anchoredCells: () => [],
    holdingAdvice,
    frequency: Math.sqrt,
    observables: { ...solidObservables({ body, assembler, regions, boundary, state }), projection },
  };
}
