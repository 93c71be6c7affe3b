import fc from "fast-check";
import { expect, it } from "vitest";
import { listAt, transposeLists } from "../../src/base/lists.js";
import { faceCentroids } from "../../src/mesh/geometry.js";
import { Locator, locatorOf, nearestBoundaryFace } from "../../src/mesh/locate.js";
import { faceCount, vertexAt, vertexCount } from "../../src/mesh/mesh.js";
import { bricks, grid, inline, load, prism, uShape } from "./loading.js";

it.each([inline(uShape, "0 1 2 3 4 5 6 7"), prism(uShape)])("knows the notch of a U from its arms", async (input) => {
  const mesh = await load(input);
  const locate = (x: number, y: number) => locatorOf(mesh).locate([x, y, 0.5]);
  expect([locate(0.5, 1), locate(2.5, 3), locate(1.5, 1), locate(1, 2), locate(3 + 1e-7, 0)]).toEqual([0, 0, 0, 0, 0]);
  expect([locate(1.5, 2), locate(1.5, 3), locate(1.5, 1.001), locate(-1, 1), locate(NaN, 1)]).toEqual([
    -1, -1, -1, -1, -1,
  ]);
  expect(nearestBoundaryFace(mesh, [1.25, 2, 0.5]).distance).toBe(0.25);
});

it("finds every vertex and face with the cells around it, at any scale and offset", async () => {
  const meshes = [
    { ...grid(3, 3), pattern: "nonconvex" },
    { ...grid(3, 3), pattern: "hexagon" },
    bricks(2, 2, 2),
    { ...bricks(1, 2, 1), pattern: "triangle" },
  ];
  const setting = [
    fc.constantFrom(...meshes),
    fc.integer({ min: -6, max: 6 }),
    fc.constantFrom(0, 1e5),
    fc.constantFrom(0, 0.3),
  ] as const;
  const property = fc.asyncProperty(...setting, async (input, power, offset, shear) => {
    const map = [`x + ${shear}*y`, `y - ${shear}*x`, `z + ${shear}*x`].slice(0, input.divisions.length);
    const mesh = await load({ ...input, map: map.map((value) => `1e${power}*(${value} + ${offset})`) });
    const [cellsOf, centroids] = [transposeLists(mesh.cellVertices, vertexCount(mesh)), faceCentroids(mesh)];
    for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
      expect(locatorOf(mesh).cellsAt(vertexAt(mesh, vertex))).toEqual([...listAt(cellsOf, vertex)]);
      expect(new Locator(mesh).verticesAt(vertexAt(mesh, vertex))).toEqual([vertex]);
    }
    for (let face = 0; face < faceCount(mesh); face++) {
      const point = centroids.subarray(mesh.dimension * face);
      expect(locatorOf(mesh).cellsAt(point)).toEqual(
        [...mesh.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0),
      );
      expect(locatorOf(mesh).verticesAt(point)).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 24 });
});

it("finds the brick that holds a random point", async () => {
  const mesh = await load(bricks(3, 4, 5));
  const coordinate = fc.integer({ min: -20, max: 140 }).map((k) => (k + 0.5) / 120);
  const property = fc.property(fc.tuple(coordinate, coordinate, coordinate), (point) => {
    const cell = locatorOf(mesh).locate(point);
    if (point.some((value) => value < 0 || value > 1)) return cell === -1;
    const corners = [...listAt(mesh.cellVertices, cell)].map((vertex) => vertexAt(mesh, vertex));
    return point.every(
      (value, axis) => corners.some((corner) => corner[axis] < value) && corners.some((corner) => corner[axis] > value),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
