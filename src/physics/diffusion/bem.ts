// The equation in BEM-based FEM. Conduction has its exact energy, and all else is integrated against the shape functions.
import { invalid } from "../../base/error.js";
import { termsOf, type Integral } from "../../form/form.js";
import { onCells } from "../../space/domain.js";
import { harmonicSlots } from "../../space/harmonic.js";
import { derivativeOf, valueOf } from "../../space/space.js";
import { isZero } from "../property.js";
import type { Equation } from "./equation.js";
import type { DiffusionMaterial } from "./material.js";

const alternatives = 'use the family "conforming", "nonconforming" or "mixed"';

export function bemIntegrals(equation: Equation, time: number, points?: number): Integral[] {
  const { space, regions, source } = equation;
  const slots = [derivativeOf(0), derivativeOf(1), harmonicSlots.rest];
  const conduction = regions.materials.map(({ conductivity }, region): Integral => ({
    over: onCells(space, regions.cells[region]),
    matrix: (at) => ({ terms: slots.map((test) => ({ test, trial: test, coefficient: conductivity.at(at)[0][0] })) }),
  }));
  if (isZero(source) && regions.materials.every(({ reaction }) => isZero(reaction))) return conduction;
  const vector: Integral["vector"] = (at) => [{ test: valueOf(), coefficient: source.at(at, time) }];
  return [...conduction, ...bemProducts(equation, "reaction", time, points).map((part) => ({ ...part, vector }))];
}

/** ∫ w u v, for a weight w of the material. */
export function bemProducts(
  { space, regions }: Equation,
  weight: "reaction" | "capacity",
  time: number,
  points?: number,
): Integral[] {
  return regions.materials.map((material, region) => ({
    over: onCells(space, regions.cells[region], { value: "pointwise", points }),
    matrix: (at) => ({ terms: termsOf([valueOf()], [[material[weight].at(at, time)]]) }),
  }));
}

export function requireLaplacian({ conductivity, velocity }: DiffusionMaterial): void {
  const [{ path }] = conductivity.coefficients;
  if (conductivity.coefficients.length > 1) {
    throw invalid(
      path.slice(0, -2),
      `the family "bem" takes one conductivity, not a matrix. For that, ${alternatives}.`,
    );
  }
  if (!conductivity.constant) {
    throw invalid(
      path,
      `the family "bem" needs a constant conductivity. Give each region its own in a list of materials, or ${alternatives}.`,
    );
  }
  const moving = velocity.coefficients.find(({ constant }) => constant !== 0);
  if (moving) throw invalid(moving.path.slice(0, -1), `the family "bem" has no advection. For that, ${alternatives}.`);
}
