import type { Arena } from "../../kernel/arena.js";
import type { Integers, Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../matrix.js";
import { forRows, fromRows, rowsOf, shareRows } from "../rows.js";
import { project } from "../sparse.js";

export interface Aggregates {
  count: number;
  /** The aggregate of each unknown, or −1 for one that is left to the smoother. */
  ofUnknown: Integers;
}

/** A coupling is strong above this share of the largest at both its ends. Bilinear cells put weak ones at a quarter. */
const strongShare = 0.35;
/** Norms of blocks differ less from direction to direction, and several vectors need large aggregates to stay cheap. */
const strongNodeShare = 0.1;

/** For one near-null vector. Only entries that pull two unknowns toward its signs count as couplings. */
export function aggregateUnknowns(arena: Arena, matrix: SparseMatrix, scales: Reals, vector: Reals): Aggregates {
  return arena.scoped((scratch) => {
    const signed = scratch.uninitializedReals(scales.length);
    const [target, sizes, signs] = [signed.view, scales.view, vector.view];
    for (let i = 0; i < target.length; i++) target[i] = sizes[i] * Math.sign(signs[i]);
    return aggregate(arena, matrix, signed, strongShare);
  });
}

/** For several. The unknowns of a node stay together, and two nodes are coupled by the norm of their block. */
export function aggregateNodes(arena: Arena, matrix: SparseMatrix, scales: Reals, nodes: Int32Array): Aggregates {
  const nodeCount = nodes.reduce((largest, node) => Math.max(largest, node), 0) + 1;
  return arena.scoped((scratch) => {
    const [rows, squares] = [rowsOf(scratch, matrix), scratch.uninitializedReals(matrix.values.length)];
    shareRows(arena, nodes.length, (first, last) => ["squareScaledEntries", first, last, rows, scales, squares]);
    const couplings = project(scratch, { ...matrix, values: squares }, membership(scratch, nodes, nodeCount));
    const couplingRows = rowsOf(scratch, couplings);
    forRows(nodeCount, (first, last) => arena.kernels.takeNegativeRoots(first, last, couplingRows));
    const ones = scratch.reals(new Float64Array(nodeCount).fill(1));
    const { count, ofUnknown } = aggregate(scratch, couplings, ones, strongNodeShare);
    const ofNode = ofUnknown.view;
    return { count, ofUnknown: arena.integers(nodes.map((node) => ofNode[node])) };
  });
}

/** The matrix with a one in each row, in the column of that row's group, if it has one. */
export function membership(arena: Arena, groups: Int32Array, groupCount: number): SparseMatrix {
  return fromRows(arena, groups.length, groupCount, (visit) => {
    for (let row = 0; row < groups.length; row++) if (groups[row] >= 0) visit(row, groups[row], 1);
  });
}

function aggregate(arena: Arena, matrix: SparseMatrix, scales: Reals, share: number): Aggregates {
  const { kernels } = arena;
  const size = matrix.pattern.rowCount;
  const ofUnknown = arena.integers(size);
  return arena.scoped((scratch) => {
    const cores = scratch.integers(size);
    const state = scratch.struct("Aggregation", {
      matrix: rowsOf(scratch, matrix),
      scales,
      thresholds: scratch.uninitializedReals(size),
      cores,
    });
    shareRows(arena, size, (first, last) => ["measureCouplings", first, last, state, share]);
    forRows(size, (first, last) => kernels.rootAggregates(first, last, state));
    forRows(size, (first, last) => kernels.joinAggregates(first, last, state, cores, ofUnknown, false));
    forRows(size, (first, last) => kernels.joinAggregates(first, last, state, ofUnknown, ofUnknown, true));
    return { count: state.get("count"), ofUnknown };
  });
}
