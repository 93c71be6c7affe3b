import { invalid } from "../../base/error.js";
import type { Mesh } from "../../mesh/mesh.js";
import { axesOf } from "../../space/space.js";
import { gradientMeasures, type Law } from "../law.js";
import { isZero } from "../property.js";
import type { DiffusionMaterial } from "./material.js";
import type { DiffusionUnits } from "./units.js";

export function conductionLaw(mesh: Mesh, materials: readonly DiffusionMaterial[], units: DiffusionUnits): Law {
  const further = materials.flatMap(({ velocity, reaction }) => [velocity, reaction]).find((term) => !isZero(term));
  if (further) {
    const { path } = further.coefficients[0];
    throw invalid(
      typeof path.at(-1) === "number" ? path.slice(0, -1) : path,
      'the analysis "homogenize" covers conduction alone. Remove this key.',
    );
  }
  return {
    measures: gradientMeasures(mesh),
    blocks: [{ name: "conductivity", rows: axesOf(mesh), columns: axesOf(mesh), unit: units.conductivity }],
    moduli: materials.map(({ conductivity }) => conductivity),
  };
}
