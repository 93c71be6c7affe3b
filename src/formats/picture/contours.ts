import { polyline } from "./markup.js";

type Edge = [from: number, to: number];

/**
 * For each level, the path around all that lies at or above it. Painted in ascending order they make filled contours
 * with no seams, and their length grows only as the square root of the number of triangles.
 * `screen` holds x, y and depth of each node.
 */
export function regionsAbove(
  triangles: number[],
  screen: Float64Array,
  values: Float64Array,
  levels: number[],
): string[] {
  const count = values.length;
  const border = unmatchedEdges(triangles, count);
  return levels.map((level) => {
    const above = (node: number): boolean => values[node] >= level;
    // A point of the outline is named by the edge that it lies on, and a node by the edge from itself to itself.
    const name = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
    const segments: Edge[] = border
      .filter(([a, b]) => above(a) || above(b))
      .map(([a, b]) => [name(a, above(a) ? a : b), name(b, above(b) ? b : a)]);
    for (let k = 0; k < triangles.length; k += 3) {
      let [exit, entry] = [-1, -1];
      for (let side = 0; side < 3; side++) {
        const a = triangles[k + side];
        const b = triangles[k + ((side + 1) % 3)];
        if (above(a) && !above(b)) exit = name(a, b);
        if (!above(a) && above(b)) entry = name(a, b);
      }
      if (exit >= 0) segments.push([exit, entry]);
    }
    const place = (point: number): number[] => {
      const [a, b] = [Math.floor(point / count), point % count];
      const share = a === b ? 0 : (level - values[a]) / (values[b] - values[a]);
      return [0, 1].map((axis) => screen[3 * a + axis] + share * (screen[3 * b + axis] - screen[3 * a + axis]));
    };
    return chains(segments)
      .map((loop) => polyline(withoutStraightCorners(loop.map(place)), true))
      .join("");
  });
}

/** The path along edges between nodes, joined end to end where they meet. */
export function edgePath(edges: Edge[], screen: Float64Array): string {
  return chains(edges)
    .map((chain) => polyline(withoutStraightCorners(chain.map((node) => [screen[3 * node], screen[3 * node + 1]]))))
    .join("");
}

function unmatchedEdges(triangles: number[], nodeCount: number): Edge[] {
  const open = new Set<number>();
  for (let k = 0; k < triangles.length; k++) {
    const [from, to] = [triangles[k], triangles[k % 3 === 2 ? k - 2 : k + 1]];
    if (!open.delete(to * nodeCount + from)) open.add(from * nodeCount + to);
  }
  return Array.from(open, (key) => [Math.floor(key / nodeCount), key % nodeCount]);
}

/** Follows directed edges as far as they lead, using each once. */
function chains(edges: Edge[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const [from, to] of edges) onward.set(from, [...(onward.get(from) ?? []), to]);
  const found: number[][] = [];
  for (const [start, ends] of onward) {
    while (ends.length > 0) {
      const chain: number[] = [];
      for (let at: number | undefined = start; at !== undefined; at = onward.get(at)?.pop()) chain.push(at);
      found.push(chain);
    }
  }
  return found;
}

/** Flattens points to x, y, x, y, …, leaving out those that bend the line by less than can be seen. */
function withoutStraightCorners(points: number[][]): number[] {
  const kept = [...points[0]];
  for (let i = 1; i < points.length; i++) {
    const [x, y] = points[i];
    const [nextX, nextY] = points[i + 1] ?? [NaN, NaN];
    const [inX, inY, outX, outY] = [x - kept[kept.length - 2], y - kept[kept.length - 1], nextX - x, nextY - y];
    const straight = inX * outX + inY * outY >= 0 && Math.abs(inX * outY - inY * outX) < 0.2;
    if (!straight) kept.push(x, y);
  }
  return kept;
}
