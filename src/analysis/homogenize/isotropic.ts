// Bulk and shear moduli of a Voigt matrix, 3×3 or 6×6, and the bounds on those of a mixture.
import type { Dimension } from "../../mesh/mesh.js";
import type { IsotropicModuli } from "./result.js";

type Rows = readonly (readonly number[])[];

export interface Phase extends IsotropicModuli {
  readonly fraction: number;
}

/** The mean of the stiffness over all rotations of the plane or of space. */
export function isotropicModuli(stiffness: Rows): IsotropicModuli {
  const dimension = dimensionOf(stiffness);
  const normal = stiffness.slice(0, dimension).flatMap((row) => row.slice(0, dimension));
  const bulk = normal.reduce((sum, entry) => sum + entry) / dimension ** 2;
  const trace = stiffness.reduce((sum, row, i) => sum + (i < dimension ? 1 : 2) * row[i], 0);
  return { bulk, shear: (trace - dimension * bulk) / (2 * stiffness.length - 2) };
}

export function isIsotropic(stiffness: Rows): boolean {
  const dimension = dimensionOf(stiffness);
  const { bulk, shear } = isotropicModuli(stiffness);
  const expected = (i: number, j: number): number =>
    i < dimension && j < dimension ? bulk + 2 * shear * (Number(i === j) - 1 / dimension) : shear * Number(i === j);
  return stiffness.every((row, i) =>
    row.every((entry, j) => Math.abs(entry - expected(i, j)) <= 1e-9 * (bulk + shear)),
  );
}

/**
 * The bounds of Hill (1964) and Hashin (1965) in the plane, and of Hashin and Shtrikman (1963) in space, in the form
 * that Walpole (1966) gave them for any number of phases. A hole is a phase without stiffness.
 */
export function hashinHillBounds(
  phases: readonly Phase[],
  dimension: Dimension,
): Record<"lower" | "upper", IsotropicModuli> {
  const bound = (extreme: (...values: number[]) => number): IsotropicModuli => {
    const [k, g] = [extreme(...phases.map(({ bulk }) => bulk)), extreme(...phases.map(({ shear }) => shear))];
    if (g === 0) return { bulk: 0, shear: 0 };
    const mix = (key: keyof IsotropicModuli, shift: number): number =>
      1 / phases.reduce((sum, phase) => sum + phase.fraction / (phase[key] + shift), 0) - shift;
    return dimension === 2
      ? { bulk: mix("bulk", g), shear: mix("shear", (k * g) / (k + 2 * g)) }
      : { bulk: mix("bulk", (4 * g) / 3), shear: mix("shear", (g * (9 * k + 8 * g)) / (6 * (k + 2 * g))) };
  };
  return { lower: bound(Math.min), upper: bound(Math.max) };
}

function dimensionOf(stiffness: Rows): Dimension {
  return stiffness.length === 3 ? 2 : 3;
}
