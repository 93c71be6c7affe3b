import { EigenvalueDecomposition } from "ml-matrix";
import { createScope } from "../../src/expression/scope.js";
import { Assembler } from "../../src/form/assembler.js";
import { withArena } from "../../src/kernel/load.js";
import { toDense } from "../../src/linear/sparse.js";
import { inlineMesh } from "../../src/mesh/inline.js";
import { diffusionModel } from "../../src/physics/diffusion/model.js";

export const meshFrom = (inline) => inlineMesh(inline, createScope(), undefined, ["mesh"]);

/** The matrix of some integrals, dense. */
export const denseMatrix = (arena, space, integrals, components = 1) =>
  toDense(new Assembler(arena, space, components).matrix(arena, integrals));

export const eigenvaluesOf = (matrix) =>
  new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.sort((a, b) => a - b);

/** How many eigenvalues of a symmetric matrix are zero. */
export function kernelSize(matrix) {
  const values = eigenvaluesOf(matrix);
  return values.filter((value) => Math.abs(value) < 1e-10 * values.at(-1)).length;
}

/** The stiffness matrix of −Δu on a mesh, dense. */
export const diffusionMatrix = (inline, space) =>
  withArena((arena) => {
    const model = diffusionModel(arena, meshFrom(inline), { space }, createScope());
    return toDense(model.assembler.matrix(arena, model.operator(0)));
  });
