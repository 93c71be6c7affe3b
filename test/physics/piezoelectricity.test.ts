import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { bariumTitanate, cobaltFerrite } from "../support/composites.js";
import { expectRelative, expectWithin, failureOf, rate } from "../support/expect.js";

const cube = { shape: { type: "box" }, divisions: [1, 1, 1] };
const grains = { shape: { type: "box" }, count: 12 };
const homogenize = (material, mesh: object = cube, more = {}) =>
  solve({ physics: "piezoelectricity", mesh, material, analysis: { type: "homogenize" }, ...more });

describe("a piezoelectric block between electrodes", () => {
  // With ν = 0 and e33 alone, a free block has the strain e E / Y and the permittivity ε + e² / Y.
  const [young, coupling, permittivity] = [1e11, 15, 1e-8];
  const along = (axis) =>
    [0, 1, 2].map((row) => [0, 1, 2, 3, 4, 5].map((k) => (row === axis && k === axis ? coupling : 0)));
  const max = [2e-3, 1e-3, 1e-3];

  it.each([
    ["polyhedra", { shape: { type: "box", max }, count: 12 }, {}],
    ["polyhedra of order 2", { shape: { type: "box", max }, count: 3 }, { space: { order: 2 } }],
    [
      "polygons",
      { shape: { type: "rectangle", max: max.slice(0, 2) }, count: 12 },
      { plane: "stress", thickness: 1e-3 },
    ],
  ])("stretches and charges as it should, on %s", async (_, mesh, more) => {
    const axes = [...mesh.shape.max.keys()];
    const { probes } = await solve({
      physics: "piezoelectricity",
      mesh,
      material: { young, poisson: 0, permittivity, piezoelectric: along(0) },
      boundary: [
        { on: "xmin", displacement: axes.map(() => 0), potential: 0 },
        { on: "xmax", potential: "100 V", traction: axes.map((axis) => (axis === 0 ? 1e5 : 0)) },
      ],
      probes: {
        tip: { of: "displacement.x", on: "xmax", reduce: "max" },
        field: { of: "electricField.x", reduce: "mean" },
        charge: { of: "charge", on: "xmax" },
        force: { of: "reaction", on: "xmin" },
      },
      ...more,
    });
    const field = -100 / max[0];
    const strain = (1e5 + coupling * field) / young;
    const charge = -(coupling * strain + permittivity * field) * 1e-6;
    expectRelative(
      [probes.tip, probes.field, probes.charge, probes.force[0]],
      [strain * max[0], field, charge, -0.1],
      1e-8,
    );
  });

  it("converges under a body force, with its ends shorted", async () => {
    // (Y + e²/ε) u″ = −1, and D is constant.
    const errors = [];
    for (const count of [16, 256]) {
      const { errors: found } = await solve({
        physics: "piezoelectricity",
        plane: "strain",
        mesh: { shape: { type: "rectangle" }, count },
        material: { young: 1, poisson: 0, permittivity: 75, piezoelectric: along(0) },
        source: [1, 0],
        boundary: [{ on: ["xmin", "xmax"], displacement: [0, 0], potential: 0 }],
        exact: ["x*(1 - x)/8", 0],
      });
      errors.push(found.h1);
    }
    expectWithin(rate(...errors) / 2, 1, 0.15);
  });
});

describe("crystal classes", () => {
  const hexagonal = { c11: 200, c12: 55, c13: 75, c33: 240, c44: 60, eps11: 4, eps33: 3 };
  const turn = (axis, share) => ({ xyz: [0, 1, 2].map((k) => (k === axis ? 2 * Math.PI * share : 0)) });
  const orthorhombic = { ...hexagonal, c22: 150, c23: 40, c55: 50, c66: 45, eps22: 5 };

  it.each([
    [{ class: "6mm", ...hexagonal, e15: 3, e31: 1, e33: 2 }, turn(2, 0.137)],
    [{ class: "-6m2", ...hexagonal, e22: 2 }, turn(2, 1 / 3)],
    [{ class: "3m", ...hexagonal, c14: 9, e15: 3, e22: 2, e31: 1, e33: 2 }, turn(2, 1 / 3)],
    [{ class: 222, ...orthorhombic, e14: 1, e25: 2, e36: 3 }, turn(0, 1 / 2)],
    [
      { class: "cubic", c11: 120, c12: 50, c44: 60, e14: 1, eps11: 2 },
      {
        matrix: [
          [0, 1, 0],
          [0, 0, 1],
          [1, 0, 0],
        ],
      },
    ],
  ])("keep their symmetry (%#)", async (crystal, orientation) => {
    const [plain, turned] = [await homogenize({ crystal }), await homogenize({ crystal, orientation })];
    expectWithin(Object.values(turned.effective), Object.values(plain.effective), 1e-10);
    expect(Math.hypot(...plain.effective.piezoelectric.flat())).toBeGreaterThan(1);
    expect(plain.units).toBeUndefined();
  });
});

describe("random grains", () => {
  const material = (seed) => [
    { crystal: bariumTitanate, orientation: { random: seed } },
    { crystal: cobaltFerrite, orientation: { random: seed }, share: { fraction: 0.4, seed } },
  ];

  it("mix two phases near the fraction asked for, as the seed decides", async () => {
    const [first, again, other] = [
      await homogenize(material(1), grains),
      await homogenize(material(1), grains),
      await homogenize(material(2), grains),
    ];
    expectWithin(first.homogenization.fractions["material[1]"], 0.4, 0.07);
    expect(again.effective).toEqual(first.effective);
    expect(other.effective).not.toEqual(first.effective);
  });

  it("are isotropic on average", async () => {
    const crystal = { class: "6mm", c11: 1060, c12: 180, c13: 15, c33: 36.5, c44: 4 };
    const mesh = { shape: { type: "rectangle" }, divisions: [40, 40] };
    const { homogenization } = await solve({
      physics: "elasticity",
      plane: "strain",
      mesh,
      material: { crystal, orientation: { random: 1 } },
      analysis: { type: "homogenize" },
    });
    // Voigt's averages: C11 = (8 c11 + 3 c33 + 4 c13 + 8 c44) / 15, C66 = (7 c11 − 5 c12 + 2 c33 − 4 c13 + 12 c44) / 30.
    expectRelative(
      homogenization.bounds.voigt.stiffness.map((row, i) => row[i]),
      [578.77, 578.77, 219.37],
      0.05,
    );
  });

  it.each([
    { count: 1, periodic: true },
    { count: 1, refine: 1 },
  ])("keep one orientation over their pieces, with %o", async (keys) => {
    const crystal = { crystal: bariumTitanate, orientation: { random: 3 } };
    const [cut, whole] = [await homogenize(crystal, { shape: { type: "box" }, ...keys }), await homogenize(crystal)];
    expect(cut.mesh.cells).toBeGreaterThan(1);
    expectWithin(Object.values(cut.effective), Object.values(whole.effective), 1e-8);
  });
});

describe("the submesh", () => {
  const block = { physics: "elasticity", material: { young: 2, poisson: 0.25 }, space: { stabilization: "submesh" } };

  it.each([
    [
      "non-convex prisms",
      { shape: { type: "rectangle" }, pattern: "nonconvex", divisions: [2, 2], extrude: { layers: 2 } },
    ],
    ["hanging vertices", { ...cube, divisions: [2, 2, 2], refine: { in: { where: "x + y + z < 1" }, times: 1 } }],
  ])("passes the patch test under tractions on %s", async (_, mesh) => {
    const sliding = { on: ["xmin", "ymin", "zmin"], sliding: true };
    const { errors } = await solve({
      ...block,
      mesh,
      boundary: [sliding, { on: "zmax", pressure: -2 }],
      exact: ["-x/4", "-y/4", "z"],
    });
    expect(errors.relativeH1).toBeLessThan(1e-11);
  });

  it("refuses a cell that no point sees whole", async () => {
    const vertices = [
      [0, 0],
      [3, 0],
      [3, 3],
      [2, 3],
      [2, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ];
    const mesh = { vertices, cells: [[...vertices.keys()]], extrude: {} };
    expect((await failureOf(solve({ ...block, mesh }))).message).toMatch(/cannot cut cell 0 .* Use "dofi"/);
  });
});

const isotropic = { young: 1, poisson: 0.3, permittivity: 1 };

it.each([
  [{ young: 1, poisson: 0.3 }, {}, /material.permittivity: this is missing/],
  [[isotropic, { ...isotropic, permeability: 1 }], {}, /material\[0\].permeability: once one/],
  [{ ...isotropic, piezoelectric: [[1, 2, 3]] }, {}, /3 rows of 6/],
  [{ ...isotropic, magnetoelectric: [[1]] }, {}, /needs a "permeability"/],
  [
    {
      ...isotropic,
      permeability: 1,
      magnetoelectric: [
        [2, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
    {},
    /no stable material/,
  ],
  [{ crystal: { ...bariumTitanate, e22: 1 } }, {}, /crystal.e22: the class 6mm has only/],
  [{ crystal: { ...bariumTitanate, c44: undefined } }, {}, /also needs "c44"/],
  [{ crystal: bariumTitanate, permittivity: 1 }, {}, /"crystal" gives this matrix too/],
  [{ ...isotropic, orientation: { grains: [] } }, {}, /has 1 grain, but this lists 0/],
  [isotropic, { space: { factor: 2 } }, /space.factor: .* cannot exceed 1/],
  [isotropic, { solver: { method: "multigrid" } }, /does not cover coupled fields/],
  [isotropic, { analysis: {}, boundary: [{ magneticPotential: 0 }] }, /needs materials with a "permeability"/],
])("refuses bad input (%#)", async (material, more, message) => {
  expect((await failureOf(homogenize(material, cube, more))).message).toMatch(message);
});
