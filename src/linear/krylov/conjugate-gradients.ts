import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import { forRows, sumOverRows } from "../rows.js";
import { Breakdown, checkProgress, type IterativeSystem } from "./iteration.js";

/**
 * Preconditioned conjugate gradients from x = 0 (Hestenes and Stiefel 1952). Returns the number of iterations.
 * Both the residual and the energy of the error must fall by the tolerance: each can hide what the other shows.
 */
export function conjugateGradients(arena: Arena, system: IterativeSystem, rhs: Reals, x: Reals): number {
  const { kernels } = arena;
  const { pattern, values } = system.matrix;
  const size = pattern.rowCount;
  const dot = (a: Reals, b: Reals, first: number, last: number): number =>
    kernels.dot(last - first, a.part(first), b.part(first));
  return arena.scoped((scratch) => {
    const [residual, direction, work] = [
      scratch.uninitializedReals(size),
      scratch.reals(size),
      scratch.uninitializedReals(size),
    ];
    kernels.copy(size, rhs, residual);
    kernels.clear(size, x);
    const firstSquare = sumOverRows(size, (first, last) => dot(rhs, rhs, first, last));
    for (let iterations = 1, firstEnergy = 0, lastEnergy = Infinity, lastSquare = firstSquare; ; iterations++) {
      system.precondition(residual, work);
      const energy = sumOverRows(size, (first, last) => dot(residual, work, first, last));
      firstEnergy ||= energy;
      forRows(size, (first, last) => {
        kernels.scale(last - first, energy / lastEnergy, direction.part(first));
        kernels.addScaled(last - first, 1, work.part(first), direction.part(first));
      });
      const curvature = sumOverRows(size, (first, last) => {
        kernels.multiplyRows(first, last, pattern.offsets, pattern.columns, values, direction, work);
        return dot(direction, work, first, last);
      });
      if (energy <= 0 || curvature <= 0) throw new Breakdown("met an indefinite matrix");
      const square = sumOverRows(size, (first, last) => {
        kernels.addScaled(last - first, energy / curvature, direction.part(first), x.part(first));
        kernels.addScaled(last - first, -energy / curvature, work.part(first), residual.part(first));
        return dot(residual, residual, first, last);
      });
      // The energy of the new error would cost another cycle; it falls in step with the residual.
      const energyReduction = Math.sqrt((energy / firstEnergy) * (square / lastSquare));
      if (Math.max(Math.sqrt(square / firstSquare), energyReduction) <= system.tolerance) return iterations;
      checkProgress(arena, system, iterations, Math.sqrt(energy / firstEnergy));
      [lastEnergy, lastSquare] = [energy, square];
    }
  });
}
