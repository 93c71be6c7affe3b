import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import { forRows, rowsOf } from "../rows.js";
import type { SolverReport } from "../solver.js";
import { Vectors } from "../vectors.js";
import type { Pencil } from "./pencil.js";

export interface Eigenpair {
  value: number;
  vector: Reals;
  residual: number;
  /** About how far the value moves when the entries of the stiffness are rounded. */
  uncertainty: number;
}

export interface Modes {
  values: Float64Array;
  /** One after another. The first large entry of each is positive. */
  vectors: Reals;
  /** Backward errors: ‖Kx − λMx‖ / (‖|K||x|‖ + |λ| ‖|M||x|‖). */
  residuals: Float64Array;
  report: SolverReport;
}

/** A share of the largest entry that no symmetry of a mode makes another entry tie with. */
const largeShare = 0.83;

/** Rayleigh quotients from compensated products, which are free of the rounding in the shift and the factorization. */
export function measurePairs(arena: Arena, pencil: Pencil, vectors: Vectors): Eigenpair[] {
  const { kernels } = arena;
  const { size } = pencil;
  const norm = (x: Reals): number => Math.sqrt(kernels.dot(size, x, x));
  return arena.scoped((scratch) => {
    const sides = [pencil.stiffness, pencil.mass].map((matrix) => ({
      rows: rowsOf(scratch, matrix),
      image: scratch.uninitializedReals(size),
      magnitudes: scratch.uninitializedReals(size),
    }));
    const [stiffness, mass] = sides;
    return Array.from({ length: vectors.count }, (_, j) => {
      const vector = vectors.at(j);
      for (const { rows, image, magnitudes } of sides) {
        forRows(size, (first, last) => kernels.multiplyRowsCompensated(first, last, rows, vector, image, magnitudes));
      }
      const weight = kernels.dot(size, vector, mass.image);
      const value = kernels.dot(size, vector, stiffness.image) / weight;
      const energy = kernels.sumOfAbsoluteProducts(size, vector, stiffness.magnitudes);
      kernels.addScaled(size, -value, mass.image, stiffness.image);
      const scale = norm(stiffness.magnitudes) + Math.abs(value) * norm(mass.magnitudes);
      const residual = scale > 0 ? norm(stiffness.image) / scale : 0;
      return { value, vector, residual, uncertainty: (Number.EPSILON * energy) / Math.abs(weight) };
    });
  });
}

/** Copies the pairs, in the order given, into a result that lives in `arena`. */
export function toModes(arena: Arena, size: number, pairs: readonly Eigenpair[], iterations: number): Modes {
  const vectors = new Vectors(arena, size, pairs.length);
  pairs.forEach(({ vector }, j) => {
    vectors.at(j).view.set(vector.view);
    if (arena.kernels.firstLargeEntry(size, largeShare, vector) < 0) arena.kernels.scale(size, -1, vectors.at(j));
  });
  const residuals = Float64Array.from(pairs, (pair) => pair.residual);
  return {
    values: Float64Array.from(pairs, (pair) => pair.value),
    vectors: vectors.values,
    residuals,
    report: { method: "lanczos", iterations, residual: residuals.reduce((a, b) => Math.max(a, b), 0), threads: 1 },
  };
}
