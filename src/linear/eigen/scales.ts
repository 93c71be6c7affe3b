import type { Arena } from "../../kernel/arena.js";
import { diagonal } from "../sparse.js";
import type { Vectors } from "../vectors.js";
import type { Pencil } from "./pencil.js";

/** What the diagonals tell of a pencil's spectrum, in its own units. */
export interface Scales {
  /** The size of the eigenvalues of rough vectors, weighted by mass. Rounding blurs a zero eigenvalue by ε times this. */
  typical: number;
  /** The largest Rayleigh quotient of one unknown alone. */
  largest: number;
  /** The unknowns with no mass and a negative stiffness: the fluxes of a saddle point. */
  multiplierCount: number;
}

/** There are none without mass. */
export function measureScales(arena: Arena, pencil: Pencil, nullSpace: Vectors): Scales | undefined {
  return arena.scoped((scratch) => {
    const [stiffnessBlock, massBlock] = [diagonal(scratch, pencil.stiffness), diagonal(scratch, pencil.mass)];
    const energyBlock = scratch.reals(condensedDiagonal(pencil, stiffnessBlock.view, massBlock.view));
    const [stiffness, mass, energy] = [stiffnessBlock.view, massBlock.view, energyBlock.view];
    let [totalEnergy, totalMass, largest, multiplierCount] = [0, 0, 0, 0];
    for (let i = 0; i < pencil.size; i++) {
      if (mass[i] > 0) {
        totalEnergy += energy[i];
        totalMass += mass[i];
        largest = Math.max(largest, energy[i] / mass[i]);
      } else if (stiffness[i] < 0) multiplierCount++;
    }
    if (totalMass === 0) return undefined;
    let typical = totalEnergy / totalMass;
    for (let j = 0; j < nullSpace.count; j++) {
      const [own, weight] = [energyBlock, massBlock].map((d) =>
        arena.kernels.weightedSquare(pencil.size, d, nullSpace.at(j)),
      );
      if (weight > 0) typical = Math.max(typical, own / weight);
    }
    return { typical: typical || 1, largest: largest || 1, multiplierCount };
  });
}

/** |Kᵢᵢ| + Σ Kᵢⱼ²/|Kⱼⱼ| over the multipliers j, which stands for the diagonal of a saddle point's Schur complement. */
function condensedDiagonal(
  { stiffness: matrix, size }: Pencil,
  stiffness: Float64Array,
  mass: Float64Array,
): Float64Array {
  const [offsets, columns, values] = [matrix.pattern.offsets.view, matrix.pattern.columns.view, matrix.values.view];
  const energy = stiffness.map(Math.abs);
  for (let j = 0; j < size; j++) {
    if (mass[j] > 0 || stiffness[j] >= 0) continue;
    for (let k = offsets[j]; k < offsets[j + 1]; k++) energy[columns[k]] -= values[k] ** 2 / stiffness[j];
  }
  return energy;
}
