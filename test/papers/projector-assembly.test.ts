// Moherdaui, Neto and Wriggers. Their meshes are unpublished, so the Voronoi values are met roughly;
// the other digits are closed forms, or from an independent prototype.
import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { primalSpace } from "../../src/space/primal.js";
import { diffusionMatrix, kernelSize } from "../support/elements.js";
import { expectRelative, expectWithin, failureOf } from "../support/expect.js";
import { hexagons, regularPolygon, rhombi, squares } from "../support/meshes.js";
import { bareKernelSize, elasticityMatrix, manufactured } from "../support/solids.js";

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

describe("in plane strain", () => {
  const material = { young: 1, poisson: 0.3 };
  const solved = (field, mesh, space, probes?) =>
    solve({
      ...manufactured(field, material, "strain"),
      mesh: { ...mesh, map: ["x - 0.5", "y - 0.5"] },
      space,
      probes,
    });

  /** The paper's field has lost its exponent. Its strain norm has engineering shear. */
  async function cubicErrors(mesh, space) {
    const squared = { of: "(strain.xx - (x + 0.5)^2/2)^2 + strain.yy^2 + (2*strain.xy)^2", reduce: "integral" };
    const { errors, probes } = await solved(["(x + 0.5)^3/6", "0"], mesh, space, { squared });
    return { l2: errors.l2, strain: Math.sqrt(probes.squared) };
  }

  it.each([1, 2])("at order %i a regular hexagon needs the whole degree of the rule", async (order) => {
    expect(kernelSize(await elasticityMatrix(regularPolygon(6), element(order, "none")))).toBe(3);
    const bare = (arena, mesh) =>
      primalSpace(arena, mesh, { ...element(order), gradientDegrees: Int32Array.of(order) });
    expect(await bareKernelSize(regularPolygon(6), bare)).toBe(order === 1 ? 5 : 7);
    const lower = { ...element(order, "none"), gradientDegree: order };
    expect((await failureOf(elasticityMatrix(regularPolygon(6), lower))).message).toMatch(/cell 0 with spurious/);
  });

  it.each([
    [1, ["1 + 2*x + y", "3*x - y"]],
    [2, ["x^2 + 2*x*y", "x^2 - x*y + y^2"]],
  ])("order %i passes the patch test", async (order, field) => {
    for (const stabilization of [undefined, "none"]) {
      const { errors } = await solved(field, rhombi(4), element(order, stabilization));
      expectWithin([errors.l2, errors.h1], [0, 0], 1e-10);
    }
  });

  it.each([
    [1, undefined, [2.014e-2, 9.914e-3, 1.689e-4], 1.44e-2],
    [1, "none", [1.526e-2, 7.077e-3, 1.779e-4], 1.06e-2],
    [2, undefined, [6.35e-4, 1.501e-4, 1.367e-6], 3.42e-4],
    [2, "none", [5.501e-4, 1.273e-4, 1.333e-6], 3.04e-4],
  ])("order %i with stabilization %s has the known errors", async (order, stabilization, onHexagons, published) => {
    const space = element(order, stabilization);
    const [coarse, fine] = [await cubicErrors(hexagons(8), space), await cubicErrors(hexagons(16), space)];
    expectRelative([coarse.strain, fine.strain, fine.l2], onHexagons, 0.02);
    const voronoi = { shape: { type: "rectangle" }, pattern: "voronoi", count: 150 };
    expectRelative((await cubicErrors(voronoi, space)).strain, published, 0.3);
  });
});
