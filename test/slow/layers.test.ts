// The longer runs of Guo, Xie and Zhao (2019) and of Antonietti et al. (2022).
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { effectivityOf, errorOf, expectBetween, from, poisson, slopeOf, warped } from "../support/adapt.js";
import { expectWithin } from "../support/expect.js";
import { squares } from "../support/meshes.js";

const recoveredErrorOf = ({ details }) => details.recoveredError;

test("recovery finds two narrow Gaussians", async () => {
  const distances = [0.25, 0.75].map((mean) => `((x - ${mean})^2 + (y - ${mean})^2)`);
  const sumOf = (term) => `(${distances.map(term).join(" + ")}) / (2*pi*sqrt(0.001))`;
  const problem = poisson(
    squares(8),
    sumOf((r2) => `exp(-500*${r2})`),
    sumOf((r2) => `(1e6*${r2} - 2000)*exp(-500*${r2})`),
  );
  const steps = from(await solve({ ...problem, adapt: { estimator: "recovery", until: { unknowns: 3001 } } }), 500);
  expectBetween(slopeOf(steps, errorOf), -0.68, -0.45);
  expect(slopeOf(steps, recoveredErrorOf)).toBeLessThanOrEqual(-0.8);
  expectBetween(effectivityOf(steps.at(-1)), 0.98, 1.07);
});

test("recovery finds an inner layer", async () => {
  const [s, bubble] = ["(25*x - 100*y + 25)", "16*x*(1-x)*y*(1-y)"];
  const laplacian = `-32*(x*(1-x) + y*(1-y))*atan${s} + 800*((1-2*x)*y*(1-y) - 4*x*(1-x)*(1-2*y))/(1 + ${s}^2) - 21250*${bubble}*${s}/(1 + ${s}^2)^2`;
  const problem = poisson(warped(8), `${bubble}*atan${s}`, laplacian);
  const steps = from(await solve({ ...problem, adapt: { estimator: "recovery", until: { unknowns: 6001 } } }), 1000);
  expectBetween(slopeOf(steps, errorOf), -0.75, -0.45);
  expect(slopeOf(steps, recoveredErrorOf)).toBeLessThanOrEqual(-0.8);
  expectBetween(steps.map(effectivityOf), 0.9, 1.15);
});

// Functions of one variable, each with its second derivative.
const layer = ["x*(1-x)*(exp(10*x) - 1)", "2 + exp(10*x)*(18 + 60*x - 100*x^2)"];
const bubble = [`${layer[0]} + x*(1-x)*(4500 - 5000*x)`, `${layer[1]} + 30000*x - 19000`];
const [arch, top] = [
  ["y*(1-y)", "-2"],
  ["(1-y)*(exp(10*y) - 1)", "exp(10*y)*(80 - 100*y)"],
];
const product = (scale, [f, fxx], [g, gyy]) =>
  poisson(squares(4), `${scale}*(${f})*(${g})`, `${scale}*((${fxx})*(${g}) + (${f})*(${gyy}))`);
const problems = {
  corner: product(1e-6, layer, top),
  side: product(1e-2, layer, arch),
  bubble: product(1e-2, bubble, arch),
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
    ...problems[name],
    space: { order },
    adapt: { estimator: "anisotropic", variant, until: { unknowns: 3001 } },
  });
  const steps = from(result, result.unknowns / 8);
  expectWithin(slopeOf(steps, errorOf), slope, order === 1 ? 0.08 : 0.15);
  expectBetween(steps.map(effectivityOf), ...effectivities);
  expectBetween(errorOf(result) * result.unknowns ** (order / 2), ...constants);
});
