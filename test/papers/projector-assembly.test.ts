// Moherdaui, Neto and Wriggers: the Poisson cases. Their meshes are unpublished, so the Voronoi values are met roughly;
// the other digits are closed forms, or from an independent prototype.
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { diffusionMatrix, kernelSize } from "../support/elements.js";
import { expectRelative, expectWithin, failureOf } from "../support/expect.js";
import { hexagons, regularPolygon, squares } from "../support/meshes.js";

const element = (order, stabilization?) => ({ family: "serendipity", order, stabilization });
const exact = "3*(x^3 + y^3 + x*y)";

const errorsOf = async (mesh, space) =>
  (
    await solve({
      physics: "diffusion",
      mesh: { ...mesh, map: ["x - 0.5", "y - 0.5"] },
      space,
      exact,
      source: "-18*(x + y)",
      boundary: [{ value: exact }],
    })
  ).errors;

it("gives the bilinear element on a square without stabilization", async () => {
  expectWithin(
    (await diffusionMatrix(squares(1), element(1, "none"))).getRow(0),
    [2 / 3, -1 / 6, -1 / 3, -1 / 6],
    1e-12,
  );
  expectWithin((await diffusionMatrix(squares(1), element(1))).getRow(0), [3 / 4, -1 / 4, -1 / 4, -1 / 4], 1e-12);
});

it.each([1, 2])("at order %i a regular hexagon needs the whole degree of the rule", async (order) => {
  expect(kernelSize(await diffusionMatrix(regularPolygon(6), element(order, "none")))).toBe(1);
  const error = await failureOf(
    diffusionMatrix(regularPolygon(6), { ...element(order, "none"), gradientDegree: order }),
  );
  expect(error.message).toMatch(/cell 0 with spurious/);
});

it.each([
  [1, undefined, [0.3076, 0.1527, 2.633e-3], 0.2],
  [1, "none", [0.2188, 0.1048, 2.624e-3], 0.128],
  [2, undefined, [1.667e-2, 4.05e-3, 3.838e-5], 8.29e-3],
  [2, "none", [1.523e-2, 3.669e-3, 3.821e-5], 7.96e-3],
])("order %i with stabilization %s has the known errors", async (order, stabilization, onHexagons, published) => {
  const space = element(order, stabilization);
  const [coarse, fine] = [await errorsOf(hexagons(8), space), await errorsOf(hexagons(16), space)];
  expectRelative([coarse.h1, fine.h1, fine.l2], onHexagons, 0.02);
  expectRelative(
    (await errorsOf({ shape: { type: "rectangle" }, pattern: "voronoi", count: 150 }, space)).h1,
    published,
    0.3,
  );
});
