// Thins a vertex separator by the method of Fiduccia and Mattheyses (1982), moving towards one side at a time
// (Karypis and Kumar 1998): a vertex that leaves for one side pulls its neighbors on the other into the separator.
import { cutCost } from "./cuts";
import { Dissection, inSeparator } from "./graph";

const bucketCount = 1024;
const largestShare: f64 = 0.75;
const mostPasses = 12;

export function gainBucketCount(): i32 {
  return bucketCount;
}

/** Improves the present cut, and returns its cost. */
export function refineSeparator(graph: Dissection): f64 {
  let side = graph.sideWeights[0] < graph.sideWeights[1] ? 0 : 1;
  for (let pass = 0; pass < mostPasses; pass++, side = 1 - side) {
    const before = graph.sideWeights[inSeparator];
    moveTowards(graph, side);
    if (pass > 0 && graph.sideWeights[inSeparator] >= before) break;
  }
  return presentCost(graph);
}


@inline
function presentCost(graph: Dissection): f64 {
  return cutCost(graph.sideWeights[0], graph.sideWeights[1], graph.sideWeights[inSeparator]);
}

/** Makes the best moves, through worse cuts too, and then goes back to the best cut that it met. */
function moveTowards(graph: Dissection, side: i32): void {
  const sideWeights = graph.sideWeights;
  const moved = graph.queue;
  const heaviest = <i32>(largestShare * <f64>(sideWeights[0] + sideWeights[1] + sideWeights[inSeparator]));
  const patience = min(graph.separatorCount, 400);
  let top = 0;
  for (let k = 0; k < graph.separatorCount; k++) top = max(top, enqueue(graph, graph.separator[k], 1 - side));

  let bestCost = presentCost(graph);
  let bestMoves = 0;
  let bestCount = graph.separatorCount;
  let moves = 0;
  while (moves < graph.separatorCount && moves - bestMoves < patience) {
    while (graph.buckets[top] < 0) top--;
    const vertex = graph.buckets[top];
    if (sideWeights[side] + graph.weights[vertex] > heaviest) break;
    unlink(graph, vertex);
    assign(graph, vertex, side);
    moved[moves++] = vertex;
    top = max(top, pullNeighbors(graph, vertex, 1 - side));
    const cost = presentCost(graph);
    if (cost >= bestCost) continue;
    bestCost = cost;
    bestMoves = moves;
    bestCount = graph.separatorCount;
  }

  while (moves > bestMoves) assign(graph, moved[--moves], inSeparator);
  let kept = 0;
  for (let k = 0; k < graph.separatorCount; k++) {
    const vertex = graph.separator[k];
    graph.buckets[bucketOf(graph, vertex)] = -1;
    if (k >= bestCount) assign(graph, vertex, 1 - side);
    else if (graph.sides[vertex] == inSeparator) graph.separator[kept++] = vertex;
  }
  graph.separatorCount = kept;
}

/** Queues a vertex by the weight that the separator would lose if it left. Returns its bucket. */
@inline
function enqueue(graph: Dissection, vertex: i32, losingSide: i32): i32 {
  const columns = graph.columns;
  const sides = graph.sides;
  const weights = graph.weights;
  let gain = weights[vertex];
  for (let k = graph.offsets[vertex], end = graph.offsets[vertex + 1]; k < end; k++) {
    gain -= weights[columns[k]] & -(<i32>(sides[columns[k]] == losingSide));
  }
  graph.gains[vertex] = gain;
  return link(graph, vertex);
}

/** Returns the highest bucket that it has filled. */
function pullNeighbors(graph: Dissection, vertex: i32, losingSide: i32): i32 {
  const columns = graph.columns;
  const sides = graph.sides;
  let top = 0;
  for (let k = graph.offsets[vertex], end = graph.offsets[vertex + 1]; k < end; k++) {
    const pulled = columns[k];
    if (sides[pulled] != losingSide) continue;
    for (let j = graph.offsets[pulled], stop = graph.offsets[pulled + 1]; j < stop; j++) {
      const neighbor = columns[j];
      if (sides[neighbor] != inSeparator) continue;
      unlink(graph, neighbor);
      graph.gains[neighbor] += graph.weights[pulled];
      top = max(top, link(graph, neighbor));
    }
    assign(graph, pulled, inSeparator);
    graph.separator[graph.separatorCount++] = pulled;
    top = max(top, enqueue(graph, pulled, losingSide));
  }
  return top;
}


@inline
function assign(graph: Dissection, vertex: i32, side: i32): void {
  graph.sideWeights[graph.sides[vertex]] -= graph.weights[vertex];
  graph.sideWeights[side] += graph.weights[vertex];
  graph.sides[vertex] = side;
}


@inline
function bucketOf(graph: Dissection, vertex: i32): i32 {
  return max(0, min(bucketCount - 1, graph.gains[vertex] + bucketCount / 2));
}


@inline
function link(graph: Dissection, vertex: i32): i32 {
  const bucket = bucketOf(graph, vertex);
  const first = graph.buckets[bucket];
  graph.next[vertex] = first;
  graph.previous[vertex] = -1;
  if (first >= 0) graph.previous[first] = vertex;
  graph.buckets[bucket] = vertex;
  return bucket;
}


@inline
function unlink(graph: Dissection, vertex: i32): void {
  const next = graph.next[vertex];
  const previous = graph.previous[vertex];
  if (next >= 0) graph.previous[next] = previous;
  if (previous >= 0) graph.next[previous] = next;
  else graph.buckets[bucketOf(graph, vertex)] = next;
}
