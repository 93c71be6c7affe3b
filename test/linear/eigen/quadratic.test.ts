import { expect, it } from "vitest";
import { withArena } from "../../../src/kernel/load.js";
import { findRealEigenvalues } from "../../../src/linear/eigen/quadratic.js";
import { fromEntries } from "../../../src/linear/sparse.js";
import { expectRelative } from "../../support/expect.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);

// Uncoupled quadratics: pairs of real roots between which the inertia comes back, six copies of one, and complex ones.
const realPairs = [...range(60).map((i) => [3 + 2 * i, 3.01 + 2.5 * i]), ...range(6).map(() => [12.3, 40.7])];
const coefficients = [
  ...realPairs.map(([a, b]) => [a * b, a + b, 1]),
  ...range(150).map((i) => [(1 + i) ** 2 + 0.25, 2 * (1 + i), 1]),
];
const roots = realPairs.flat().sort((a, b) => a - b);

const find = (request) =>
  withArena(async (arena) => {
    const places = range(coefficients.length);
    const [stiffness, linear, quadratic] = range(3).map((k) =>
      fromEntries(
        arena,
        places.length,
        places.length,
        places,
        places,
        coefficients.map((row) => row[k]),
      ),
    );
    return (await findRealEigenvalues(arena, { stiffness, linear, quadratic, typical: 1, limit: 160, ...request }))
      .values;
  });

it("skips no real eigenvalue among complex ones, and repeats the copies", async () => {
  expectRelative(await find({ count: 50 }), roots.slice(0, 50), 1e-8);
});

it("finds those nearest a value", async () => {
  expectRelative(await find({ count: 3, near: 7.9 }), [7, 8.01, 9], 1e-8);
});

it("stops soon after its limit", async () => {
  const found = await find({ count: 1000, limit: 10 });
  expect(found.length).toBeGreaterThanOrEqual(roots.filter((root) => root < 10).length);
  expectRelative(found, roots.slice(0, found.length), 1e-8);
});
