// The longer runs of BEM-based FEM in Weißer and Wick (2018) and Seibel and Weißer (2020).
import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { cornerSolution, effectivityOf, errorOf, expectBetween, from, harmonic, slopeOf } from "../support/adapt.js";
import { expectRelative } from "../support/expect.js";
import { freeSteps, honeycomb, pointGoal } from "../support/goals.js";
import { lShape } from "../support/meshes.js";

const space = { family: "bem" };

describe("a point value on the L-shape", () => {
  it.each([
    [2, "higher-order", -1.8, 5e-6],
    [1, "post-processed", -0.85, 5e-5],
  ])("converges at order %i with the %s dual", async (order, dual, slope, error) => {
    const steps = freeSteps(await solve(pointGoal(order, { dual, until: { unknowns: 1350 } })), order, 1200);
    expect(slopeOf(from({ steps }, 100), (step) => step.absoluteSum)).toBeLessThan(slope);
    expect(Math.abs(steps.at(-1).goalError)).toBeLessThan(error);
  });

  it("converges slowly if all cells are cut", async () => {
    const adapt = { mark: { rule: "bulk", fraction: 1 }, until: { unknowns: 800 } };
    const last = freeSteps(await solve(pointGoal(1, adapt)), 1, 799).at(-1);
    expect(last.unknowns).toBe(800);
    expectRelative(last.goalError, 8.3e-4, 0.03);
  });
});

it.each([
  [16, 4.51, 10.0],
  [32, 2.34, 3.79],
  [64, 1.19, 1.38],
])("averaging gains half an order on %i hexagons a side", async (m, raw, recovered) => {
  const problem = harmonic(honeycomb(m), "exp(2*pi*(x - 0.3))*cos(2*pi*(y - 0.3))");
  const { errors, steps } = await solve({ ...problem, space, adapt: { estimator: "averaging", until: { steps: 1 } } });
  expectRelative([errors.h1, steps[0].details.recoveredError], [raw, recovered], 0.03);
});

it.each([
  ["averaging", 1.1, 1.5],
  ["residual", 3, 4],
])("the estimator %s finds the corner of the L-shape", async (estimator, least, most) => {
  const adapt = { estimator, refine: "bisect", until: { unknowns: 801 } };
  const steps = from(await solve({ ...harmonic(lShape(4), cornerSolution), space, adapt }), 200);
  expectBetween(slopeOf(steps, errorOf), -0.65, -0.43);
  expectBetween(steps.map(effectivityOf), least, most);
});

it.each([1, 2, 3])("the residual estimator is steady at order %i across a jump in conductivity", async (order) => {
  // On either side of x = 0 this is r^⅔ times a wave in the angle, scaled so that the flux is continuous.
  const exact = `(x^2 + y^2)^(1/3) * cos(2/3*(atan2(y, x) - pi/2) + pi/2) * (x > 0 ? 1 : 1/20)`;
  const mesh = { shape: { type: "rectangle", min: [-1, 0], max: [1, 1] }, pattern: "grid", divisions: [4, 2] };
  const material = [{ conductivity: 20 }, { in: { where: "x > 0" }, conductivity: 1 }];
  const adapt = { estimator: "residual", mark: { fraction: 0.5 }, until: { unknowns: 2000 } };
  const steps = from(await solve({ ...harmonic(mesh, exact), material, space: { ...space, order }, adapt }), 400);
  expect(slopeOf(steps, errorOf)).toBeLessThan(-0.42 * order);
  const effectivities = steps.map(effectivityOf);
  // It bounds the error only up to a constant.
  expectBetween(effectivities, 0.5, Math.min(10, 2 * Math.min(...effectivities)));
});
