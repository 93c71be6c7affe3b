// The eigenvalues of largest size of an operator that is not symmetric, by the block method of Arnoldi.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { indices } from "../../base/lists.js";
import type { Arena } from "../../kernel/arena.js";
import { fromEntries } from "../sparse.js";
import { Vectors } from "../vectors.js";
import { InnerProduct } from "./inner-product.js";

export interface RitzPair {
  real: number;
  imaginary: number;
  /** ‖T x − θ x‖ / ‖θ x‖ */
  error: number;
  /** The vector, in the basis. Of two conjugate pairs, one has its real part and the other its imaginary part. */
  coefficients: number[];
}

export interface KrylovPlan {
  /** How many vectors the basis is to have. */
  length: number;
  /** How many it starts from: no more copies of one eigenvalue than this can be found. */
  width: number;
}

export interface Projected {
  basis: Vectors;
  /** Largest first. */
  pairs: RitzPair[];
  /** Whether the basis spans an invariant subspace, so that no other eigenvalue is left. */
  complete: boolean;
}

export function arnoldi(
  arena: Arena,
  size: number,
  apply: (vectors: Vectors, images: Vectors) => void,
  { length, width }: KrylovPlan,
): Projected {
  const identity = fromEntries(arena, size, size, indices(size), indices(size), new Float64Array(size).fill(1));
  const inner = new InnerProduct(arena, identity, true);
  const [basis, work] = [new Vectors(arena, size, length + 2 * width), new Vectors(arena, size, width)];
  const hessenberg = new Matrix(basis.count, basis.count);
  inner.randomize(basis.range(0, width));
  let [applied, known] = [0, inner.orthonormalize(basis.range(0, width), work, []).vectors.count];
  while (applied < Math.min(known, length)) {
    const images = basis.range(known, 2 * known - applied);
    apply(basis.range(applied, known), images);
    const { vectors, overlap, factor } = inner.orthonormalize(images, work, [basis.range(0, known)]);
    hessenberg.setSubMatrix(overlap, 0, applied);
    if (vectors.count > 0) hessenberg.setSubMatrix(factor, known, applied);
    [applied, known] = [known, known + vectors.count];
  }
  const pairs = ritzPairsOf(hessenberg.subMatrix(0, known, 0, applied - 1));
  return { basis: basis.range(0, applied), pairs, complete: applied === known };
}

/** The rows below the square part of the matrix give the residuals. */
function ritzPairsOf(hessenberg: Matrix): RitzPair[] {
  const { rows, columns } = hessenberg;
  const square = hessenberg.subMatrix(0, columns - 1, 0, columns - 1);
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(square);
  const residuals = hessenberg.subMatrix(columns, rows - 1, 0, columns - 1).mmul(eigenvectorMatrix);
  const pairs = realEigenvalues.map((real, j): RitzPair => {
    const imaginary = imaginaryEigenvalues[j];
    const parts = [j, j + Math.sign(imaginary)];
    const norm = (matrix: Matrix): number => Math.hypot(...parts.flatMap((part) => matrix.getColumn(part)));
    const error = norm(residuals) / (norm(eigenvectorMatrix) * Math.hypot(real, imaginary));
    return { real, imaginary, error, coefficients: eigenvectorMatrix.getColumn(j) };
  });
  return pairs.sort((a, b) => Math.hypot(b.real, b.imaginary) - Math.hypot(a.real, a.imaginary));
}
