// The graph that is being ordered, and the reductions that come before its dissection.
import { F64, I32 } from "../../arrays";

// The sides of a cut are 0 and 1.
export const inSeparator = 2;
/** Already ordered, or represented by another vertex. Every neighbor of a part that is not in it is so marked. */
export const outside = 3;

/** Vertices with more remaining neighbors than this are not tested for elimination without fill. */
const largestPeeledDegree = 4;


@unmanaged
export class Dissection {
  size: i32;
  offsets: I32;
  columns: I32;
  /** How many unknowns a vertex stands for; 0 if the dissection ignores it. */
  weights: I32;
  /** The next unknown that the same vertex stands for, or 0. */
  twins: I32;
  sides: I32;
  /** The vertices, each part contiguous. In the end, their order of elimination. */
  vertices: I32;
  vertexCount: i32;
  /** The start and the end in `vertices` of each part that is still to be ordered. */
  pending: I32;
  pendingCount: i32;

  /** 0 without coordinates. */
  dimension: i32;
  /** Directions for cuts come in groups of four. */
  groupCount: i32;
  /** For each vertex and group, two f32x4: its height along each direction, and the least height of a neighbor. */
  heights: F64;

  /** The present cut: its separator, and the weights of its two sides and of the separator. */
  separator: I32;
  separatorCount: i32;
  sideWeights: I32;

  /** Work space with an entry for each vertex. */
  gains: I32;
  next: I32;
  previous: I32;
  queue: I32;
  /** The first vertex of each gain, or -1. */
  buckets: I32;
  /** 4 KiB for samples and leaves. */
  scratch: F64;
}

/** A checksum of some rows. Those of all rows add up to zero if the pattern is symmetric and has its diagonal. */
export function checksumAsymmetry(offsets: I32, columns: I32, from: i32, to: i32): i32 {
  let sum = 0;
  for (let row = from; row < to; row++) {
    for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
      const column = columns[k];
      sum += scramble(row) * (column + 1) - scramble(column) * (row + 1) + <i32>(column == row);
    }
  }
  return sum - (to - from);
}


@inline
function scramble(index: i32): i32 {
  return rotl<i32>(index * 0x2545f491, 15);
}

/** Lets one vertex stand for all unknowns with the same neighbors (Ashcraft 1995), and sets dense rows aside. */
export function compressGraph(graph: Dissection, from: i32, to: i32): void {
  const offsets = graph.offsets;
  const columns = graph.columns;
  const hashes = graph.gains;
  const denseDegree = max(200, <i32>(10 * Math.sqrt(graph.size)));
  for (let vertex = from; vertex < to; vertex++) {
    const start = offsets[vertex];
    const end = offsets[vertex + 1];
    let hash = 0;
    for (let k = start; k < end; k++) hash += columns[k];
    hashes[vertex] = hash;
    let twin = -1;
    for (let k = start; k < end && columns[k] < vertex && twin < 0; k++) {
      if (hashes[columns[k]] == hash && haveSameNeighbors(graph, vertex, columns[k])) twin = columns[k];
    }
    graph.sides[vertex] = twin >= 0 || end - start > denseDegree ? outside : 0;
    graph.weights[twin < 0 ? vertex : twin]++;
    if (twin < 0) continue;
    graph.twins[vertex] = graph.twins[twin];
    graph.twins[twin] = vertex;
  }
}

function haveSameNeighbors(graph: Dissection, a: i32, b: i32): bool {
  const degree = graph.offsets[a + 1] - graph.offsets[a];
  if (degree != graph.offsets[b + 1] - graph.offsets[b]) return false;
  const first = graph.columns.from(graph.offsets[a]);
  const second = graph.columns.from(graph.offsets[b]);
  for (let k = 0; k < degree; k++) if (first[k] != second[k]) return false;
  return true;
}

/** Counts the neighbors that are still to be ordered, for `peelGraph`. */
export function countNeighbors(graph: Dissection, from: i32, to: i32): void {
  const sides = graph.sides;
  const columns = graph.columns;
  for (let vertex = from; vertex < to; vertex++) {
    let degree = -1;
    for (let k = graph.offsets[vertex], end = graph.offsets[vertex + 1]; k < end; k++) {
      degree += <i32>(sides[columns[k]] != outside);
    }
    graph.gains[vertex] = degree;
  }
}

/** Orders first the vertices of low degree that cause no fill. That takes chains and trees apart in linear time. */
export function peelGraph(graph: Dissection, from: i32, to: i32): void {
  const degrees = graph.gains;
  const neighbors = changetype<I32>(graph.scratch);
  for (let seed = from; seed < to; seed++) {
    let head = graph.vertexCount;
    if (degrees[seed] <= largestPeeledDegree) tryToPeel(graph, seed, neighbors);
    // Each peeled vertex may free its neighbors.
    for (; head < graph.vertexCount; head++) {
      const vertex = graph.vertices[head];
      for (let k = graph.offsets[vertex]; k < graph.offsets[vertex + 1]; k++) {
        if (degrees[graph.columns[k]] <= largestPeeledDegree) tryToPeel(graph, graph.columns[k], neighbors);
      }
    }
  }
}

function tryToPeel(graph: Dissection, vertex: i32, neighbors: I32): void {
  if (graph.sides[vertex] == outside) return;
  let count = 0;
  for (let k = graph.offsets[vertex]; k < graph.offsets[vertex + 1]; k++) {
    const neighbor = graph.columns[k];
    if (neighbor == vertex || graph.sides[neighbor] == outside) continue;
    for (let i = 0; i < count; i++) if (findEntry(graph.offsets, graph.columns, neighbor, neighbors[i]) < 0) return;
    neighbors[count++] = neighbor;
  }
  for (let i = 0; i < count; i++) graph.gains[neighbors[i]]--;
  graph.sides[vertex] = outside;
  graph.weights[vertex] = 0;
  graph.vertices[graph.vertexCount++] = vertex;
}

/** The index of an entry in a pattern, or -1. */
export function findEntry(offsets: I32, columns: I32, row: i32, column: i32): i32 {
  let low = offsets[row];
  let count = offsets[row + 1] - low;
  while (count > 1) {
    const half = count >> 1;
    low += columns[low + half] <= column ? half : 0;
    count -= half;
  }
  return count > 0 && columns[low] == column ? low : -1;
}

/** Makes one part of all that peeling has left, and puts the dense rows after it. */
export function startDissection(graph: Dissection): void {
  const vertices = graph.vertices;
  let count = graph.vertexCount;
  graph.pending[0] = count;
  for (let vertex = 0; vertex < graph.size; vertex++) if (graph.sides[vertex] != outside) vertices[count++] = vertex;
  graph.pending[1] = count;
  graph.pendingCount = 1;
  for (let vertex = 0; vertex < graph.size; vertex++) {
    if (graph.sides[vertex] != outside || graph.weights[vertex] == 0) continue;
    vertices[count++] = vertex;
    graph.weights[vertex] = 0;
  }
  graph.vertexCount = count;
}

/** Writes all unknowns in the order of their vertices. */
export function expandOrder(graph: Dissection, order: I32): void {
  let count = 0;
  for (let k = 0; k < graph.vertexCount; k++) {
    let unknown = graph.vertices[k];
    do {
      order[count++] = unknown;
      unknown = graph.twins[unknown];
    } while (unknown != 0);
  }
}
