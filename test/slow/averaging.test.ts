// The longest run of Seibel and Weißer (2020).
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { cornerSolution, effectivityOf, errorOf, expectBetween, from, harmonic, slopeOf } from "../support/adapt.js";
import { expectWithin } from "../support/expect.js";
import { lShape } from "../support/meshes.js";

test("averaging on the L-shape", async () => {
  const adapt = { estimator: "averaging", until: { unknowns: 5001 } };
  const steps = from(await solve({ ...harmonic(lShape(4), cornerSolution), adapt }), 400);
  expectWithin(slopeOf(steps, errorOf), -0.5, 0.07);
  expectBetween(steps.map(effectivityOf), 0.95, 1.05);
  expect(errorOf(steps.at(-1)) * Math.sqrt(steps.at(-1).unknowns)).toBeLessThanOrEqual(0.9);
});
