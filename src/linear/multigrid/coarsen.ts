// From one level of smoothed aggregation to the next (Vaněk, Mandel and Brezina 1996).
import { indices } from "../../base/lists.js";
import type { Arena } from "../../kernel/arena.js";
import type { Integers, Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../matrix.js";
import { allocateRows, forRows, rowsOf } from "../rows.js";
import { combine, transpose } from "../sparse.js";
import { tripleProduct } from "../triple-product.js";
import { Vectors } from "../vectors.js";
import { aggregateNodes, aggregateUnknowns, membership, type Aggregates } from "./aggregate.js";
import { subspaceOf, type Embedding } from "./embedded.js";

/** A matrix, with what multigrid needs to know of its unknowns. */
export interface Grid {
  matrix: SparseMatrix;
  nearNull: Vectors;
  /** The node of each unknown. It matters only with several near-null vectors. */
  nodes?: Int32Array;
  /** The next level, if it is known. */
  embedding?: Embedding;
}

export interface Coarsening {
  prolongator: SparseMatrix;
  restrictor: SparseMatrix;
  coarse: Grid;
}

/** The near-null vectors, cut up by aggregates. */
interface Tentative {
  aggregates: Aggregates;
  starts: Integers;
  vectors: Vectors;
  coarse: Omit<Grid, "matrix">;
}

const weakShare = 0.3;
/** The classical 4/3 is for the true spectral radius, which the row sums that stand for it overestimate. */
const damping = 1.6;

/** `scales` holds 1/√aᵢᵢ. An unsymmetric matrix is restricted by its transpose's prolongator (Sala and Tuminaro 2008). */
export function coarsen(arena: Arena, grid: Grid, scales: Reals, symmetric: boolean): Coarsening {
  const { matrix, embedding } = grid;
  const { prolongator, restrictor, coarse } = arena.scoped((scratch) => {
    if (embedding) {
      const { prolongator } = embedding;
      return { prolongator, restrictor: transpose(arena, prolongator), coarse: subspaceOf(arena, grid, embedding) };
    }
    const adjoint = symmetric ? matrix : transpose(scratch, matrix);
    const couplings = symmetric
      ? matrix
      : combine(scratch, [
          [0.5, matrix],
          [0.5, adjoint],
        ]);
    const cut = grid.nearNull.count === 1 ? cutVector : cutVectors;
    const tentative = cut(arena, scratch, { ...grid, matrix: couplings }, scales);
    const prolongator = smooth(arena, matrix, scales, tentative);
    const restrictor = transpose(arena, symmetric ? prolongator : smooth(scratch, adjoint, scales, tentative));
    return { prolongator, restrictor, coarse: tentative.coarse };
  });
  const galerkin = arena.scoped((scratch) => {
    const triple = tripleProduct(symmetric ? arena : scratch, restrictor, matrix, prolongator);
    // The zeros make the pattern symmetric.
    return symmetric
      ? triple
      : combine(arena, [
          [1, triple],
          [0, transpose(scratch, triple)],
        ]);
  });
  return { prolongator, restrictor, coarse: { ...coarse, matrix: galerkin } };
}

/** One vector needs no orthogonalization: its pieces are the coarse basis, in which it is all ones. */
function cutVector(arena: Arena, scratch: Arena, { matrix, nearNull }: Grid, scales: Reals): Tentative {
  const aggregates = aggregateUnknowns(scratch, matrix, scales, nearNull.values);
  const ones = new Vectors(arena, aggregates.count, 1);
  ones.values.view.fill(1);
  return {
    aggregates,
    starts: scratch.integers(indices(aggregates.count + 1)),
    vectors: nearNull,
    coarse: { nearNull: ones },
  };
}

function cutVectors(arena: Arena, scratch: Arena, { matrix, nearNull, nodes }: Grid, scales: Reals): Tentative {
  const { size, count } = nearNull;
  const aggregates = aggregateNodes(scratch, matrix, scales, nodes ?? indices(size));
  const members = rowsOf(
    scratch,
    transpose(scratch, membership(scratch, aggregates.ofUnknown.toArray(), aggregates.count)),
  );
  const vectors = new Vectors(scratch, size, count).assign(nearNull);
  const stride = aggregates.count * count;
  const [starts, factors] = [scratch.integers(aggregates.count + 1), scratch.reals(stride * count)];
  forRows(aggregates.count, (first, last) =>
    arena.kernels.orthonormalizeAggregates(first, last, members, size, count, vectors.values, starts, factors, stride),
  );
  const firsts = starts.toArray();
  const coarse = {
    nearNull: new Vectors(arena, firsts[aggregates.count], count),
    nodes: new Int32Array(firsts[aggregates.count]),
  };
  for (let j = 0; j < count; j++) coarse.nearNull.at(j).view.set(factors.part(j * stride, coarse.nodes.length).view);
  for (let node = 0; node < aggregates.count; node++) coarse.nodes.fill(node, firsts[node], firsts[node + 1]);
  return { aggregates, starts, vectors, coarse };
}

function smooth(
  arena: Arena,
  matrix: SparseMatrix,
  scales: Reals,
  { aggregates, starts, vectors, coarse }: Tentative,
): SparseMatrix {
  const { size } = vectors;
  return arena.scoped((scratch) => {
    const marks = scratch.integers(aggregates.count);
    const state = scratch.struct("Prolongation", {
      matrix: rowsOf(scratch, matrix),
      scales,
      aggregates: aggregates.ofUnknown,
      starts,
      tentative: vectors.values,
      weakShare: vectors.count === 1 ? weakShare : 0,
      damping,
      marks,
      met: scratch.integers(aggregates.count + 1),
      sums: scratch.reals(coarse.nearNull.size),
    });
    const prolongator = allocateRows(arena, size, coarse.nearNull.size, (counts) =>
      forRows(size, (first, last) => arena.kernels.countProlongator(first, last, state, counts)),
    );
    const target = rowsOf(scratch, prolongator);
    marks.view.fill(0);
    forRows(size, (first, last) => arena.kernels.fillProlongator(first, last, state, target));
    return prolongator;
  });
}
