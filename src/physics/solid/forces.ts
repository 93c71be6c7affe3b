import type { Value } from "../../expression/schema.js";
import type { Integral } from "../../form/form.js";
import { atPoint } from "../../form/point-loads.js";
import { times } from "../../form/samples.js";
import { readPoint } from "../../mesh/select.js";
import type { Domain } from "../../space/domain.js";
import { valueOf, type Space } from "../../space/space.js";
import { vectorProperty } from "../property.js";
import type { Body } from "./body.js";
import type { Scaling } from "./boundary.js";
import type { PointForceInput } from "./schema.js";

/** Reads `source`, and returns its integral over some cells: none if it is not given. */
export function readBodyForce(
  { mesh, scope, thickness }: Body,
  source: readonly Value[] | undefined,
): (over: Domain, time?: number, factor?: number) => Integral[] {
  if (!source) return () => [];
  const force = vectorProperty(scope, source, mesh.dimension, "N/m^3", ["source"]);
  return (over, time = 0, factor = 1) => [
    {
      over,
      vector: (at) =>
        force.at(at, time).map((part, axis) => ({ test: valueOf(axis), coefficient: times(factor * thickness, part) })),
    },
  ];
}

/** Reads `loads`, and returns their integrals. */
export function readPointForces<Entry extends PointForceInput>(
  { mesh, scope }: Body,
  space: Space,
  entries: readonly Entry[] = [],
): (time?: number, scaling?: Scaling<Entry>) => Integral[] {
  const forces = entries.map((entry, index) => {
    const point = readPoint(mesh, entry.at, scope, ["loads", index, "at"]);
    const force = vectorProperty(scope, entry.value, mesh.dimension, "N", ["loads", index, "value"]);
    return { entry, force, over: atPoint(space, point, ["loads", index, "at"]) };
  });
  return (time = 0, scaling) =>
    forces.map(({ entry, force, over }) => ({
      over,
      vector: (at) =>
        force
          .at(at, time)
          .map((part, axis) => ({ test: valueOf(axis), coefficient: at.spread(times(scaling?.(entry) ?? 1, part)) })),
    }));
}
