import { expect, test } from "vitest";
import { solve, type Problem } from "../../src/index.js";

const heat = { physics: "diffusion", source: "1 + x", boundary: [{ on: "xmin", value: "y" }] };
const solid = {
  physics: "elasticity",
  plane: "stress",
  material: { young: 1, poisson: 0.3 },
  source: [0, -1],
  boundary: [{ on: "xmin", displacement: [0, 0] }],
};
const square = { shape: { type: "rectangle" }, pattern: "voronoi", count: 900, relax: 3 };
const cube = { shape: { type: "box" }, divisions: [7, 7, 7] };

test.each([
  ["a grid", heat, { shape: { type: "rectangle" }, divisions: [30, 30] }, 2, 30],
  ["Voronoi cells", heat, square, 2, 30],
  ["Voronoi cells", heat, square, 3, 45],
  ["cubes", heat, cube, 2, 45],
  ["a solid", solid, square, 2, 45],
])("multigrid coarsens to order 1 first, on %s", async (_, physics, mesh, order, mostIterations) => {
  const at = mesh.shape.type === "box" ? [1, 1, 1] : [1, 1];
  const [direct, multigrid] = await Promise.all(
    ["direct", "multigrid"].map((method) =>
      solve({ ...physics, mesh, space: { order }, solver: { method }, probes: { tip: { at } } } as Problem, {
        fields: false,
      }),
    ),
  );
  expect(multigrid.solver.method).toBe("multigrid");
  expect(multigrid.solver.iterations).toBeLessThanOrEqual(mostIterations);
  const [found, exact] = [multigrid, direct].map(({ probes }) => [probes.tip].flat() as number[]);
  found.forEach((value, i) => expect(value / exact[i]).toBeCloseTo(1, 8));
});
