// The multifrontal method (Duff and Reid 1983; Liu 1992), one loop for Cholesky, LDLᵀ and LU.
import { F64, I32 } from "../../arrays";
import { factorDiagonalBlock, solveBelowDiagonal } from "../../dense/cholesky";
import {
  cholesky,
  ldl,
  lu,
  panelLength,
  rowBlockCount,
  stripsOf,
  triangleLength,
  updateBorder,
  updatePanel,
} from "../../dense/front";
import { eliminateWithPivoting } from "../../dense/pivoting";
import { clear } from "../../dense/vector";
import { FrontWorkspace, MemoryRegion, SparseFactor } from "./factor";
import { gatherFront } from "./gather";
import { FrontTree } from "./symbolic";

// The steps of a front whose blocks of rows are independent of each other.
const solveStep = 0;
const panelStep = 1;
const borderStep = 2;

/** The doubles that a front keeps: its panels, D⁻¹, and the places of its rows and columns. */
function keptLength(method: i32, summedCount: i32, borderCount: i32): f64 {
  const panel = panelLength(summedCount, borderCount);
  const places = <f64>(2 * stripsOf(summedCount));
  return method == lu ? 2 * (panel + places) : panel + places + (method == ldl ? 2 * <f64>summedCount : 0);
}

function updateLength(method: i32, borderCount: i32): f64 {
  return (method == lu ? 2 : 1) * triangleLength(borderCount);
}

/** The doubles that the fronts from `first` up to `end` keep if no pivot is delayed. */
export function predictFactorLength(tree: FrontTree, method: i32, first: i32, end: i32): f64 {
  let length: f64 = 0;
  for (let index = first; index < end; index++) {
    const borderCount = tree.borderStarts[index + 1] - tree.borderStarts[index];
    length += keptLength(method, tree.starts[index + 1] - tree.starts[index], borderCount);
  }
  return length;
}

/** The most doubles that factors and updates take at any time if no pivot is delayed. */
export function predictPeakLength(tree: FrontTree, method: i32, frontCount: i32): f64 {
  let length: f64 = 0;
  let peak: f64 = 0;
  for (let index = 0; index < frontCount; index++) {
    const summedCount = tree.starts[index + 1] - tree.starts[index];
    const borderCount = tree.borderStarts[index + 1] - tree.borderStarts[index];
    length += keptLength(method, summedCount, borderCount) + updateLength(method, borderCount);
    peak = max(peak, length + (method == ldl ? panelLength(summedCount, borderCount) : 0));
    for (let child = tree.firstChildren[index]; child >= 0; child = tree.nextSiblings[child]) {
      length -= updateLength(method, tree.borderStarts[child + 1] - tree.borderStarts[child]);
    }
  }
  return peak;
}

/** Factors the workspace's fronts from `index` on. Returns the one at which memory or pivots ran out, or the end. */
export function factorFronts(factor: SparseFactor, workspace: FrontWorkspace, index: i32): i32 {
  for (; index < workspace.end; index++) {
    if (!placeFront(factor, workspace, index)) break;
    clearFront(factor, index, 0, 1);
    const blockCount = openFront(factor, workspace, index);
    while (eliminateColumns(factor, workspace, index)) {
      for (let block = 0; block < blockCount; block++) updateFrontRows(factor, index, solveStep, block);
      for (let block = 0; block < blockCount; block++) updateFrontRows(factor, index, panelStep, block);
    }
    if (workspace.failure >= 0) break;
    for (let block = 0; block < blockCount; block++) updateFrontRows(factor, index, borderStep, block);
  }
  return index;
}

/** Finds memory for a front. Returns false if a region wants more. */
export function placeFront(factor: SparseFactor, workspace: FrontWorkspace, index: i32): bool {
  const tree = factor.tree;
  const front = factor.front(index);
  front.method = factor.method;
  front.borderCount = tree.borderStarts[index + 1] - tree.borderStarts[index];
  front.summedCount = tree.starts[index + 1] - tree.starts[index];
  for (let child = tree.firstChildren[index]; child >= 0; child = tree.nextSiblings[child]) {
    front.summedCount += factor.front(child).summedCount - factor.front(child).eliminated;
  }
  return allocateFront(factor, workspace, index);
}

/** Zeroes one of so many parts of a placed front. Fresh memory makes this slow enough to share among threads. */
export function clearFront(factor: SparseFactor, index: i32, part: i32, partCount: i32): void {
  const front = factor.front(index);
  const panel = panelLength(front.summedCount, front.borderCount);
  const update = triangleLength(front.borderCount);
  clearPart(front.lower, panel, part, partCount);
  clearPart(front.lowerUpdate, update, part, partCount);
  if (front.method != lu) return;
  clearPart(front.upper, panel, part, partCount);
  clearPart(front.upperUpdate, update, part, partCount);
}

function clearPart(values: F64, length: f64, part: i32, partCount: i32): void {
  const start = <i32>((length * part) / partCount);
  const count = <i32>((length * (part + 1)) / partCount) - start;
  if (count < 256) clear(count, values.from(start));
  else memory.fill(changetype<usize>(values.from(start)), 0, (<usize>count) << 3);
}

/** Sums a cleared front. Returns its number of blocks of rows. */
export function openFront(factor: SparseFactor, workspace: FrontWorkspace, index: i32): i32 {
  const tree = factor.tree;
  const front = factor.front(index);
  front.eliminated = front.applied = front.candidate = front.negativeCount = 0;
  front.leastPivot = Infinity;
  workspace.mostRows = max(workspace.mostRows, 4 * front.stripCount);
  gatherFront(factor, workspace, index);
  let oldestOnStack = tree.firstChildren[index];
  while (oldestOnStack >= 0 && oldestOnStack < workspace.first) oldestOnStack = tree.nextSiblings[oldestOnStack];
  if (oldestOnStack >= 0) {
    updateRegion(tree, workspace, oldestOnStack).releaseFrom(factor.front(oldestOnStack).lowerUpdate);
  }
  return rowBlockCount(front);
}

function updateRegion(tree: FrontTree, workspace: FrontWorkspace, index: i32): MemoryRegion {
  if (tree.parents[index] >= workspace.end) return workspace.exports;
  return tree.depths[index] & 1 ? workspace.oddStack : workspace.evenStack;
}

function allocateFront(factor: SparseFactor, workspace: FrontWorkspace, index: i32): bool {
  const front = factor.front(index);
  const method = front.method;
  const panels = workspace.panels;
  const updates = updateRegion(factor.tree, workspace, index);
  const panel = panelLength(front.summedCount, front.borderCount);
  const buffer = <f64>(8 * front.stripCount);
  workspace.temporary.used = 0;
  if (!panels.holds(keptLength(method, front.summedCount, front.borderCount))) return false;
  if (!updates.holds(updateLength(method, front.borderCount))) return false;
  if (!workspace.temporary.holds(buffer + (method == ldl ? panel : 0))) return false;

  const places = <f64>(2 * front.summedStrips);
  workspace.buffer = workspace.temporary.take(buffer);
  front.rows = changetype<I32>(panels.take(places));
  front.columns = method == lu ? changetype<I32>(panels.take(places)) : front.rows;
  if (method == ldl) front.inverse = panels.take(2 * <f64>front.summedCount);
  front.lower = panels.take(panel);
  front.lowerUpdate = updates.take(triangleLength(front.borderCount));
  if (method == lu) front.upperUpdate = updates.take(triangleLength(front.borderCount));
  front.upper = method == lu ? panels.take(panel) : method == ldl ? workspace.temporary.take(panel) : front.lower;
  return true;
}

/** Finds the next block of pivots of an open front. When there is none, it records the outcome and returns false. */
export function eliminateColumns(factor: SparseFactor, workspace: FrontWorkspace, index: i32): bool {
  const front = factor.front(index);
  front.applied = front.eliminated;
  if (front.method == cholesky) factorDiagonalBlock(front);
  else eliminateWithPivoting(front, workspace.buffer);
  if (front.eliminated > front.applied) return true;

  const mayDelay = front.method != cholesky && front.borderCount > 0;
  if (front.eliminated < front.summedCount && !mayDelay) workspace.failure = front.columns[front.eliminated];
  workspace.negativeCount += front.negativeCount;
  workspace.leastPivot = min(workspace.leastPivot, front.leastPivot);
  return false;
}

export function updateFrontRows(factor: SparseFactor, index: i32, step: i32, block: i32): void {
  const front = factor.front(index);
  if (step == borderStep) updateBorder(front, block);
  else if (step == panelStep) updatePanel(front, block);
  else if (front.method == cholesky) solveBelowDiagonal(front, block);
}
