// The longer runs of Guo, Xie and Zhao (2019) and of Antonietti et al. (2022).
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { effectivityOf, errorOf, expectBetween, from, manufactured, slopeOf, warped } from "../support/adapt.js";
import { expectWithin } from "../support/expect.js";
import { squares } from "../support/meshes.js";

const recoveredErrorOf = ({ details }) => details.recoveredError;

test("recovery finds two narrow Gaussians", async () => {
  const bump = (mean) => `exp(-500*((x - ${mean})^2 + (y - ${mean})^2))`;
  const problem = manufactured(squares(8), `(${bump(0.25)} + ${bump(0.75)}) / (2*pi*sqrt(0.001))`);
  const steps = from(await solve({ ...problem, adapt: { estimator: "recovery", until: { unknowns: 3001 } } }), 500);
  expectBetween(slopeOf(steps, errorOf), -0.68, -0.45);
  expect(slopeOf(steps, recoveredErrorOf)).toBeLessThanOrEqual(-0.8);
  expectBetween(effectivityOf(steps.at(-1)), 0.98, 1.07);
});

test("recovery finds an inner layer", async () => {
  const problem = manufactured(warped(8), "16*x*(1-x)*y*(1-y)*atan(25*x - 100*y + 25)");
  const steps = from(await solve({ ...problem, adapt: { estimator: "recovery", until: { unknowns: 6001 } } }), 1000);
  expectBetween(slopeOf(steps, errorOf), -0.75, -0.45);
  expect(slopeOf(steps, recoveredErrorOf)).toBeLessThanOrEqual(-0.8);
  expectBetween(steps.map(effectivityOf), 0.9, 1.15);
});

const solutions = {
  corner: "1e-6*x*(1-x)*(1-y)*(exp(10*x) - 1)*(exp(10*y) - 1)",
  side: "1e-2*x*y*(1-x)*(1-y)*(exp(10*x) - 1)",
  bubble: "1e-2*x*y*(x-1)*(y-1)*(exp(10*x) - 5000*x + 4499)",
};

test.each([
  ["side", 1, "heuristic", -0.55, [3.5, 5], [0, 13.5]],
  ["side", 1, "isotropic", -0.52, [5.2, 6.8], [14, 17]],
  ["side", 2, "heuristic", -1.05, [3.5, 5.2], [0, 80]],
  ["side", 2, "isotropic", -1.05, [8.5, 12], [0, Infinity]],
  ["corner", 1, "heuristic", -0.55, [3.5, 5], [0, 4]],
  ["bubble", 1, "heuristic", -0.55, [3.5, 5], [0, 18]],
])("the layer %s at order %i, by the %s estimator", async (name, order, variant, slope, effectivities, constants) => {
  const result = await solve({
    ...manufactured(squares(4), solutions[name]),
    space: { order },
    adapt: { estimator: "anisotropic", variant, until: { unknowns: 3001 } },
  });
  const steps = from(result, result.unknowns / 8);
  expectWithin(slopeOf(steps, errorOf), slope, order === 1 ? 0.08 : 0.15);
  expectBetween(steps.map(effectivityOf), ...effectivities);
  expectBetween(errorOf(result) * result.unknowns ** (order / 2), ...constants);
});
