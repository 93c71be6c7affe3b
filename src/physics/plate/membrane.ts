import { invalid } from "../../base/error.js";
import { formatNumber } from "../../base/wording.js";
import type { Value } from "../../expression/schema.js";
import type { Scope } from "../../expression/scope.js";
import type { Integral } from "../../form/form.js";
import { onCells } from "../../space/domain.js";
import type { Space } from "../../space/space.js";
import { checkedProperty, isZero, type Complaint } from "../property.js";
import { membraneForm } from "./forms.js";

const symmetric: Complaint = (values, place) => {
  const [, xy, yx] = values;
  if (Math.abs(xy - yx) <= 1e-9 * Math.hypot(...values)) return undefined;
  return `the matrix must be symmetric, but${place} its shear forces are ${formatNumber(xy)} and ${formatNumber(yx)}. Make them equal.`;
};

/** The stiffness that forces in the plane of a plate take from it. */
export function geometricStiffness(space: Space, input: readonly (readonly Value[])[], scope: Scope): Integral[] {
  const path = ["analysis", "membraneForce"];
  const coefficients = input.flatMap((row, i) =>
    row.map((value, j) => scope.coefficient(value, "N/m", [...path, i, j])),
  );
  const force = checkedProperty(coefficients, path, symmetric, (samples) => [samples.slice(0, 2), samples.slice(2)]);
  if (isZero(force)) throw invalid(path, "without a force nothing buckles. Give one, with compression positive.");
  return [{ over: onCells(space), matrix: (at) => membraneForm(force.at(at)) }];
}
