import { expect, it } from "vitest";
import { withArena } from "../../../src/kernel/load.js";
import { orderUnknowns } from "../../../src/linear/direct/ordering.js";
import { graphOfCells, gridGraph, loadGraph, voronoiGraph, withComponents, type Graph } from "../../support/graphs.js";

function orderOf(graph: Graph, guided = true) {
  return withArena((arena) => {
    const { matrix, points } = loadGraph(arena, graph, []);
    const order = arena.integers(graph.size);
    orderUnknowns(arena, matrix.pattern, guided ? points : undefined, order);
    return order.toArray();
  });
}

/** The entries below the diagonal of the factor, counted by walking the subtree of each row. */
async function fillOf(graph: Graph, guided = true) {
  const { size, offsets, columns } = graph;
  const order = await orderOf(graph, guided);
  expect(order.toSorted().every((unknown, i) => unknown === i)).toBe(true);
  const [parents, lastRows] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  let fill = 0;
  for (const row of order) {
    lastRows[row] = row;
    for (let node of columns.subarray(offsets[row], offsets[row + 1])) {
      for (; lastRows[node] >= 0 && lastRows[node] !== row; node = parents[node], fill++) {
        lastRows[node] = row;
        if (parents[node] < 0) parents[node] = row;
      }
    }
  }
  return fill;
}

function moved(graph: Graph, map: (x: number, y: number) => number[]): Graph {
  const coordinates = graph.coordinates.slice();
  for (let i = 0; i < coordinates.length; i += 2) coordinates.set(map(coordinates[i], coordinates[i + 1]), i);
  return { ...graph, coordinates };
}

const side = 127;
const square = gridGraph([side - 1, side - 1]);
/** The fill of the regular dissection of a square grid (George 1973). */
const levels = Math.log2(side + 1);
const regularFill = (31 / 4) * (side + 1) ** 2 * levels - (73 / 3) * (side + 1) ** 2 + 24 * (side + 1) * levels;

const shapes: Record<string, [map: (x: number, y: number) => number[], allowance: number]> = {
  square: [(x, y) => [x, y], 1.1],
  "tiny and far from the origin": [(x, y) => [1e3 + 1e-8 * x, 1e3 + 1e-8 * y], 1.1],
  stretched: [(x, y) => [x, 1e-4 * y], 1.1],
  graded: [(x, y) => [1.2 ** -x, 1.2 ** -y], 1.1],
  turned: [(x, y) => [x + 0.4 * y, y - 0.4 * x], 1.1],
  "stretched along a slant": [(x, y) => [x + 4e-4 * y, 1e-3 * y - 0.4 * x], 1.3],
  "a thin arc": [(x, y) => [(1 + 1e-5 * y) * Math.cos(x / 30), (1 + 1e-5 * y) * Math.sin(x / 30)], 1.3],
  "shrunk to a point": [() => [0, 0], 1.3],
};

it.each(Object.entries(shapes))(
  "orders a grid that is %s about as well as regular dissection",
  async (_, [map, allowance]) => {
    expect(await fillOf(moved(square, map))).toBeLessThan(allowance * regularFill);
  },
);

it("orders Voronoi cells without points nearly as well as with them", async () => {
  const graph = voronoiGraph(4000);
  expect(await fillOf(graph, false)).toBeLessThan(1.3 * (await fillOf(graph)));
});

it("orders the components at a node as one", async () => {
  const graph = voronoiGraph(500);
  expect(await fillOf(withComponents(graph, 3))).toBe(9 * (await fillOf(graph)) + 3 * graph.size);
});

it("parts cells of high order along their edges", async () => {
  const [count, order] = [15, 4];
  const graph = gridGraph([count, count], order);
  const last = [...(await orderOf(graph)).slice(-(count * order + 1))];
  const isOnEdge = (node: number) => [0, 1].some((axis) => graph.coordinates[2 * node + axis] % order === 0);
  expect(last.filter((node) => !isOnEdge(node))).toEqual([]);
});

const nodes = Array.from({ length: 5000 }, (_, i) => i);
it.each([
  ["a chain of high order", gridGraph([800], 6)],
  [
    "a binary tree",
    graphOfCells(
      nodes.map((i) => [i, i >> 1]),
      1,
      nodes,
    ),
  ],
  [
    "a star",
    graphOfCells(
      nodes.map((i) => [i, 17]),
      1,
      nodes,
    ),
  ],
])("orders %s without fill", async (_, graph) => {
  expect(await fillOf(graph, false)).toBe((graph.columns.length - graph.size) / 2);
});
