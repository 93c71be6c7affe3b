import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { withArena } from "../../../src/kernel/load.js";
import { findBucklingModes, findModes } from "../../../src/linear/eigen/modes.js";
import { combine, fromEntries, toDense } from "../../../src/linear/sparse.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const ascending = (values) => [...values].sort((a, b) => a - b);

function sparse(arena, size, entries) {
  const [rows, columns, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return fromEntries(arena, size, size, rows, columns, values);
}

const diagonalMatrix = (arena, values) =>
  sparse(
    arena,
    values.length,
    values.map((value, i) => [i, i, value]),
  );
const spring = (i, j, k = 1) => [
  [i, i, k],
  [j, j, k],
  [i, j, -k],
  [j, i, -k],
];

/** `copies` separate chains of unit masses and springs, each tied to a wall at both ends unless it is free. */
function chains(arena, length, { copies = 1, free = false } = {}) {
  const entries = range(copies).flatMap((copy) => {
    const [first, last] = [copy * length, (copy + 1) * length - 1];
    const walls = free
      ? []
      : [
          [first, first, 1],
          [last, last, 1],
        ];
    return [...walls, ...range(length - 1).flatMap((i) => spring(first + i, first + i + 1))];
  });
  const size = length * copies;
  const angles = free
    ? range(length - 1).map((k) => (k + 1) / length)
    : range(length).map((k) => (k + 1) / (length + 1));
  return {
    stiffness: sparse(arena, size, entries),
    mass: diagonalMatrix(arena, Array(size).fill(1)),
    exact: angles.flatMap((angle) => Array(copies).fill(4 * Math.sin((Math.PI * angle) / 2) ** 2)),
  };
}

function expectValues(values, exact, tolerance = 1e-12) {
  expect(values.length).toBe(exact.length);
  const errors = exact.map((value, i) => Math.abs(values[i] / value - 1));
  expect(Math.max(0, ...errors)).toBeLessThan(tolerance);
}

/** Checks the equation and the orthonormality with dense arithmetic. */
function expectVectors({ values, vectors, residuals }, stiffness, mass, inner = mass) {
  const x = Matrix.from1DArray(values.length, stiffness.pattern.rowCount, vectors.toArray());
  const [k, m] = [toDense(stiffness), toDense(mass)];
  expect(x.mmul(toDense(inner)).mmul(x.transpose()).sub(Matrix.eye(values.length)).norm()).toBeLessThan(1e-10);
  const left = x.mmul(k);
  expect(
    x
      .mmul(m)
      .mulColumnVector([...values])
      .sub(left)
      .norm() / left.norm(),
  ).toBeLessThan(1e-8);
  expect(Math.max(...residuals)).toBeLessThan(1e-8);
}

describe("the lowest modes", () => {
  it.each([0, 1, 2, 3, 5, 9, 40])("are all found when more are asked for than a size of %i has", (size) =>
    withArena((arena) => {
      const problem = size > 0 ? chains(arena, size) : chains(arena, 1, { copies: 0 });
      expectValues(findModes(arena, { ...problem, count: size + 3 }).values, problem.exact);
    }),
  );

  it("of a long chain reach twelve digits", () =>
    withArena((arena) => {
      const problem = chains(arena, 3001);
      expectValues(findModes(arena, { ...problem, count: 20 }).values, problem.exact.slice(0, 20), 1e-13);
    }));

  it("are orthonormal, signed and the same each time", () =>
    withArena((arena) => {
      const problem = chains(arena, 120);
      const [modes, again] = [0, 1].map(() => findModes(arena, { ...problem, count: 5 }));
      expectVectors(modes, problem.stiffness, problem.mass);
      expect(again.vectors.toArray()).toEqual(modes.vectors.toArray());
      for (const k of range(5)) expect(modes.vectors.view[120 * k]).toBeGreaterThan(0);
    }));

  it.each([1, 3, 10, 11, 12, 25])("include every copy of an elevenfold eigenvalue, for a count of %i", (count) =>
    withArena((arena) => {
      const problem = chains(arena, 30, { copies: 11 });
      const modes = findModes(arena, { ...problem, count });
      expectValues(modes.values, problem.exact.slice(0, count));
      expectVectors(modes, problem.stiffness, problem.mass);
    }),
  );

  it("do not chase the copies that were not asked for", () =>
    withArena((arena) => {
      const modes = findModes(arena, { ...chains(arena, 1, { copies: 2000 }), count: 3 });
      expectValues(modes.values, [2, 2, 2]);
      expect(modes.report.iterations).toBeLessThan(100);
    }));

  it("separate a tight cluster that is wider than a block", () =>
    withArena((arena) => {
      const exact = [...range(9).map((i) => 1 + 1e-8 * i), ...range(200).map((i) => 2 + i)];
      const [stiffness, mass] = [
        diagonalMatrix(arena, exact.toReversed()),
        diagonalMatrix(
          arena,
          exact.map(() => 1),
        ),
      ];
      expectValues(findModes(arena, { stiffness, mass, count: 6 }).values, exact.slice(0, 6));
    }));

  it("span sixteen decades", () =>
    withArena((arena) => {
      // The coupled pairs [[a, b], [b, a]] have the eigenvalues a ± b.
      const sizes = range(17).map((i) => 10 ** i);
      const entries = sizes.flatMap((size, i) => [...spring(i, i + 17, size), [i, i, size], [i + 17, i + 17, size]]);
      const problem = { stiffness: sparse(arena, 34, entries), mass: diagonalMatrix(arena, Array(34).fill(1)) };
      expectValues(
        findModes(arena, { ...problem, count: 34 }).values,
        sizes.flatMap((size) => [size, 3 * size]),
      );
    }));

  it.each([1e-20, 1, 1e20])("leave out a known null space, in units of %d", (unit) =>
    withArena((arena) => {
      const { stiffness, mass, exact } = chains(arena, 200, { copies: 2, free: true });
      const vectors = arena.reals([...Array(400).fill(1), ...range(400).map((i) => Number(i < 200))]);
      const problem = { stiffness: combine(arena, [[unit, stiffness]]), mass, nullSpace: { count: 2, vectors } };
      expectValues(
        findModes(arena, { ...problem, count: 7 }).values,
        exact.slice(0, 7).map((value) => value * unit),
        1e-11,
      );
      const near = findModes(arena, { ...problem, count: 3, near: 0.1 * exact[0] * unit });
      expectValues(
        near.values,
        exact.slice(0, 3).map((value) => value * unit),
        1e-11,
      );
    }),
  );

  it("include a zero eigenvalue that was not declared", () =>
    withArena((arena) => {
      const problem = chains(arena, 50, { free: true });
      const { values } = findModes(arena, { ...problem, count: 4 });
      expect(Math.abs(values[0])).toBeLessThan(1e-15);
      expectValues(values.slice(1), problem.exact.slice(0, 3));
    }));

  it.each([0.0078125, 1.5, 1024])("are negative under a reaction of −%d", (reaction) =>
    withArena((arena) => {
      const { stiffness, mass, exact } = chains(arena, 100);
      const problem = {
        stiffness: combine(arena, [
          [1, stiffness],
          [-reaction, mass],
        ]),
        mass,
      };
      expectValues(
        findModes(arena, { ...problem, count: 5 }).values,
        exact.slice(0, 5).map((value) => value - reaction),
      );
    }),
  );
});

describe("a singular mass", () => {
  it.each([4, 29, 50])("on every tenth unknown gives finite eigenvalues only, for a count of %i", (count) =>
    withArena((arena) => {
      // Ten springs in series make one of a tenth the stiffness.
      const { stiffness } = chains(arena, 299);
      const mass = diagonalMatrix(
        arena,
        range(299).map((i) => Number(i % 10 === 9)),
      );
      const modes = findModes(arena, { stiffness, mass, count });
      expectValues(
        modes.values,
        chains(arena, 29)
          .exact.slice(0, count)
          .map((value) => value / 10),
      );
      expectVectors(modes, stiffness, mass);
    }),
  );

  it.each([5, 60, 200])("that is singular only to rounding does too, for a count of %i", (count) =>
    withArena((arena) => {
      const { stiffness } = chains(arena, 180);
      const shapes = range(60).map((cell) => [1, 2, 3].map((i) => Math.sin(cell + i * i)));
      const entries = shapes.flatMap((shape, cell) =>
        shape.flatMap((a, i) => shape.map((b, j) => [3 * cell + i, 3 * cell + j, a * b])),
      );
      const mass = sparse(arena, 180, entries);
      const factor = new Matrix(shapes.map((shape, cell) => range(180).map((i) => shape[i - 3 * cell] ?? 0)));
      const reduced = factor.mmul(inverse(toDense(stiffness))).mmul(factor.transpose());
      const exact = new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).realEigenvalues.map(
        (value) => 1 / value,
      );
      const modes = findModes(arena, { stiffness, mass, count });
      expectValues(modes.values, ascending(exact).slice(0, count), 1e-9);
      expectVectors(modes, stiffness, mass);
    }),
  );

  it("that is zero gives no modes", () =>
    withArena((arena) => {
      const { stiffness } = chains(arena, 3);
      expect(findModes(arena, { stiffness, mass: diagonalMatrix(arena, [0, 0, 0]), count: 2 }).values.length).toBe(0);
    }));

  it.each([
    { free: false, reaction: 0 },
    { free: true, reaction: 0 },
    { free: false, reaction: -0.25 },
  ])("serves a saddle point: %o", ({ free, reaction }) =>
    withArena((arena) => {
      // A chain with the tension of each spring as a further unknown.
      const length = 60;
      const springs = free ? range(length - 1).map((i) => i + 1) : range(length + 1);
      const entries = springs.flatMap((right, s) => [
        [length + s, length + s, -1],
        ...[
          [right - 1, -1],
          [right, 1],
        ]
          .filter(([i]) => i >= 0 && i < length)
          .flatMap(([i, sign]) => [
            [i, length + s, sign],
            [length + s, i, sign],
          ]),
      ]);
      const size = length + springs.length;
      const ones = range(size).map((i) => Number(i < length));
      const mass = diagonalMatrix(arena, ones);
      const stiffness = combine(arena, [
        [1, sparse(arena, size, entries)],
        [reaction, mass],
      ]);
      const nullSpace = free ? { count: 1, vectors: arena.reals(ones) } : undefined;
      const modes = findModes(arena, { stiffness, mass, nullSpace, count: 6 });
      expectValues(
        modes.values,
        chains(arena, length, { free })
          .exact.slice(0, 6)
          .map((value) => value + reaction),
      );
      expectVectors(modes, stiffness, mass);
    }),
  );
});

describe("the modes near a value", () => {
  const nearest = (exact, near, count) =>
    ascending(exact.toSorted((a, b) => Math.abs(a - near) - Math.abs(b - near)).slice(0, count));

  it.each([-1e9, 0, 0.3, 1, 3.999, 7, 1e12])("%d are the nearest", (near) =>
    withArena((arena) => {
      const problem = chains(arena, 101, { copies: 2 });
      expectValues(findModes(arena, { ...problem, count: 6, near }).values, nearest(problem.exact, near, 6));
    }),
  );

  it("include it when it is a sixfold eigenvalue", () =>
    withArena((arena) => {
      const problem = chains(arena, 59, { copies: 6 });
      const modes = findModes(arena, { ...problem, count: 9, near: 1 });
      expectValues(modes.values, nearest(problem.exact, 1, 9));
      expectVectors(modes, problem.stiffness, problem.mass);
    }));
});

describe("buckling modes", () => {
  it.each([1, 6, 100])("have both signs, by size, and no infinite load factor, for a count of %i", (count) =>
    withArena((arena) => {
      const { stiffness, exact } = chains(arena, 20, { copies: 3 });
      const geometric = diagonalMatrix(
        arena,
        range(60).map((i) => [1, -0.3, 0][Math.floor(i / 20)]),
      );
      const factors = exact.filter((_, i) => i % 3 === 0).flatMap((value) => [value, value / -0.3]);
      const modes = findBucklingModes(arena, { stiffness, geometric, count });
      expectValues(modes.values, factors.sort((a, b) => Math.abs(a) - Math.abs(b)).slice(0, count));
      expectVectors(modes, stiffness, geometric, stiffness);
    }),
  );

  it("need a stable body", () =>
    withArena((arena) => {
      const [stiffness, geometric] = [diagonalMatrix(arena, [1, -1]), diagonalMatrix(arena, [1, 1])];
      expect(() => findBucklingModes(arena, { stiffness, geometric, count: 1 })).toThrow("unstable before any load");
    }));
});
