import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { failureOf } from "../support/expect.js";
import { squares } from "../support/meshes.js";

it("refuses to steer a path by a reaction", async () => {
  const error = await failureOf(
    solve({
      physics: "corotational",
      plane: "stress",
      mesh: squares(1),
      material: { young: 1, poisson: 0 },
      source: [0, -1],
      boundary: [{ on: { where: "x == 0" }, displacement: [0, 0] }],
      probes: { force: { of: "reaction.y" } },
      analysis: { type: "path", control: "displacement", monitor: "force", stages: [{ to: 0.01, steps: 1 }] },
    }),
  );
  expect(error).toMatchObject({ code: "invalid", path: "analysis.monitor", message: expect.stringMatching(/force/) });
});
