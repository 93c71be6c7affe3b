import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { withArena } from "../../src/kernel/load.js";
import {
  combine,
  diagonal,
  fromEntries,
  multiply,
  multiplyTransposed,
  product,
  project,
  submatrix,
  toDense,
  transpose,
} from "../../src/linear/sparse.js";

/** A matrix of small integers, so that every result is exact, with repeated entries in no order. */
function sample(arena, rowCount, columnCount, entryCount, seed) {
  let state = seed;
  const draw = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const dense = new Matrix(rowCount, columnCount);
  const entries = Array.from({ length: entryCount }, () => [draw(rowCount), draw(columnCount), draw(9) + 1]);
  for (const [i, j, value] of entries) dense.set(i, j, dense.get(i, j) + value);
  const [rows, columns, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return { dense, sparse: fromEntries(arena, rowCount, columnCount, rows, columns, values) };
}

function expectMatrix(sparse, dense) {
  expect(toDense(sparse).sub(dense).norm()).toBe(0);
  const { offsets, columns, rowCount } = sparse.pattern;
  for (let i = 0; i < rowCount; i++) {
    const row = [...columns.view.subarray(offsets.view[i], offsets.view[i + 1])];
    expect(row).toEqual([...new Set(row)].sort((a, b) => a - b));
  }
}

describe("sparse matrices", () => {
  it("sum repeated entries, and complete a square pattern", () =>
    withArena((arena) => {
      const matrix = fromEntries(arena, 3, 3, [0, 0, 1], [2, 2, 1], [1, 2, 5]);
      expect([...matrix.pattern.offsets.view]).toEqual([0, 2, 3, 5]);
      expect([...matrix.pattern.columns.view]).toEqual([0, 2, 1, 0, 2]);
      expect([...matrix.values.view]).toEqual([0, 3, 5, 0, 0]);
      expect([...diagonal(arena, matrix).view]).toEqual([0, 5, 0]);
      expect(fromEntries(arena, 0, 0, [], [], []).values.length).toBe(0);
    }));

  it("multiply several vectors, as they stand and transposed", () =>
    withArena((arena) => {
      const { dense, sparse } = sample(arena, 2500, 7, 6000, 1);
      const vectors = sample(arena, 3, 7, 30, 2).dense;
      const [x, y] = [arena.reals(vectors.to1DArray()), arena.uninitializedReals(3 * 2500)];
      multiply(arena, sparse, x, y, 3);
      const images = vectors.mmul(dense.transpose());
      expect([...y.view]).toEqual(images.to1DArray());
      multiplyTransposed(arena, sparse, y, x, 3);
      expect([...x.view]).toEqual(images.mmul(dense).to1DArray());
    }));

  it("combine on one pattern or on several", () =>
    withArena((arena) => {
      const [a, b, c] = [1, 2, 3].map((seed) => sample(arena, 20, 20, 50, seed));
      const same = combine(arena, [
        [2, a.sparse],
        [3, a.sparse],
      ]);
      expect(same.pattern).toBe(a.sparse.pattern);
      expectMatrix(same, Matrix.mul(a.dense, 5));
      const mixed = combine(arena, [
        [2, a.sparse],
        [-1, b.sparse],
        [4, c.sparse],
      ]);
      expectMatrix(mixed, Matrix.mul(a.dense, 2).sub(b.dense).add(Matrix.mul(c.dense, 4)));
    }));

  it("transpose, multiply and project", () =>
    withArena((arena) => {
      const [a, b] = [sample(arena, 150, 150, 900, 4), sample(arena, 150, 120, 1500, 5)];
      expectMatrix(transpose(arena, b.sparse), b.dense.transpose());
      expectMatrix(product(arena, a.sparse, b.sparse), a.dense.mmul(b.dense));
      expectMatrix(project(arena, a.sparse, b.sparse), b.dense.transpose().mmul(a.dense).mmul(b.dense));
    }));

  it("drop rows and columns", () =>
    withArena((arena) => {
      const { dense, sparse } = sample(arena, 6, 6, 25, 6);
      const kept = [1, 2, 5];
      expectMatrix(submatrix(arena, sparse, arena.integers([-1, 0, 1, -1, -1, 2]), 3), dense.selection(kept, kept));
    }));
});
