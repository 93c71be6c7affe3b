// From an order of elimination to the fronts. A place is an index in that order.
import { F64, I32 } from "../../arrays";

/** A merged front may hold so many zeros, and this share of its entries besides. */
const freeZeros: f64 = 48;
const zeroShare: f64 = 0.04;


@unmanaged
export class EliminationTree {
  size: i32;
  /**
   * A copy of the pattern, numbered as the ordering left it so that neighbors are near in memory. Its rows have the
   * earlier columns up to `middles`, then the diagonal, then the later ones; no renumbering here changes which is which.
   */
  offsets: I32;
  middles: I32;
  columns: I32;
  /** The row of the copy at each place, and the place of each row. */
  order: I32;
  places: I32;
  /** The parent of each place, or -1. */
  parents: I32;
  /** The entries in each column of L, with the diagonal. */
  counts: I32;
  /** Work space with an entry for each place. */
  ancestors: I32;
  firstDescendants: I32;
  lastNeighbors: I32;
  lastLeaves: I32;
}

/** The fronts, each after its descendants, which are contiguous. */
@unmanaged
export class FrontTree {
  /** Front f owns the places from `starts[f]` up to `starts[f + 1]`. */
  starts: I32;
  /** Its border: ascending places, from `borderStarts[f]` on. */
  borderStarts: I32;
  borders: I32;
  /** Each of these is -1 where there is none. Children ascend. */
  parents: I32;
  firstChildren: I32;
  nextSiblings: I32;
  depths: I32;
}

export function invertOrder(size: i32, order: I32, places: I32): void {
  for (let place = 0; place < size; place++) places[order[place]] = place;
}

/** Copies some rows of a pattern whose unknowns are eliminated in `order`, of which `places` is the inverse. */
export function copyPattern(
  tree: EliminationTree,
  offsets: I32,
  columns: I32,
  order: I32,
  places: I32,
  from: i32,
  to: i32,
): void {
  const copied = tree.columns;
  // A loop of its own, in which the scattered reads overlap.
  for (let row = from; row < to; row++)
    tree.offsets[row + 1] = tree.offsets[row] + offsets[order[row] + 1] - offsets[order[row]];
  for (let row = from; row < to; row++) {
    let low = tree.offsets[row];
    let high = tree.offsets[row + 1] - 1;
    for (let k = offsets[order[row]], end = offsets[order[row] + 1]; k < end; k++) {
      const column = places[columns[k]];
      copied[low] = copied[high] = column;
      low += <i32>(row > column);
      high -= <i32>(column > row);
    }
    tree.middles[row] = low;
    tree.order[row] = row;
  }
}

/** Turns the order in which the pattern was copied into the tree's final order. */
export function composeOrders(tree: EliminationTree, order: I32, places: I32): void {
  for (let row = 0; row < tree.size; row++) places[order[row]] = tree.places[row];
  invertOrder(tree.size, places, order);
}

/** Liu (1986), with path compression. */
export function findParents(tree: EliminationTree, from: i32, to: i32): void {
  const ancestors = tree.ancestors;
  const columns = tree.columns;
  for (let place = from; place < to; place++) {
    tree.parents[place] = -1;
    ancestors[place] = place;
    for (let k = tree.offsets[place], end = tree.middles[place]; k < end; k++) {
      let node = columns[k];
      while (node < place) {
        const ancestor = ancestors[node];
        ancestors[node] = place;
        if (ancestor == node) {
          tree.parents[node] = place;
          break;
        }
        node = ancestor;
      }
    }
  }
}

/** Renumbers the places so that each subtree is contiguous, and prepares `countFactorColumns`. */
export function postorderTree(tree: EliminationTree): void {
  const size = tree.size;
  const parents = tree.parents;
  const sizes = tree.counts;
  const renumbered = tree.ancestors;
  const ends = tree.lastNeighbors;
  const newParents = tree.lastLeaves;
  for (let node = 0; node < size; node++) sizes[node] = 1;
  for (let node = 0; node < size; node++) if (parents[node] >= 0) sizes[parents[node]] += sizes[node];
  for (let node = size - 1, rootsEnd = size; node >= 0; node--) {
    const parent = parents[node];
    const place = (parent < 0 ? rootsEnd : ends[parent]) - 1;
    if (parent < 0) rootsEnd -= sizes[node];
    else ends[parent] -= sizes[node];
    renumbered[node] = place;
    ends[node] = place;
    newParents[place] = parent < 0 ? -1 : renumbered[parent];
    tree.firstDescendants[place] = place + 1 - sizes[node];
    tree.places[tree.order[node]] = place;
  }
  invertOrder(size, tree.places, tree.order);
  for (let node = 0; node < size; node++) {
    parents[node] = newParents[node];
    tree.counts[node] = 0;
    tree.ancestors[node] = node;
    tree.lastNeighbors[node] = -1;
    tree.lastLeaves[node] = -1;
  }
}

/** Gilbert, Ng and Peyton (1994): each row adds one at the leaves of its subtree, less one where their paths meet. */
export function countFactorColumns(tree: EliminationTree, from: i32, to: i32): void {
  const counts = tree.counts;
  const places = tree.places;
  const columns = tree.columns;
  const lastNeighbors = tree.lastNeighbors;
  for (let place = from; place < to; place++) {
    const unknown = tree.order[place];
    const first = tree.firstDescendants[place];
    let count = <i32>(first == place);
    for (let k = tree.middles[unknown] + 1, end = tree.offsets[unknown + 1]; k < end; k++) {
      const row = places[columns[k]];
      if (lastNeighbors[row] < first) {
        count++;
        if (tree.lastLeaves[row] >= 0) counts[findRoot(tree.ancestors, tree.lastLeaves[row])]--;
        tree.lastLeaves[row] = place;
      }
      lastNeighbors[row] = place;
    }
    counts[place] += count;
    const parent = tree.parents[place];
    if (parent < 0) continue;
    counts[parent] += counts[place] - 1;
    tree.ancestors[place] = parent;
  }
}


@inline
function findRoot(ancestors: I32, node: i32): i32 {
  while (ancestors[node] != node) {
    ancestors[node] = ancestors[ancestors[node]];
    node = ancestors[node];
  }
  return node;
}

/**
 * Merges columns into their parent's front while that stores few zeros (Ashcraft and Grimes 1989), and returns the
 * number of fronts. `widths`, at first zero, gets the number of columns of each front at its last, and 0 elsewhere.
 */
export function mergeColumns(tree: EliminationTree, widths: I32, zeros: F64): i32 {
  let frontCount = 0;
  for (let place = 0; place < tree.size; place++) {
    const width = ++widths[place];
    const parent = tree.parents[place];
    if (parent >= 0) {
      const added = <f64>width * <f64>(widths[parent] + tree.counts[parent] + 1 - tree.counts[place]);
      const total = zeros[place] + zeros[parent] + added;
      const merged = <f64>(width + widths[parent] + 1);
      if (added == 0 || total <= freeZeros + zeroShare * merged * (merged / 2 + <f64>tree.counts[parent])) {
        zeros[parent] = total;
        widths[parent] += width;
        widths[place] = 0;
        continue;
      }
    }
    frontCount++;
  }
  return frontCount;
}

/** Links the fronts and makes the places of each contiguous. `owners` gets the front of each row of the copy. */
export function numberFronts(tree: EliminationTree, widths: I32, fronts: FrontTree, owners: I32): void {
  const cursors = tree.lastNeighbors;
  let front = 0;
  for (let place = 0; place < tree.size; place++) {
    if (widths[place] == 0) continue;
    fronts.starts[front + 1] = fronts.starts[front] + widths[place];
    fronts.borderStarts[front + 1] = fronts.borderStarts[front] + tree.counts[place] - 1;
    cursors[front] = fronts.starts[front + 1];
    fronts.firstChildren[front++] = -1;
  }
  for (let place = tree.size - 1; place >= 0; place--) {
    const parent = tree.parents[place] < 0 ? -1 : owners[tree.order[tree.parents[place]]];
    const owner = widths[place] == 0 ? parent : --front;
    owners[tree.order[place]] = owner;
    tree.places[tree.order[place]] = --cursors[owner];
    if (widths[place] == 0) continue;
    fronts.parents[front] = parent;
    fronts.depths[front] = parent < 0 ? 0 : fronts.depths[parent] + 1;
    fronts.nextSiblings[front] = parent < 0 ? -1 : fronts.firstChildren[parent];
    if (parent >= 0) fronts.firstChildren[parent] = front;
  }
  invertOrder(tree.size, tree.places, tree.order);
}

/**
 * Appends each row to the border of every front on the paths from its entries up to its own front, so that borders
 * come out sorted. `cursors` starts as the starts of the borders, and `lastRows` as zero.
 */
export function fillBorders(
  tree: EliminationTree,
  fronts: FrontTree,
  owners: I32,
  cursors: I32,
  lastRows: I32,
  from: i32,
  to: i32,
): void {
  const columns = tree.columns;
  for (let row = from; row < to; row++) {
    const unknown = tree.order[row];
    const own = owners[unknown];
    for (let k = tree.offsets[unknown], end = tree.middles[unknown]; k < end; k++) {
      for (let front = owners[columns[k]]; front < own && lastRows[front] != row; front = fronts.parents[front]) {
        lastRows[front] = row;
        fronts.borders[cursors[front]++] = row;
      }
    }
  }
}
