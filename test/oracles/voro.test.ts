// Voronoi polyhedra against voro++ (Rycroft 2009), from the Debian package of that name.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listAt } from "../../src/base/lists.js";
import { createRandom } from "../../src/mesh/generate/portable.js";
import { cellMeasures } from "../../src/mesh/geometry.js";
import { generate } from "../mesh/generate/support.js";
import { expectRelative } from "../support/expect.js";

const max = [2, 1, 1.5];
const shape = { type: "box" as const, max };
/** voro++ prints six digits. */
const tolerance = 1e-5;

/** The volume and the sorted neighbors of each cell. Walls are −1. */
function voro(seeds: number[][], flags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), "polyvem-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "seeds");
  writeFileSync(file, seeds.map((seed, k) => `${k} ${seed.join(" ")}\n`).join(""));
  execFileSync("voro++", [...flags, "-c", "%i %v %n", ...max.flatMap((side) => ["0", String(side)]), file]);
  const rows = readFileSync(`${file}.vol`, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
  return rows
    .sort((a, b) => a[0] - b[0])
    .map(([, volume, ...neighbors]) => ({ volume, neighbors: neighbors.map((k) => Math.max(k, -1)).sort() }));
}

const random = createRandom(1);
const scattered = (count: number, warp = (share: number) => share) =>
  Array.from({ length: count }, () => max.map((side) => side * warp(random())));
const staggered = Array.from({ length: 8 * 4 * 6 }, (_, k) => [k % 8, (k >> 3) % 4, k >> 5])
  .filter(([i, j, k]) => (i + j + k) % 2 === 0)
  .map((steps) => steps.map((step) => (step + 0.5) / 4));

const cases = {
  scattered: scattered(2000),
  few: scattered(3),
  clustered: scattered(500, (share) => share ** 3),
  staggered,
};

test.each(Object.entries(cases))("%s seeds give the same volumes and neighbors", (_, seeds) => {
  const [mesh, expected] = [generate({ shape, seeds }), voro(seeds)];
  expectRelative(
    cellMeasures(mesh),
    expected.map(({ volume }) => volume),
    tolerance,
  );
  const across = (cell: number, face: number) => mesh.faceCells[2 * face] + mesh.faceCells[2 * face + 1] - cell;
  const neighbors = seeds.map((_, cell) => [...listAt(mesh.cellFaces, cell)].map((face) => across(cell, face)).sort());
  expect(neighbors).toEqual(expected.map((cell) => cell.neighbors));
});

test.each(Object.entries(cases))("%s seeds give the same periodic grains", (_, seeds) => {
  const mesh = generate({ shape, seeds, periodic: true });
  const pieces = cellMeasures(mesh);
  const volumes = seeds.map((_, grain) =>
    mesh.groups.get(`grain${grain}`)!.cells.reduce((sum, cell) => sum + pieces[cell], 0),
  );
  expectRelative(
    volumes,
    voro(seeds, ["-p"]).map(({ volume }) => volume),
    tolerance,
  );
});
