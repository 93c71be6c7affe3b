// The slit plates to the end. The forces are those of bilinear elements on conforming graded grids.
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { adaptivePlate, coarse, crackOf, forceAt, peakOf, pulledPlate, shearedPlate } from "../support/cracks.js";
import { shearMesh, slitSquare, stages, tensionMesh, toSeparation } from "../support/cracks.js";
import { expectRelative, expectWithin } from "../support/expect.js";

function expectSeparated(result) {
  expect(result.warnings).toEqual([]);
  expect(Math.abs(forceAt(result, 7e-3))).toBeLessThan(0.05 * 0.729);
  const [x, y] = crackOf(result);
  expect(Math.max(...x)).toBe(1);
  expectWithin([Math.min(...y), Math.max(...y)], [0.5, 0.5], 0.03);
}

it("breaks in tension along a refined band", async () => {
  const result = await solve(pulledPlate(tensionMesh, toSeparation));
  expectRelative([forceAt(result, 1e-4) / 1e-4, forceAt(result, 5e-3)], [134.6, 0.635], 0.01);
  const peak = peakOf(result);
  expectRelative(peak.probes.force[1], 0.729, 0.02);
  expectRelative(peak.factor, 5.97e-3, 0.03);
  expectSeparated(result);
});

it("cracks down and to the right in shear", async () => {
  const result = await solve(shearedPlate(shearMesh, stages([1e-4, 1], [8e-3, 8], [0.0106, 13])));
  expectRelative(forceAt(result, 1e-4, 0) / 1e-4, 63.6, 0.01);
  expectRelative(forceAt(result, 8e-3, 0), 0.496, 0.015);
  expectRelative(forceAt(result, 8.8e-3, 0), 0.539, 0.02);
  expectRelative(forceAt(result, 0.01, 0), 0.56, 0.03);
  const [x, y] = crackOf(result);
  const lowest = y.indexOf(Math.min(...y));
  expect(Math.hypot(x[lowest] - 0.523, y[lowest] - 0.414)).toBeLessThan(0.03);
  expect(Math.max(...y)).toBeLessThanOrEqual(0.52);
});

it.each([{}, { hybrid: true }])(
  "breaks in tension on a mesh that follows the crack, with the space %j",
  async (space) => {
    const result = await solve(adaptivePlate(space));
    const peak = peakOf(result);
    expectRelative(peak.probes.force[1], 0.729, 0.03);
    expect(peak.vertices).toBeLessThan(1500);
    expectSeparated(result);
  },
);

it.each([
  [{ threshold: 0.1 }, {}],
  [{ indicator: "center", threshold: 0.1 }, {}],
  [{ threshold: 0.1 }, { coupling: "single-pass" }],
])("breaks as on a fine mesh when it adapts by %j, with %j", async (adapt, coupling) => {
  const analysis = { ...stages([4e-3, 2], [7e-3, coupling.coupling ? 12 : 6]), ...coupling };
  const fine = await solve(pulledPlate(slitSquare(16), analysis, coarse));
  const adapted = await solve(pulledPlate(slitSquare(4), analysis, { ...coarse, adapt: { levels: 2, ...adapt } }));
  expectRelative(peakOf(adapted).probes.force[1], peakOf(fine).probes.force[1], 0.03);
  expectRelative(adapted.steps.at(-1).crackEnergy, fine.steps.at(-1).crackEnergy, 0.1);
  expect(adapted.mesh.cells).toBeLessThan(fine.mesh.cells);
  expect(adapted.unknowns).toBe(3 * adapted.mesh.vertices);
  expect(adapted.warnings).toEqual([]);
});
