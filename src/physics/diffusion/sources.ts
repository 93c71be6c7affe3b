import type { Scope } from "../../expression/scope.js";
import type { Integral } from "../../form/form.js";
import { atPoint } from "../../form/point-loads.js";
import { readPoint } from "../../mesh/select.js";
import { valueOf, type Space } from "../../space/space.js";
import { scalarProperty, type Property } from "../property.js";
import type { DiffusionInput } from "./schema.js";

export interface PointSource {
  readonly strength: Property;
  integral(time: number): Integral;
}

export function pointSources(
  space: Space,
  loads: DiffusionInput["loads"] = [],
  unit: string | undefined,
  scope: Scope,
): PointSource[] {
  return loads.map((load, index) => {
    const path = ["loads", index, "at"];
    const over = atPoint(space, readPoint(space.mesh, load.at, scope, path), path);
    const strength = scalarProperty(scope, load.value, unit, ["loads", index, "value"]);
    return {
      strength,
      integral: (time) => ({
        over,
        vector: (at) => [{ test: valueOf(), coefficient: at.spread(strength.at(at, time)) }],
      }),
    };
  });
}
