// The weak forms of β·∇u and of div(βu).
import { invalid } from "../../base/error.js";
import type { BilinearTerm, Integral } from "../../form/form.js";
import { axisNames } from "../../form/observe/quantity.js";
import { forRegions } from "../../form/regions.js";
import { inner, sum, times } from "../../form/samples.js";
import type { Supports } from "../../form/supports.js";
import { boundaryFaces } from "../../mesh/topology.js";
import { onFaces } from "../../space/domain.js";
import type { Points, Samples } from "../../space/points.js";
import { axesOf, derivativeOf, valueOf } from "../../space/space.js";
import { isZero, type Property } from "../property.js";
import type { Equation } from "./equation.js";
import type { DiffusionMaterial } from "./material.js";

export function advectionTerms(
  { element }: Equation,
  material: DiffusionMaterial,
  at: Points,
  time: number,
): BilinearTerm[] {
  const { velocity, conservative } = material;
  const components = velocity.at(at, time);
  // The share of the term that is integrated by parts, and so has the gradient on the test function.
  const byParts = element.advection === "skew" ? 0.5 : Number(conservative);
  const leftOver = Number(conservative) - byParts;
  return [
    ...components.flatMap((component, axis) => [
      { test: valueOf(), trial: derivativeOf(axis), coefficient: times(1 - byParts, component) },
      { test: derivativeOf(axis), trial: valueOf(), coefficient: times(-byParts, component) },
    ]),
    { test: valueOf(), trial: valueOf(), coefficient: leftOver && times(leftOver, divergenceOf(velocity, at, time)) },
  ];
}

/** ∮ β·n u v, which integration by parts leaves. With it, a boundary's flux is K∇u·n in every form. */
export function outflowIntegrals({ space, regions, element }: Equation, time: number): Integral[] {
  const { mesh } = space;
  const skew = element.advection === "skew";
  const integrals: Integral[] = [];
  if (!skew && !regions.materials.some(({ conservative }) => conservative)) return integrals;
  forRegions(regions, { faces: boundaryFaces(mesh), mesh }, (faces, region) => {
    const { velocity, conservative } = regions.materials[region];
    const matrix: Integral["matrix"] = (at) => {
      const outward = inner(
        velocity.at(at, time),
        axesOf(mesh).map((axis) => at.normal(axis)),
      );
      return { terms: [{ test: valueOf(), trial: valueOf(), coefficient: times(skew ? 0.5 : 1, outward) }] };
    };
    if (skew || conservative) integrals.push({ over: onFaces(space, faces), matrix });
  });
  return integrals;
}

export function divergenceOf({ coefficients }: Property<Samples[]>, at: Points, time: number): Samples {
  return sum(coefficients.map((component, axis) => at.sample(component.derivative(axisNames[axis]), time)));
}

/** The skew form of Adak and Natarajan holds for test functions that vanish on the boundary, and a continuous velocity. */
export function requireSkewCovered({ space, regions, element }: Equation, supports: Supports): void {
  if (element.advection !== "skew" || regions.materials.every(({ velocity }) => isZero(velocity))) return;
  const path = ["space", "advection"];
  if (supports.freeAmong(boundaryFaces(space.mesh)).length > 0) {
    throw invalid(path, '"skew" needs a value on the whole boundary. Prescribe one, or use "direct".');
  }
  if (new Set(regions.materials.map(({ velocityText }) => velocityText)).size > 1) {
    throw invalid(path, '"skew" needs the same velocity in all materials. Write it alike in each, or use "direct".');
  }
}
