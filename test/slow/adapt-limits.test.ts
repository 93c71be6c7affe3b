import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { cornerSolution, expectBetween } from "../support/adapt.js";
import { lShape } from "../support/meshes.js";

test("an accuracy that is out of reach ends with the last step and a warning", async () => {
  const adapt = { estimator: "residual", mark: { fraction: 0.9 }, until: { estimate: 1e-9 } };
  const result = await solve({ physics: "diffusion", mesh: lShape(16), boundary: [{ value: cornerSolution }], adapt });
  expect(result.warnings).toEqual([{ code: "adapt-limit", message: expect.stringMatching(/out of reach/) }]);
  expectBetween(result.unknowns, 100_000, 400_000);
});
