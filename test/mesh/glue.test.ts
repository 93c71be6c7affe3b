import fc from "fast-check";
import { expect, it } from "vitest";
import { totalMeasure } from "../../src/mesh/geometry.js";
import { vertexCount } from "../../src/mesh/mesh.js";
import { piecesOf } from "../../src/mesh/topology.js";
import {
  boundaryMeasure,
  bricks,
  cellGroupMeasure,
  expectSound,
  faceGroupMeasure,
  grid,
  load,
  rows,
  warningsOf,
} from "./loading.js";

const right = (nx: number, ny: number, gap = 0) => grid(nx, ny, [1 + gap, 0], [2, 1]);

it("joins two grids, and keeps the outside in their groups", async () => {
  const mesh = await load({
    glue: [
      { ...grid(3, 3), name: "a" },
      { ...right(7, 7), name: "b" },
    ],
  });
  expect(vertexCount(mesh)).toBe(16 + 64 - 2);
  expect(boundaryMeasure(mesh)).toBeCloseTo(6, 13);
  expect(["xmin", "xmax", "ymin", "a.xmax", "b.xmin"].map((name) => faceGroupMeasure(mesh, name))).toEqual(
    [1, 1, 2, 1, 1].map((size) => expect.closeTo(size, 13)),
  );
  expect(mesh.groups.get("a.xmax")!.faces).toHaveLength(9);
  expect(cellGroupMeasure(mesh, "b")).toBeCloseTo(1, 13);
});

it("joins three parts that meet in a T, at any scale and offset", async () => {
  const count = fc.integer({ min: 1, max: 9 });
  const property = fc.asyncProperty(
    count,
    count,
    count,
    fc.integer({ min: -6, max: 6 }),
    fc.constantFrom(0, 1e5),
    async (a, b, c, power, offset) => {
      const map = ["0.8*x + 0.6*y", "0.8*y - 0.6*x"].map((value) => `1e${power}*(${value} + ${offset})`);
      const parts = [
        grid(a, b),
        { ...right(b, c), pattern: "triangle" },
        { ...grid(c, a, [0.25, 1], [1.75, 2]), pattern: "hexagon" },
      ];
      const input = { glue: parts.map((part) => ({ ...part, map })) };
      const mesh = await load(input);
      expect(totalMeasure(mesh) / 100 ** power).toBeCloseTo(3.5, 8);
      expect(boundaryMeasure(mesh) / 10 ** power).toBeCloseTo(8, 8);
      expect(await warningsOf(input)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 20 });
});

it("joins rings along a circle, however they are turned", async () => {
  const ring = (inner: number, sides: number, angle: number) => ({
    shape: { type: "circle", radius: inner + 1, segments: sides },
    holes: { [`hole${inner}`]: { type: "circle", radius: inner, segments: sides } },
    pattern: "triangle",
    size: 10,
    map: [`x*cos(${angle}) - y*sin(${angle})`, `x*sin(${angle}) + y*cos(${angle})`],
  });
  const sides = fc.integer({ min: 16, max: 48 });
  const property = fc.asyncProperty(sides, sides, fc.constantFrom(0, 1e-9, 1e-4, 0.1, 1), async (m, n, angle) => {
    const mesh = await load({ glue: [ring(2, m, 0), ring(3, n, angle)] });
    const area = (radius: number, k: number) => (radius ** 2 * k * Math.sin((2 * Math.PI) / k)) / 2;
    expect(totalMeasure(mesh)).toBeCloseTo(area(4, n) - area(2, m), 10);
    expect(boundaryMeasure(mesh)).toBeCloseTo(8 * n * Math.sin(Math.PI / n) + 4 * m * Math.sin(Math.PI / m), 10);
  });
  await fc.assert(property, { seed: 3, numRuns: 10 });
});

it.each(["voronoi", "triangle"])("fills a hole with a %s disk, and refines the two", async (pattern) => {
  const disk = { type: "ellipse", center: [0.5, 0.5], radii: [0.3, 0.2], angle: 0.4 };
  const glue = [
    { shape: { type: "rectangle" }, holes: { rim: disk }, pattern, count: 40 },
    { shape: disk, pattern, count: 90, name: "disk" },
  ];
  const mesh = await load({ glue, refine: 1 });
  expect([totalMeasure(mesh), boundaryMeasure(mesh)]).toEqual([expect.closeTo(1, 12), expect.closeTo(4, 12)]);
  expect(cellGroupMeasure(mesh, "disk") / (0.06 * Math.PI)).toBeCloseTo(1, 2);
  expect(mesh.groups.get("rim")!.faces.length).toBeGreaterThan(0);
  expectSound(mesh);
});

it("warns of a narrow gap, and closes it when told to", async () => {
  const glue = [grid(3, 3), right(4, 4, 1e-3)];
  expect(await warningsOf({ glue })).toEqual(["glue-gap", "glue-apart"]);
  expect(piecesOf(await load({ glue, snap: 2e-3 }), "faces").count).toBe(1);
  expect(boundaryMeasure(await load({ glue, snap: 2e-3 }))).toBeCloseTo(6, 10);
});

it("takes neither a thin layer nor a shallow recess for a gap", async () => {
  expect(await warningsOf({ glue: [grid(3, 3), grid(1, 5, [1, 0], [1.001, 1]), right(4, 4, 0.001)] })).toEqual([]);
  const chamfered = rows("0 -1, 9 -1, 9 -0.1, 8.95 -0.03, 8.9 0, 0.1 0, 0.05 -0.03, 0 -0.1");
  const arch = rows("1 0, 2 0, 2 0.3, 7 0.3, 7 0, 8 0, 8 1, 1 1");
  const parts = [chamfered, arch].map((vertices) => ({ vertices, cells: [vertices.map((_, k) => k)], refine: 2 }));
  const apart = await Promise.all(parts.map((part) => load(part)));
  expect(boundaryMeasure(await load({ glue: parts }))).toBeCloseTo(
    boundaryMeasure(apart[0]) + boundaryMeasure(apart[1]) - 4,
    12,
  );
});

it("leaves open a clearance between circles, even one narrower than their edges bulge", async () => {
  const circle = (radius: number) => ({ type: "circle", center: [0.5, 0.5], radius, segments: 12 });
  const plate = { shape: { type: "rectangle" }, holes: { bore: circle(0.3) }, pattern: "triangle", size: 0.2 };
  expect(await warningsOf({ glue: [plate, { shape: circle(0.298), pattern: "triangle", size: 0.2 }] })).toEqual([
    "glue-gap",
    "glue-apart",
  ]);
});

it("leaves a slit where the parts are not to be joined, and lets it pass into another part", async () => {
  const slit = (x: number, n: number, along: string) => ({
    glue: [grid(n, 1, [x, 0], [x + 1, 1]), grid(n, 2, [x, 1], [x + 1, 2])],
    along: { where: along },
  });
  expect(boundaryMeasure(await load(slit(0, 4, "x >= 0.5")))).toBeCloseTo(7, 13);
  const mesh = await load({ glue: [slit(0, 4, "x <= 0.5"), slit(1, 2, "x >= 1.5")] });
  expect(boundaryMeasure(mesh)).toBeCloseTo(8 + 2, 13);
});

it("refuses parts that overlap, and solids", async () => {
  await expect(load({ glue: [grid(2, 2), { ...right(2, 2, -0.3), name: "b" }] })).rejects.toThrow(
    /mesh.glue: cell \d of part .* overlaps/,
  );
  await expect(load({ glue: [grid(1, 1), bricks(1, 1, 1)] })).rejects.toThrow("mesh.glue[1]: only 2D");
});
