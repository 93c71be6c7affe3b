// Bending, against series and closed forms.
import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { expectRelative, expectWithin, failureOf, rate } from "../support/expect.js";
import { chevrons, cubes, moved, squares, zigzags } from "../support/meshes.js";
import { unitPlate } from "../support/plates.js";

const bend = (mesh, boundary, more) => solve({ ...unitPlate(0.3), mesh, boundary, ...more });
const grid = (divisions, max = [1, 1]) => ({ shape: { type: "rectangle", max }, pattern: "grid", divisions });
const disk = (more) => ({
  shape: { type: "circle", center: [0, 0], radius: 1, ...more },
  pattern: "voronoi",
  count: 300,
});
const [simple, clamped] = [[{ support: "simple" }], [{ support: "clamped" }]];

/** Navier's series on the unit square: Σ load(a, b) shape(a, b) / (a² + b²)², where a and b are multiples of π. */
function navier(load, shape) {
  const waves = Array.from({ length: 400 }, (_, i) => (i + 1) * Math.PI);
  return waves
    .flatMap((a) => waves.map((b) => (load(a, b) * shape(a, b)) / (a * a + b * b) ** 2))
    .reduce((x, y) => x + y);
}
const uniform = (a, b) => (4 * (1 - Math.cos(a)) * (1 - Math.cos(b))) / (a * b);
const sines = (x, y) => (a, b) => Math.sin(a * x) * Math.sin(b * y);

describe("a simply supported square", () => {
  it("follows Navier's series under pressure", async () => {
    const probes = {
      deflection: { at: [0.5, 0.5] },
      moment: { of: "moment.xx", at: [0.5, 0.5] },
      twist: { of: "moment.xy", at: [0.25, 0.25] },
      slope: { of: "slope.x", at: [0, 0.5] },
      side: { of: "reaction", on: "xmin" },
    };
    const found = (await bend(grid([32, 32]), simple, { source: 1, probes })).probes;
    const expected = [
      sines(0.5, 0.5),
      (a, b) => (a * a + 0.3 * b * b) * sines(0.5, 0.5)(a, b),
      (a, b) => -0.7 * a * b * Math.cos(a / 4) * Math.cos(b / 4),
      (a, b) => a * Math.sin(b / 2),
    ].map((shape) => navier(uniform, shape));
    expectRelative([found.deflection, found.moment, found.twist, found.slope], expected, 5e-3);
    expectRelative(found.side, -0.25, 1e-9);
  });

  it.each([
    ["at a vertex", 0.5, 0.5],
    ["on an edge", 0.25, 0.41],
    ["inside a cell", 0.33, 0.61],
  ])("follows it under a force %s", async (_, x, y) => {
    const probes = { deflection: { at: [0.5, 0.5] }, reaction: { of: "reaction" } };
    const found = (await bend(squares(32), simple, { loads: [{ at: [x, y], value: 1 }], probes })).probes;
    expectRelative(found.deflection, 4 * navier(sines(x, y), sines(0.5, 0.5)), 0.01);
    expectRelative(found.reaction, -1, 1e-9);
  });

  it("converges at rate 2 on cells that are not convex", async () => {
    const exact = "sin(pi*x)*sin(pi*y)";
    const errorsOn = async (n) => (await bend(chevrons(n), simple, { source: `4*pi^4*${exact}`, exact })).errors;
    const [coarse, fine] = [await errorsOn(12), await errorsOn(24)];
    expectWithin([rate(coarse.l2, fine.l2), rate(coarse.h1, fine.h1)], [2, 2], 0.15);
  });

  it.each([1, 1e-6])("does not change when it is turned, moved and scaled by %d", async (size) => {
    const place = ([x, y]) => [size * (7 + 0.8 * x - 0.6 * y), size * (0.6 * x + 0.8 * y)];
    const middle = async (move) =>
      (await bend(moved(chevrons(6), move), simple, { source: 1, probes: { w: { at: move([0.5, 0.5]) } } })).probes.w;
    expectRelative(await middle(place), size ** 4 * (await middle((point) => point)), 1e-9);
  });

  it("equals its quarter between lines of symmetry", async () => {
    const more = { source: 1, probes: { w: { at: [0.5, 0.5] } } };
    const quarter = await bend(
      grid([4, 4], [0.5, 0.5]),
      [...simple, { on: ["xmax", "ymax"], support: "symmetry" }],
      more,
    );
    expectRelative(quarter.probes.w, (await bend(grid([8, 8]), simple, more)).probes.w, 1e-10);
  });
});

it("reproduces a quadratic on cells that are not star-shaped", async () => {
  const exact = "1 + x - 2*y + x^2 - 3*x*y + 2*y^2";
  const probes = { moment: { of: "moment", at: [0.4, 0.3] } };
  const result = await bend(zigzags(3), [{ support: "clamped", deflection: exact }], { exact, probes });
  expectWithin([result.errors.l2, result.errors.h1], [0, 0], 1e-12);
  expectWithin(result.probes.moment, [-3.2, -4.6, 0, 0, 0, 2.1], 1e-10);
});

it("a slanted simple support that has sunk tilts the plate", async () => {
  const mesh = moved(squares(3), ([x, y]) => [x + 0.5 * y, y + 0.2 * x]);
  const { errors } = await bend(mesh, [{ support: "simple", deflection: "x - 2*y" }], { exact: "x - 2*y" });
  expectWithin(errors.h1, 0, 1e-12);
});

it("a simply supported equilateral triangle sags by a⁴/972 of its height a", async () => {
  const half = 1 / Math.sqrt(3);
  const mesh = {
    shape: {
      type: "polygon",
      points: [
        [-half, 0],
        [half, 0],
        [0, 1],
      ],
    },
    pattern: "voronoi",
    count: 500,
  };
  const { probes, warnings } = await bend(mesh, simple, { source: 1, probes: { w: { at: [0, 1 / 3] } } });
  expectRelative(probes.w, 1 / 972, 0.01);
  expect(warnings).toEqual([]);
});

it.each([
  ["simple", 5.3 / 1.3 / 64, 3.3 / 16],
  ["clamped", 1 / 64, 1.3 / 16],
])("a disk on a %s support has the deflection and the moment of a true circle", async (support, deflection, moment) => {
  const probes = { deflection: { at: [0, 0] }, moment: { of: "moment.yy", at: [0, 0] } };
  const result = await bend(disk(), [{ support }], { source: 1, probes });
  expectRelative(Object.values(result.probes), [deflection, moment], 0.02);
  expect(result.warnings).toEqual([]);
});

it("warns that a polygon of many sides is no circle", async () => {
  const { warnings } = await bend(disk({ segments: 16 }), simple, { source: 1 });
  expect(warnings.map(({ code }) => code)).toEqual(["shallow-corner"]);
});

describe("a cantilever without lateral contraction", () => {
  const beam = (load, more) =>
    bend(
      grid([32, 2], [1, 0.0625]),
      [
        { on: "xmin", support: "clamped" },
        { on: "xmax", ...load },
      ],
      {
        ...unitPlate(0),
        probes: { tip: { at: [1, 0] }, moment: { of: "moment.xx", at: [0.3, 0.02] } },
        ...more,
      },
    );

  it("bends to a parabola in each material under a moment", async () => {
    const material = [
      { young: 12, poisson: 0 },
      { in: { where: "x > 0.5" }, young: 12, poisson: 0, thickness: 0.5 },
    ];
    const { probes } = await beam({ moment: -1 }, { material });
    expectRelative([probes.tip, probes.moment], [3 / 8 + 8 / 8, -1], 1e-8);
  });

  it("follows beam theory under a force along its tip", async () => {
    const { probes } = await beam({ force: 1 });
    expectRelative([probes.tip, probes.moment], [1 / 3, -0.7], 0.01);
  });
});

it("takes quantities, and gives stresses on the surface", async () => {
  const result = await bend(grid([24, 24], ["400 mm", "400 mm"]), simple, {
    material: { young: "210 GPa", poisson: 0.3 },
    thickness: "5 mm",
    source: "0.2 bar",
    probes: { sag: { reduce: "max" }, stress: { of: "vonMises", at: [0.2, 0.2] } },
  });
  const rigidity = (210e9 * 0.005 ** 3) / (12 * 0.91);
  const moment = 2e4 * 0.4 ** 2 * navier(uniform, (a, b) => (a * a + 0.3 * b * b) * sines(0.5, 0.5)(a, b));
  const sag = (2e4 * 0.4 ** 4 * navier(uniform, sines(0.5, 0.5))) / rigidity;
  expectRelative(Object.values(result.probes), [sag, (6 * moment) / 0.005 ** 2], 0.01);
  expect(result.probeUnits).toEqual({ sag: "m", stress: "Pa" });
});

it("three corner posts and a force at the fourth corner give pure twist", async () => {
  const posts = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map((point) => ({ on: { point }, support: "simple" }));
  const probes = { post: { of: "reaction", on: { point: [0, 0] } } };
  const result = await bend(chevrons(3), posts, { loads: [{ at: [1, 1], value: 1 }], exact: "x*y/1.4", probes });
  expectWithin([result.errors.h1, result.probes.post], [0, 1], 1e-10);
});

it("a plate on one hinge has one zero mode", async () => {
  const mesh = moved(squares(4), ([x, y]) => [x + 0.5 * y, y]);
  const result = await bend(mesh, [{ on: { where: "x == 0.5*y" }, support: "simple" }], {
    analysis: { type: "modes" },
  });
  expect(result.zeroModes).toBe(1);
  expect(result.modes[0].eigenvalue).toBeGreaterThan(1);
});

const buckling = (...membraneForce) => ({ type: "buckling", membraneForce });

it.each([
  [{ boundary: [], source: 1 }, "free to move out of its plane"],
  [{ boundary: [], analysis: buckling([1, 0], [0, 1]) }, "no buckling load"],
  [{ analysis: buckling([0, 0], [0, 0]) }, "nothing buckles"],
  [{ analysis: buckling([0, 1], [0, 0]) }, "must be symmetric"],
  [{ analysis: { type: "modes" }, material: { young: 1, poisson: 0 } }, '"density"'],
  [{ thickness: undefined }, "needs its thickness"],
  [{ thickness: "x - 0.5" }, "must be positive"],
  [{ boundary: [{ deflection: 1 }] }, "needs a support"],
  [{ boundary: [{}] }, "does nothing"],
  [{ boundary: [{ on: { point: [0, 0] }, force: 1 }] }, "needs edges"],
  [{ loads: [{ at: [2, 0], value: 1 }] }, "outside the mesh"],
  [{ mesh: cubes(1) }, "2D mesh"],
])("refuses input %#", async (change, words) => {
  expect((await failureOf(bend(squares(2), clamped, change))).message).toContain(words);
});
