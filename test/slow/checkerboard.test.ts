// Kellogg's checkerboard, as in Section 8 of Beirão da Veiga, Canuto, Nochetto, Vacca and Verani (2021).
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { checkerboard, expectBetween, from, slopeOf } from "../support/adapt.js";
import { expectRelative, expectWithin } from "../support/expect.js";

const run = (indexCap, more) =>
  solve({
    ...checkerboard(),
    ...more,
    adapt: { estimator: "residual", refine: "newest-vertex", indexCap, until: { unknowns: 5000 } },
  });

test("conforming meshes have the published sizes", async () => {
  const { mesh, estimate, errors } = await run(0);
  expect([mesh.vertices, mesh.cells]).toEqual([5070, 10094]);
  expectRelative(estimate, 0.9631, 1e-3);
  expectRelative(errors.relativeH1, 0.179, 0.03);
});

test.each([false, true])("hanging nodes save cells and nest only a little, with scaled %s", async (scaled) => {
  const result = await run(10, { exact: undefined, space: { scaled } });
  expectRelative([result.mesh.vertices, result.mesh.cells], [5259, 8725], 0.03);
  expectBetween(Math.max(...result.steps.map(({ details }) => details.largestIndex)), 2, 4);
  expectWithin(
    slopeOf(from(result, 1000), ({ estimate }) => estimate),
    -0.5,
    0.07,
  );
});
