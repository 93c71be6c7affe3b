// First guesses at a separator of a part: a plane through its median, or a level set of a breadth-first search.
import { F64, I32 } from "../../arrays";
import { Dissection, inSeparator, outside } from "./graph";

const largestSample = 255;

/** The heights of vertices along `directions`, which holds `dimension` components for each. */
export function measureHeights(graph: Dissection, coordinates: F64, directions: F64, from: i32, to: i32): void {
  const dimension = graph.dimension;
  for (let vertex = from; vertex < to; vertex++) {
    for (let group = 0; group < graph.groupCount; group++) {
      const components = directions.from(4 * dimension * group);
      let low = f64x2.splat(0);
      let high = low;
      for (let axis = 0; axis < dimension; axis++) {
        // Relative to the first point, so that single precision serves a mesh far from the origin.
        const offset = f64x2.splat(coordinates[dimension * vertex + axis] - coordinates[axis]);
        low = f64x2.add(low, f64x2.mul(offset, components.pair(4 * axis)));
        high = f64x2.add(high, f64x2.mul(offset, components.pair(4 * axis + 2)));
      }
      const heights = v128.shuffle<f32>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
      heightsOf(graph, group).setPair(4 * vertex, heights);
    }
  }
}

/** With the least height of its neighbors known, whether a vertex borders a plane is told without reading its edges. */
export function measureLowestNeighbors(graph: Dissection, from: i32, to: i32): void {
  const sides = graph.sides;
  const columns = graph.columns;
  for (let group = 0; group < graph.groupCount; group++) {
    const heights = heightsOf(graph, group);
    for (let vertex = from; vertex < to; vertex++) {
      if (sides[vertex] == outside) continue;
      let lowest = heights.pair(4 * vertex);
      for (let k = graph.offsets[vertex], end = graph.offsets[vertex + 1]; k < end; k++) {
        if (sides[columns[k]] != outside) lowest = f32x4.pmin(lowest, heights.pair(4 * columns[k]));
      }
      heights.setPair(4 * vertex + 2, lowest);
    }
  }
}


@inline
function heightsOf(graph: Dissection, group: i32): F64 {
  return graph.heights.from(4 * graph.size * group);
}

/** Small for a light separator between sides of like weight. */
@inline
export function cutCost(first: i32, second: i32, separator: i32): f64 {
  return (<f64>separator + 0.5) / ((<f64>first + 0.01) * (<f64>second + 0.01));
}

/** Writes the level of the median plane across each direction, and the cost of cutting there. */
export function ratePlanes(graph: Dissection, part: I32, count: i32, levels: F64, costs: F64): void {
  const weights = graph.weights;
  const lanes = changetype<I32>(graph.scratch);
  for (let group = 0; group < graph.groupCount; group++) {
    const heights = heightsOf(graph, group);
    const level = sampleMedians(graph, heights, part, count);
    let below = i32x4.splat(0);
    let touching = below;
    let total = 0;
    for (let k = 0; k < count; k++) {
      const vertex = part[k];
      const weight = i32x4.splat(weights[vertex]);
      total += weights[vertex];
      below = i32x4.add(below, v128.and(weight, f32x4.lt(heights.pair(4 * vertex), level)));
      touching = i32x4.add(touching, v128.and(weight, f32x4.lt(heights.pair(4 * vertex + 2), level)));
    }
    graph.scratch.setPair(0, below);
    graph.scratch.setPair(2, touching);
    graph.scratch.setPair(4, level);
    for (let lane = 0; lane < 4; lane++) {
      levels[4 * group + lane] = reinterpret<f32>(lanes[8 + lane]);
      costs[4 * group + lane] = cutCost(lanes[lane], total - lanes[4 + lane], lanes[4 + lane] - lanes[lane]);
    }
  }
}

/** The median heights of about √count vertices, picked by the golden ratio so as not to fall in step with a grid. */
function sampleMedians(graph: Dissection, heights: F64, part: I32, count: i32): v128 {
  const sample = graph.scratch;
  const size = min(largestSample, (<i32>(2 * Math.sqrt(count))) | 1);
  for (let k = 0; k < size; k++) {
    const jitter = <f64>(<u32>(k + 1) * 0x9e3779b9) / 4294967296.0;
    sample.setPair(2 * k, heights.pair(4 * part[<i32>(((<f64>k + jitter) * <f64>count) / <f64>size)]));
  }
  let median = f32x4.splat(-Infinity);
  for (let k = 0; k < size; k++) {
    const height = sample.pair(2 * k);
    let rank = i32x4.splat(0);
    for (let other = 0; other < size; other++) rank = i32x4.sub(rank, f32x4.lt(sample.pair(2 * other), height));
    median = v128.bitselect(f32x4.pmax(median, height), median, i32x4.le_s(rank, i32x4.splat(size >> 1)));
  }
  return median;
}

/** The separator is the vertices on or above the plane that have a neighbor below it. */
export function cutByPlane(graph: Dissection, part: I32, count: i32, direction: i32, level: f32): void {
  const heights = changetype<I32>(heightsOf(graph, direction >> 2)).from(direction & 3);
  const sides = graph.sides;
  for (let k = 0; k < count; k++) {
    const vertex = part[k];
    const above = <i32>(reinterpret<f32>(heights[8 * vertex]) >= level);
    const touching = <i32>(level > reinterpret<f32>(heights[8 * vertex + 4]));
    sides[vertex] = above << touching;
  }
  weighCut(graph, part, count);
}

/** Grows one side from a far end of the part until it has half the vertices. Its frontier is the separator. */
export function cutBySearch(graph: Dissection, part: I32, count: i32): void {
  const farEnd = search(graph, part, count, part[0], count);
  search(graph, part, count, farEnd, count >> 1);
  weighCut(graph, part, count);
}

/** Moves `goal` vertices to side 0, breadth first, and returns the last. A piece that runs out is followed by another. */
function search(graph: Dissection, part: I32, count: i32, start: i32, goal: i32): i32 {
  const sides = graph.sides;
  const queue = graph.queue;
  const columns = graph.columns;
  for (let k = 0; k < count; k++) sides[part[k]] = 1;
  queue[0] = start;
  for (let head = 0, tail = 1, seed = 0; head < goal; head++) {
    if (head == tail) {
      while (sides[part[seed]] != 1) seed++;
      queue[tail++] = part[seed];
    }
    const vertex = queue[head];
    sides[vertex] = 0;
    for (let k = graph.offsets[vertex], end = graph.offsets[vertex + 1]; k < end; k++) {
      if (sides[columns[k]] != 1) continue;
      sides[columns[k]] = inSeparator;
      queue[tail++] = columns[k];
    }
  }
  return queue[goal - 1];
}

function weighCut(graph: Dissection, part: I32, count: i32): void {
  const sides = graph.sides;
  const weights = graph.weights;
  let total = 0;
  let second = 0;
  let separator = 0;
  graph.separatorCount = 0;
  for (let k = 0; k < count; k++) {
    const vertex = part[k];
    total += weights[vertex];
    second += weights[vertex] * (sides[vertex] & 1);
    if (sides[vertex] != inSeparator) continue;
    separator += weights[vertex];
    graph.separator[graph.separatorCount++] = vertex;
  }
  graph.sideWeights[0] = total - second - separator;
  graph.sideWeights[1] = second;
  graph.sideWeights[inSeparator] = separator;
}
