import { EigenvalueDecomposition } from "ml-matrix";
import { createScope } from "../../src/expression/scope.js";
import { Assembler } from "../../src/form/assembler.js";
import { toDense } from "../../src/linear/sparse.js";
import { inlineMesh } from "../../src/mesh/inline.js";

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
