import { expect, test } from "vitest";
import { cellMeasures } from "../../../src/mesh/geometry.js";
import { cellCount, vertexCount } from "../../../src/mesh/mesh.js";
import { expectRelative, expectWithin } from "../../support/expect.js";
import { boundaryMeasure, cellPoints, generate, groupArea, haltonSeeds, wallPattern } from "./support.js";

const shape = { type: "box" } as const;

function lattice(n: number, basis: number[][]) {
  const corners = Array.from({ length: n ** 3 }, (_, k) => [k % n, Math.floor(k / n) % n, Math.floor(k / n / n)]);
  return corners.flatMap((corner) => basis.map((shift) => shift.map((value, axis) => (corner[axis] + value) / n)));
}

test("cell i holds the points nearest to seed i", () => {
  const seeds = haltonSeeds(20);
  const mesh = generate({ shape, seeds });
  expect([cellCount(mesh), vertexCount(mesh)]).toEqual([20, 106]);
  cellPoints(mesh).forEach((corners, cell) => {
    for (const corner of corners) {
      const distances = seeds.map((seed) => Math.hypot(...seed.map((value, axis) => value - corner[axis])));
      expectWithin(distances[cell], Math.min(...distances), 1e-13);
    }
  });
});

test.each([0, 1e-15, 1e-13, 1e-11])("a cubic lattice with errors of %d gives cubes, periodic or not", (error) => {
  const noise = haltonSeeds(27);
  const seeds = lattice(3, [[0.5, 0.5, 0.5]]).map((seed, k) =>
    seed.map((value, axis) => value + error * noise[k][axis]),
  );
  for (const periodic of [false, true]) {
    const mesh = generate({ shape, seeds, periodic });
    expect([vertexCount(mesh), mesh.faceCells.length / 2]).toEqual([64, 108]);
    expectRelative(cellMeasures(mesh), Array(27).fill(1 / 27), 1e-9);
  }
});

test("a turned cubic lattice is watertight, with cubes inside", () => {
  const turn = ([x, y, z]: number[]) => [(2 * x - y + 2 * z) / 3, (2 * x + 2 * y - z) / 3, (-x + 2 * y + 2 * z) / 3];
  const seeds = lattice(9, [[-4, -4, -4]])
    .map((seed) => turn(seed).map((value) => 0.5 + 1.9 * value))
    .filter((seed) => seed.every((value) => value > 0 && value < 1));
  const mesh = generate({ shape, seeds });
  const middle = seeds.findIndex((seed) => seed.every((value) => value === 0.5));
  expect(cellPoints(mesh)[middle]).toHaveLength(8);
  expectRelative([cellMeasures(mesh)[middle], boundaryMeasure(mesh)], [(1.9 / 9) ** 3, 6], 1e-12);
});

test.each([
  [
    "body",
    [
      [0, 0, 0],
      [0.5, 0.5, 0.5],
    ],
  ],
  [
    "face",
    [
      [0, 0, 0],
      [0.5, 0.5, 0],
      [0.5, 0, 0.5],
      [0, 0.5, 0.5],
    ],
  ],
])("periodic grains of a %s-centered lattice are equal, and match across the box", (_, basis) => {
  const seeds = lattice(2, basis);
  const mesh = generate({ shape, seeds, periodic: true });
  seeds.forEach((_, k) => {
    expectRelative(groupArea(mesh, `grain${k}`), 1 / seeds.length, 1e-13);
    expect(mesh.groups.get(`grain${k}`)!.cells[0]).toBe(k);
  });
  for (const axis of [0, 1, 2]) expect(wallPattern(mesh, axis, "min")).toEqual(wallPattern(mesh, axis, "max"));
});

test("random cells vary as Poisson's do, and relaxed ones far less", () => {
  const variance = (relax?: number) =>
    cellMeasures(generate({ shape, count: 300, relax })).reduce(
      (sum, volume) => sum + (300 * volume - 1) ** 2 / 300,
      0,
    );
  // Gilbert (1962) gives 0.179 for unbounded space; the walls add a little.
  expectWithin(variance(0), 0.21, 0.06);
  expect(variance()).toBeLessThan(0.02);
});
