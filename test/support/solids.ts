// Manufactured solutions of isotropic elasticity.
import { createScope } from "../../src/expression/scope.js";
import { withArena } from "../../src/kernel/load.js";
import { toDense } from "../../src/linear/sparse.js";
import { elasticityModel } from "../../src/physics/elasticity/model.js";
import { strainRankTest } from "../../src/physics/solid/element.js";
import { onCells } from "../../src/space/domain.js";
import { denseMatrix, kernelSize, meshFrom } from "./elements.js";

/** The λ and μ that a body of this kind feels. */
export function lameOf({ young, poisson }, plane?) {
  const shear = young / (2 + 2 * poisson);
  return { shear, lambda: (2 * shear * poisson) / (1 - (plane === "stress" ? 1 : 2) * poisson) };
}

/** −div σ for a displacement given as expressions, by Navier's equation. */
export function bodyForceOf(displacement, material, plane?) {
  const { lambda, shear } = lameOf(material, plane);
  const axes = ["x", "y", "z"].slice(0, displacement.length);
  const fields = displacement.map((text) => createScope().coefficient(text, undefined, []));
  return axes.map((own, i) => {
    const terms = axes.flatMap((axis, j) => [
      [shear, fields[i].derivative(axis).derivative(axis)],
      [lambda + shear, fields[j].derivative(axis).derivative(own)],
    ]);
    return ({ x, y, z }) => terms.reduce((sum, [weight, term]) => sum - weight * term.at([x, y, z]), 0);
  });
}

/** The problem whose solution is `exact`, which is prescribed on the whole boundary. */
export const manufactured = (exact, material, plane?) => ({
  physics: "elasticity",
  plane,
  material,
  exact,
  source: bodyForceOf(exact, material, plane),
  boundary: [{ displacement: exact }],
});

export const elasticityMatrix = (inline, space, material = { young: 2.5, poisson: 0.25 }) =>
  withArena((arena) => {
    const mesh = meshFrom(inline);
    const plane = mesh.dimension === 2 ? "stress" : undefined;
    const model = elasticityModel(arena, mesh, { space, material, plane }, createScope());
    return toDense(model.assembler.matrix(arena, model.operator(0)));
  });

/** The number of zero-energy modes in a space that `build(arena, mesh)` makes, with no safeguard and no stabilization. */
export const bareKernelSize = (inline, build) =>
  withArena((arena) => {
    const mesh = meshFrom(inline);
    const space = build(arena, mesh);
    const integral = { over: onCells(space, undefined, { gradient: "l2" }), matrix: () => strainRankTest(mesh).form };
    return kernelSize(denseMatrix(arena, space, [integral], 2));
  });
