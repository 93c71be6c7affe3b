import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { Monitor } from "../../../src/base/monitor.js";
import type { Arena } from "../../../src/kernel/arena.js";
import { withArena } from "../../../src/kernel/load.js";
import { factorize } from "../../../src/linear/direct/factorization.js";
import type { MatrixKind } from "../../../src/linear/solver.js";
import { multiply, toDense } from "../../../src/linear/sparse.js";
import {
  graphOfCells,
  gridGraph,
  loadGraph,
  networkOn,
  randomNumbers,
  valuesOn,
  voronoiGraph,
  withComponents,
  type Graph,
} from "../../support/graphs.js";

/** Factors, solves for `count` known vectors with no refinement, and gives the largest error. */
function recover(arena: Arena, graph: Graph, values: Float64Array, kind: MatrixKind, count = 1, guided = true) {
  const { matrix, points } = loadGraph(arena, graph, values);
  const factorization = factorize(arena, matrix, { kind, points: guided ? points : undefined });
  const known = Float64Array.from({ length: count * graph.size }, randomNumbers(5));
  const vectors = arena.reals(known.length);
  multiply(arena, matrix, arena.reals(known), vectors, count);
  factorization.solve(vectors, count);
  const error = vectors.view.reduce((largest, value, i) => Math.max(largest, Math.abs(value - known[i])), 0);
  return { factorization, matrix, error };
}

const symmetricNoise = (a: number, b: number) => randomNumbers(7919 * Math.min(a, b) + Math.max(a, b))() - 0.5;
const range = (count: number) => Array.from({ length: count }, (_, i) => i);

const graphs: Record<string, Graph> = {
  "no unknowns": graphOfCells([], 1, []),
  "one unknown": graphOfCells([], 1, [0]),
  "a diagonal": graphOfCells([], 1, range(300)),
  "a chain": gridGraph([500], 3),
  "a square": gridGraph([30, 31]),
  "a cube with large fronts": gridGraph([14, 14, 15]),
  "high order": gridGraph([6, 5], 5),
  "Voronoi cells": voronoiGraph(700),
  "three components": withComponents(gridGraph([5, 4, 6]), 3),
  "one dense block": graphOfCells([range(301)], 1, range(301)),
  "a dense row": graphOfCells(
    range(899).map((i) => [i, (i + 1) % 899, 899]),
    1,
    range(900),
  ),
  "coincident points": { ...gridGraph([20, 20]), coordinates: new Float64Array(2 * 441) },
};

describe.each(Object.entries(graphs))("%s", (_name, graph) => {
  const positive = networkOn(
    graph,
    () => 0.5,
    (a, b) => 1 + symmetricNoise(a, b),
  );

  it.each([
    ["positive", "cholesky", 1, true],
    ["positive", "cholesky", 7, false],
    ["symmetric", "ldl", 2, true],
  ] as const)("is solved as %s by %s for %i vectors", (kind, method, count, guided) =>
    withArena((arena) => {
      const { factorization, error } = recover(arena, graph, positive, kind, count, guided);
      expect(error).toBeLessThan(1e-11);
      expect(factorization).toMatchObject({ method, negativeCount: 0 });
    }),
  );

  it("is solved with random symmetric entries", () =>
    withArena((arena) => {
      expect(recover(arena, graph, valuesOn(graph, symmetricNoise), "symmetric", 4).error).toBeLessThan(1e-6);
    }));

  it.each([1, 5])("is solved with random unsymmetric entries for %i vectors", (count) =>
    withArena((arena) => {
      const random = randomNumbers(count);
      expect(
        recover(
          arena,
          graph,
          valuesOn(graph, () => random() - 0.5),
          "general",
          count,
        ).error,
      ).toBeLessThan(1e-6);
    }),
  );
});

describe("pivoting", () => {
  it.each([1, 0])("counts negative eigenvalues with the diagonal scaled by %i", (diagonal) =>
    withArena((arena) => {
      const graph = voronoiGraph(80);
      const values = valuesOn(graph, (a, b) => symmetricNoise(a, b) * (a === b ? diagonal : 1));
      const { factorization, matrix, error } = recover(arena, graph, values, "positive");
      const { realEigenvalues } = new EigenvalueDecomposition(toDense(matrix), { assumeSymmetric: true });
      expect(factorization.negativeCount).toBe(realEigenvalues.filter((value) => value < 0).length);
      expect(error).toBeLessThan(1e-9);
    }),
  );

  it("counts the eigenvalues of a grid below each shift, in the same memory", () =>
    withArena((arena) => {
      const side = 40;
      const graph = gridGraph([side - 1, side - 1]);
      const shifted = (shift: number) => valuesOn(graph, (a, b) => (a === b ? 8 - shift : -1));
      const waves = range(side).map((k) => 1 + 2 * Math.cos(((k + 1) * Math.PI) / (side + 1)));
      const eigenvalues = waves.flatMap((a) => waves.map((b) => 9 - a * b));
      const { factorization, matrix } = recover(arena, graph, shifted(0), "symmetric");
      const available = arena.heap.available;
      for (const shift of [0.1, 3, 8, 10.5, 0]) {
        matrix.values.view.set(shifted(shift));
        factorization.update(matrix);
        expect(factorization.negativeCount).toBe(eigenvalues.filter((value) => value < shift).length);
      }
      expect(arena.heap.available).toBeGreaterThan(available - 2 ** 20);
    }));

  it("solves a cyclic shift, for which no symmetric exchange gives a pivot", () =>
    withArena((arena) => {
      const graph = graphOfCells(
        range(501).map((i) => [i, (i + 1) % 501]),
        1,
        range(501),
      );
      const values = valuesOn(graph, (row, column) => (column === (row + 1) % 501 ? 2 : 0));
      expect(recover(arena, graph, values, "general").error).toBeLessThan(1e-15);
    }));
});

it.each([
  ["one triangle", [0, 1, 3], [0, 0, 1]],
  ["no diagonal", [0, 1, 2], [1, 0]],
])("refuses a pattern with %s", (_, offsets, columns) =>
  withArena((arena) => {
    const graph = { ...gridGraph([1]), offsets: Int32Array.from(offsets), columns: Int32Array.from(columns) };
    expect(() =>
      recover(
        arena,
        graph,
        valuesOn(graph, () => 1),
        "general",
      ),
    ).toThrow(/Store zeros/);
  }),
);

describe("a long factorization", () => {
  const graph = graphs["a cube with large fronts"];
  const values = networkOn(graph, () => 1);

  it("reports its progress to the end", async () => {
    const fractions: number[] = [];
    const monitor = new Monitor({ onProgress: ({ fraction }) => fractions.push(fraction) });
    await withArena((arena) => recover(arena, graph, values, "positive"), monitor);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it("is refused before it starts if it cannot fit", () =>
    withArena((arena) => {
      Object.defineProperty(arena.heap, "available", { value: 2 ** 20, configurable: true });
      try {
        expect(() => recover(arena, graph, values, "positive")).toThrow(
          /needs 0\.\d+ GiB for 3,600 unknowns.*multigrid/,
        );
      } finally {
        Reflect.deleteProperty(arena.heap, "available");
      }
    }));
});
