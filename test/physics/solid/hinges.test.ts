import { expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { failureOf } from "../../support/expect.js";
import { points, polygons, prisms } from "../../support/meshes.js";

const square = (x, y) => points(x, y, x + 1, y, x + 1, y + 1, x, y + 1);
const pair = polygons([square(0, 0), square(1, 1)]);
const material = { young: 200, poisson: 0, density: 1 };
const plane = { physics: "elasticity", plane: "stress", mesh: pair, material };
const wall = { on: { where: "x == 0" }, displacement: [0, 0] };
const modes = { type: "modes", count: 1 };

it.each([
  ["a free pair", { ...plane }, 4],
  ["a held pair", { ...plane, boundary: [wall] }, 1],
  ["a held pair of order 2", { ...plane, boundary: [wall], space: { order: 2 } }, 1],
  ["a chain of three", { ...plane, mesh: polygons([square(0, 0), square(1, 1), square(2, 2)]) }, 5],
  ["a ring of four", { ...plane, mesh: polygons([square(1, 0), square(0, 1), square(2, 1), square(1, 2)]) }, 4],
  ["two cubes on an edge", { physics: "elasticity", mesh: prisms(pair, 1), material, space: { order: 2 } }, 7],
])("counts the mechanisms of %s as zero modes", async (_, problem, count) => {
  const result = await solve({ ...problem, analysis: modes });
  expect(result.zeroModes).toBe(count);
  expect(result.modes[0].eigenvalue).toBeGreaterThan(1);
});

it("solves a hinged piece whose loads have no moment about the hinge", async () => {
  const { probes, warnings } = await solve({
    ...plane,
    boundary: [wall],
    loads: [{ at: [2, 2], value: [3, 3] }],
    probes: { x: { of: "reaction.x", on: wall.on }, y: { of: "reaction.y", on: wall.on } },
  });
  expect(probes).toEqual({ x: expect.closeTo(-3, 10), y: expect.closeTo(-3, 10) });
  expect(warnings[0].message).toMatch(/cell 1 is free to rotate about z at the hinge \(1, 1\)/);
});

it("holds an arch on three hinges, unless they are in line", async () => {
  const pin = (point) => ({ on: { point }, displacement: [0, 0] });
  const loaded = { ...plane, loads: [{ at: [1, 1], value: [0, -1] }] };
  const probes = { foot: { of: "reaction", on: { point: [0, 0] } } };
  // Each square is a strut between its two hinges.
  const arch = await solve({ ...loaded, probes, boundary: [pin([0, 0]), pin([2, 1])] });
  expect(arch.probes.foot).toEqual([expect.closeTo(1, 10), expect.closeTo(1, 10)]);
  expect(arch.warnings).toEqual([]);
  expect((await failureOf(solve({ ...loaded, boundary: [pin([0, 0]), pin([2, 2])] }))).code).toBe("unbalanced");
});

it("warns when there are too many hinges to examine", async () => {
  const mesh = polygons(Array.from({ length: 70 }, (_, k) => square(k, k)));
  const { warnings } = await solve({ ...plane, mesh, boundary: [{ displacement: [0, 0] }] });
  expect(warnings.map(({ code }) => code)).toEqual(["many-hinges"]);
});
