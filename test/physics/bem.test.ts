import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { harmonic } from "../support/adapt.js";
import { expectRelative, expectWithin, failureOf } from "../support/expect.js";
import { chevrons, cubes, moved, points, polygons, squares, uCell } from "../support/meshes.js";

const bem = (order, problem) => solve({ physics: "diffusion", space: { family: "bem", order }, ...problem });
const voronoi = { shape: { type: "rectangle" }, pattern: "voronoi", count: 40 };
const side = (where) => ({ on: { where } });

describe("BEM-based FEM", () => {
  it.each([1, 2, 3])("conducts through two layers into the air at order %i", async (order) => {
    const { probes } = await bem(order, {
      mesh: chevrons(4),
      material: [{ conductivity: 2 }, { in: { where: "x > 0.5" }, conductivity: 0.5 }],
      boundary: [
        { ...side("x == 0"), value: 10 },
        { ...side("x == 1"), transfer: 4, ambient: 1 },
      ],
      probes: {
        inflow: { of: "inflow", ...side("x == 0") },
        inside: { at: [0.8, 0.37] },
        atVertex: { of: "flux.x", at: [0.25, 0.5] },
        onEdge: { of: "flux.x", at: [1, 0.1] },
      },
    });
    expectRelative(Object.values(probes), [6, 10 - 6 * 0.85, 6, 6], 1e-11);
  });

  it("gives a free body zero mean", async () => {
    const exact = "cos(pi*x)*cos(pi*y)";
    const problem = { mesh: voronoi, exact, source: `2*pi^2*${exact}`, probes: { mean: { reduce: "mean" } } };
    const [first, third] = [await bem(1, problem), await bem(3, problem)];
    expectWithin([first.probes.mean, third.probes.mean], [0, 0], 1e-12);
    expect(third.errors.relativeL2).toBeLessThan(2e-4);
  });

  it("finds the modes of a square, none of them stabilized", async () => {
    const analysis = { type: "modes", count: 4 };
    const { modes, warnings } = await bem(3, { mesh: voronoi, boundary: [{ value: 0 }], analysis });
    expectRelative(
      modes.map(({ eigenvalue }) => eigenvalue / Math.PI ** 2),
      [2, 5, 5, 8],
      1e-4,
    );
    expect(modes.map((mode) => mode.stabilizationShare)).toEqual([0, 0, 0, 0]);
    expect(warnings).toEqual([]);
  });

  it("is exact for a polynomial that reacts and grows in time", async () => {
    const exact = "(1 + t)*(x^2 + x*y)";
    const { errors } = await bem(2, {
      ...harmonic(voronoi, exact),
      material: { reaction: "1 + y", capacity: 3 },
      source: `3*(x^2 + x*y) - 2*(1 + t) + (1 + y)*${exact}`,
      analysis: { type: "transient", initial: "x^2 + x*y", duration: 1, steps: 2 },
    });
    expect(errors.h1).toBeLessThan(1e-10);
  });

  it("has a symmetric Green's function", async () => {
    const response = async (from, at) =>
      (
        await bem(2, {
          mesh: voronoi,
          boundary: [{ value: 0 }],
          loads: [{ at: from, value: 1 }],
          probes: { u: { at } },
        })
      ).probes.u;
    expectRelative(await response([0.31, 0.42], [0.7, 0.6]), await response([0.7, 0.6], [0.31, 0.42]), 1e-12);
  });

  it.each([2, 3])("has a flux that is the slope of its values inside a cell at order %i", async (order) => {
    const [x, y, step] = [0.13, 0.41, 1e-5];
    const { probes } = await bem(order, {
      mesh: chevrons(2),
      source: "exp(3*x*y)",
      boundary: [{ value: "sin(5*x + y)" }],
      probes: {
        flux: { of: "flux", at: [x, y] },
        alongX: { along: points(x - step, y, x + step, y), samples: 2 },
        alongY: { along: points(x, y - step, x, y + step), samples: 2 },
      },
    });
    const slopes = [probes.alongX, probes.alongY].map(([before, after]) => (before - after) / (2 * step));
    expectWithin(probes.flux, slopes, 1e-7);
  });

  it.each([
    ["far away", ([x, y]) => [x + 1e5, y - 1e5], 1],
    ["tiny", ([x, y]) => [1e-7 * x, 1e-7 * y], 1e-7],
  ])("does not mind a mesh that is %s", async (_, move, size) => {
    const peak = async (mesh, at) =>
      (await bem(2, { mesh, source: 1, boundary: [{ value: 0 }], probes: { u: { at } } })).probes.u;
    const expected = size ** 2 * (await peak(chevrons(3), [0.4, 0.55]));
    expectRelative(await peak(moved(chevrons(3), move), move([0.4, 0.55])), expected, 1e-8);
  });

  it.each([
    ["thin cells", moved(squares(3), ([x, y]) => [x, 1e-4 * y])],
    ["a tiny edge", polygons([points(0, 0, 1, 0, 1, 1, 0.5 + 1e-8, 1, 0.5, 1, 0, 1)])],
  ])("holds a cubic on %s", async (_, mesh) => {
    const boundary = [
      { ...side("x == 0"), value: 0 },
      { ...side("x == 1"), flux: 3 },
    ];
    const { errors } = await bem(3, { mesh, boundary, exact: "x^3", source: "-6*x" });
    expect(errors.relativeL2).toBeLessThan(1e-6);
  });

  it.each([
    [{ mesh: cubes(1) }, "space.family"],
    [{ mesh: uCell }, "space.family"],
    [{ space: { family: "bem", order: 4 } }, "space.order"],
    [{ space: { family: "bem", stabilization: "dofi" } }, "space.stabilization"],
    [{ material: { conductivity: "1 + x" } }, "material.conductivity"],
    [{ material: [{ conductivity: points(2, 0, 0, 1) }] }, "material[0].conductivity"],
    [{ material: { velocity: [0, 1] } }, "material.velocity"],
  ])("names the families that cover what it does not (%#)", async (change, place) => {
    const { code, path, message } = await failureOf(bem(1, { mesh: squares(2), boundary: [{ value: 0 }], ...change }));
    expect([code, path]).toEqual(["invalid", place]);
    expect(message).toContain('"conforming"');
  });
});
