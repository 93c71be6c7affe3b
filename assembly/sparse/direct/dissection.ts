// Nested dissection (George 1973): a separator is ordered after the two sides that it parts, and those likewise.
import { F64, I32 } from "../../arrays";
import { cutByPlane, cutBySearch, ratePlanes } from "./cuts";
import { Dissection, inSeparator, outside } from "./graph";
import { largestLeaf, orderLeaf } from "./leaf";
import { refineSeparator } from "./separator";

/**
 * Orders pending parts until about `budget` vertices have been visited, and returns the number of parts left.
 * `planes` has room for two numbers for each direction.
 */
export function dissect(graph: Dissection, planes: F64, budget: i32): i32 {
  while (graph.pendingCount > 0 && budget > 0) {
    const top = --graph.pendingCount;
    const start = graph.pending[2 * top];
    const count = graph.pending[2 * top + 1] - start;
    const part = graph.vertices.from(start);
    budget -= count;
    if (count <= largestLeaf) {
      if (count > 0) orderLeaf(graph, part, count);
    } else {
      findSeparator(graph, part, count, planes);
      split(graph, start, count);
    }
  }
  return graph.pendingCount;
}

function findSeparator(graph: Dissection, part: I32, count: i32, planes: F64): void {
  let planeCost = Infinity;
  let best = 0;
  const levels = planes;
  if (graph.groupCount > 0) {
    const costs = planes.from(4 * graph.groupCount);
    ratePlanes(graph, part, count, levels, costs);
    for (let direction = 1; direction < 4 * graph.groupCount; direction++) {
      if (costs[direction] < costs[best]) best = direction;
    }
    cutByPlane(graph, part, count, best, <f32>levels[best]);
    planeCost = refineSeparator(graph);
    if (isPlausible(graph, count)) return;
    if (graph.sideWeights[0] == 0 || graph.sideWeights[1] == 0) planeCost = Infinity;
  }
  cutBySearch(graph, part, count);
  if (refineSeparator(graph) <= planeCost) return;
  cutByPlane(graph, part, count, best, <f32>levels[best]);
  refineSeparator(graph);
}

/** Whether a cut is as good as a well-shaped mesh promises. Planes fail on cells stretched along a slant or a curve. */
function isPlausible(graph: Dissection, count: i32): bool {
  const weights = graph.sideWeights;
  const ratio = <f64>graph.separatorCount / 2;
  const size = <f64>count;
  const isThin = graph.dimension == 3 ? ratio * ratio * ratio <= size * size : ratio * ratio <= size;
  return isThin && 8 * min(weights[0], weights[1]) > max(weights[0], weights[1]);
}

/** Sorts a part into its two sides and its separator, keeping the order within each, and queues the sides. */
function split(graph: Dissection, start: i32, count: i32): void {
  const part = graph.vertices.from(start);
  const second = graph.queue;
  const sides = graph.sides;
  let firstCount = 0;
  let secondCount = 0;
  let separatorCount = 0;
  for (let k = 0; k < count; k++) {
    const vertex = part[k];
    const side = sides[vertex];
    part[firstCount] = vertex;
    second[secondCount] = vertex;
    firstCount += <i32>(side == 0);
    secondCount += side & 1;
    if (side != inSeparator) continue;
    graph.separator[separatorCount++] = vertex;
    sides[vertex] = outside;
  }
  for (let k = 0; k < secondCount; k++) part[firstCount + k] = second[k];
  for (let k = 0; k < separatorCount; k++) part[firstCount + secondCount + k] = graph.separator[k];
  // The smaller side goes first, which keeps the list of pending parts logarithmic.
  const middle = start + firstCount;
  if (firstCount > secondCount) postpone(graph, start, middle);
  postpone(graph, middle, middle + secondCount);
  if (firstCount <= secondCount) postpone(graph, start, middle);
}

function postpone(graph: Dissection, start: i32, end: i32): void {
  graph.pending[2 * graph.pendingCount] = start;
  graph.pending[2 * graph.pendingCount++ + 1] = end;
}
