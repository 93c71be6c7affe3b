import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { expectRelative, expectWithin, failureOf, rate } from "../support/expect.js";
import { chevrons, squares } from "../support/meshes.js";

const evolve = (problem, analysis, options?) =>
  solve(
    {
      physics: "diffusion",
      mesh: chevrons(4),
      space: { order: 5 },
      ...problem,
      analysis: { type: "transient", ...analysis },
    },
    options,
  );

const ends = { where: "x == 0 || x == 1" };

it.each([{}, { family: "nonconforming" }])(
  "a quenched slab follows its Fourier series, at second order, with %j",
  async (family) => {
    const time = 0.1;
    const series = (term) => [1, 3, 5, 7].reduce((sum, n) => sum + term(n) * Math.exp(-((n * Math.PI) ** 2) * time), 0);
    const exact = [series((n) => (4 / (n * Math.PI)) * Math.sin((n * Math.PI) / 2)), series(() => -8)];
    const errorsWith = async (steps) => {
      const { probes } = await evolve(
        {
          space: { order: 5, ...family },
          material: { conductivity: 3, capacity: 3 },
          boundary: [{ on: ends, value: 0 }],
          probes: { middle: { at: [0.5, 0.3] }, lost: { of: "inflow", on: ends } },
        },
        { initial: 1, duration: time, steps },
      );
      return [Math.abs(probes.middle - exact[0]), Math.abs(probes.lost / 3 - exact[1])];
    };
    const [coarse, fine] = [await errorsWith(8), await errorsWith(16)];
    expectWithin(rate(coarse[0], fine[0]), 2, 0.15);
    expect(fine[0]).toBeLessThan(1e-4);
    expect(fine[1]).toBeLessThan(0.01);
  },
);

it("data of every kind may depend on time", async () => {
  const exact = "(1 + x^2*y)*cos(t)";
  const problem = {
    space: { order: 3 },
    material: { conductivity: "1 + t", capacity: "2 + t", velocity: ["t", 0] },
    exact,
    source: "-(2 + t)*(1 + x^2*y)*sin(t) - (1 + t)*2*y*cos(t) + 2*t*x*y*cos(t)",
    boundary: [{ on: ends, value: exact }, { flux: "(2*y - 1)*(1 + t)*x^2*cos(t)" }],
  };
  const errorWith = async (steps) => (await evolve(problem, { initial: exact, duration: 1, steps })).errors.l2;
  expect(rate(await errorWith(20), await errorWith(40))).toBeGreaterThan(1.75);
});

it("an insulated body stores all of a source that changes in time", async () => {
  const problem = { mesh: squares(3), space: {}, source: "6*t*x", probes: { stored: { reduce: "integral" } } };
  const { steps, warnings } = await evolve(problem, { duration: 2, steps: 4, saveEvery: 3 });
  expectRelative(
    steps.map(({ time }) => time),
    [0.5, 1, 1.5, 2],
    1e-15,
  );
  expectRelative(
    steps.map(({ probes }) => probes.stored),
    steps.map(({ time }) => 1.5 * time ** 2),
    1e-12,
  );
  expect(steps.map(({ fields }) => "u" in fields)).toEqual([false, false, true, true]);
  expect(warnings).toEqual([]);
});

it("one long step damps the stiff modes", async () => {
  const { fields } = await evolve(
    { boundary: [{ value: 0 }] },
    { initial: "x < 0.5 ? 1 : -1", duration: 1e4, steps: 1 },
  );
  expect(Math.max(...fields.u.values.map(Math.abs))).toBeLessThan(1e-4);
});

it("keeps the finished steps when a later one fails", async () => {
  const error = await failureOf(evolve({ space: {}, source: "sqrt(0.55 - t)" }, { duration: 1, steps: 10 }));
  expect(error).toMatchObject({ path: "source", partial: { physics: "diffusion" } });
  expect(error.partial.steps).toHaveLength(5);
});

it.each(["conforming", "nonconforming", "mixed"])(
  "a history quadratic in time is exact with %s elements",
  async (family) => {
    const exact = "t^2*(1 + x) + t*x^2";
    const { errors, probes } = await evolve(
      {
        space: { family, order: 2 },
        source: "2*t*(1 + x) + x^2 - 2*t",
        boundary: [
          { on: { where: "x == 0" }, value: exact },
          { on: { where: "x == 1" }, flux: "t^2 + 2*t" },
        ],
        exact,
        probes: { inflow: { of: "inflow", on: { where: "x == 0" } } },
      },
      { duration: 2, steps: 3 },
    );
    expect(errors.h1).toBeLessThan(1e-10);
    expectRelative(probes.inflow, -4, 1e-10);
  },
);

it("the inflow at a wall whose temperature swings converges at second order", async () => {
  const errorWith = async (steps) => {
    const { probes } = await evolve(
      {
        source: "-3*sin(3*t)*(1 + x^2) - 2*cos(3*t)",
        boundary: [{ value: "cos(3*t)*(1 + x^2)" }],
        probes: { inflow: { of: "inflow", on: { where: "x == 1" } } },
      },
      { initial: "1 + x^2", duration: 0.5, steps },
    );
    return Math.abs(probes.inflow - 2 * Math.cos(1.5));
  };
  expect(rate(await errorWith(8), await errorWith(16))).toBeGreaterThan(1.9);
});

it.each(["t < 0.3 ? 5 : 0", "t <= 0.3 ? 5 : 0", "t >= 0.7 ? 5 : 0"])(
  "the source %s delivers all its heat",
  async (source) => {
    const problem = { space: { order: 1 }, source, probes: { heat: { reduce: "integral" } } };
    expectRelative((await evolve(problem, { duration: 1, steps: 10 })).probes.heat, 1.5, 1e-12);
  },
);
