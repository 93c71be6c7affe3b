import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";

/** How near a matrix of about unit norm is to a singular one. */
export interface Conditioning {
  /** An estimate, from above, of the least magnitude of an eigenvalue. Rounding errors grow by its reciprocal. */
  leastEigenvalue: number;
  /** The largest entry of its eigenvector. */
  index: number;
}

/** A first step that shows no eigenvalue below this, even allowing for an unlucky start, needs no second. */
const harmless = 1e-9;

/**
 * Two steps of inverse iteration. Pivots cannot tell a singular matrix: the last pivot of a floating piece is a
 * rounding error that grows with the piece, past that of a stiff piece which a soft one holds.
 */
export function estimateConditioning(arena: Arena, size: number, solve: (vector: Reals) => void): Conditioning {
  return arena.scoped((scratch) => {
    const { kernels } = scratch;
    const vector = scratch.uninitializedReals(size);
    fillIrregularly(vector.view);
    const norm = (): number => Math.sqrt(kernels.dot(size, vector, vector));
    const step = (): number => {
      kernels.scale(size, 1 / norm(), vector);
      solve(vector);
      return 1 / norm() || 0;
    };
    const first = step();
    const leastEigenvalue = first === 0 || first > harmless * Math.sqrt(size) ? first : Math.min(first, step());
    return { leastEigenvalue, index: largestEntry(vector.view) };
  });
}

/** A linear congruential sequence about a mean that is not zero, since the usual null vector is constant. */
function fillIrregularly(values: Float64Array): void {
  for (let i = 0, state = 1; i < values.length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    values[i] = 0.25 + state / 2 ** 31;
  }
}

function largestEntry(values: Float64Array): number {
  let index = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) return i;
    if (Math.abs(values[i]) > Math.abs(values[index])) index = i;
  }
  return index;
}
