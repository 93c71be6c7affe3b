import type { Samples } from "../space/points.js";

/**
 * A weight s_i on the square of each unknown of what the projector leaves out. With K the matrix of the form's terms in
 * a cell, N its size, h the cell's diameter and w the cell's mean of `weight`,
 *
 *     s_i = factor · max(w hᵖᵒʷᵉʳ, diagonalShare · K_ii, (traceShare + meanTraceShare / N) · trace K).
 */
export interface Stabilization {
  readonly factor: number;
  /** Weighs combinations of the remainder on the faces, which nonconforming elements offer, in place of its unknowns. */
  readonly onFaces?: boolean;
  /** In place of all this, `factor` times the terms on a submesh space's tetrahedra. They must pair first derivatives. */
  readonly onSubmesh?: boolean;
  /** The components that it acts on, if not all. Where their K is negative, so must `factor` be. */
  readonly firstComponent?: number;
  readonly componentCount?: number;
  readonly weight?: Samples;
  readonly power?: number;
  readonly diagonalShare?: number;
  readonly traceShare?: number;
  readonly meanTraceShare?: number;
  /** A further lower bound: this times the Euclidean norm of K's diagonal, over the unknowns of one component. */
  readonly normShare?: number;
}

/** The size of the matrix's entries: as a rule the material's weight, times the power of the diameter that fits. */
export type Scale = Pick<Stabilization, "weight" | "power" | "meanTraceShare">;

const recipes = {
  dofi: (scale: Scale): Stabilization => ({ factor: 1, ...scale }),
  "d-recipe": (scale: Scale): Stabilization => ({ factor: 1, ...scale, diagonalShare: 1 }),
  "mean-trace": (): Stabilization => ({ factor: 1, meanTraceShare: 1 }),
  trace: (): Stabilization => ({ factor: 0.5, traceShare: 1 }),
  tangent: (): Stabilization => ({ factor: 2, normShare: 1 }),
  "small-face": (scale: Scale): Stabilization => ({ factor: 1, ...scale, onFaces: true }),
  submesh: (): Stabilization => ({ factor: 0.1, onSubmesh: true }),
};

export type StabilizationName = keyof typeof recipes;

export function stabilizationNamed(name: StabilizationName, scale: Scale, factor?: number): Stabilization {
  const recipe = recipes[name](scale);
  return { ...recipe, factor: factor ?? recipe.factor };
}
