import { expect, it } from "vitest";
import { boundingBox, totalMeasure } from "../../src/mesh/geometry.js";
import { cellCount } from "../../src/mesh/mesh.js";
import { bricks, faceGroupMeasure, grid, inline, load } from "./loading.js";

it("takes a mesh as it is, also after a structured clone", async () => {
  const mesh = structuredClone(await load(grid(2, 2)));
  expect(await load(mesh)).toBe(mesh);
});

it("converts units", async () => {
  expect(boundingBox(await load({ file: "part.msh", unit: "mm" })).max).toEqual([0.001, 0.001]);
  const mesh = await load({
    vertices: [
      [0, 0],
      ["1 m", 0],
      [0, 50],
    ],
    cells: [[0, 1, 2]],
    unit: "cm",
  });
  expect(totalMeasure(mesh)).toBe(0.25);
});

it("maps a mesh, by a reflection too, and keeps its groups", async () => {
  const flat = await load({ ...grid(2, 3), map: ["-2*x", ({ y }: { y: number }) => 3 * y] });
  expect([totalMeasure(flat), faceGroupMeasure(flat, "xmax")]).toEqual([expect.closeTo(6, 14), 3]);
  const solid = await load({ ...bricks(2, 2, 2), map: ["y", "x", "z*(1 + x*y)"] });
  expect(totalMeasure(solid)).toBeCloseTo(1.25, 13);
});

it("lets uniform refinement follow the map", async () => {
  const ring = await load({ ...grid(1, 2), map: ["(1 + x)*cos(y*pi/2)", "(1 + x)*sin(y*pi/2)"], refine: 3 });
  expect(totalMeasure(ring)).toBeCloseTo(16 * 1.5 * Math.sin(Math.PI / 32), 13);
});

it("refines the layers of an extrusion too", async () => {
  expect(cellCount(await load({ ...grid(1, 1), extrude: { layers: 3 }, refine: 1 }))).toBe(24);
});

it.each([
  [{}, 'a mesh needs a "file"'],
  [{ file: "a.msh", ...grid(1, 1) }, 'shape: this key cannot stand beside "file"'],
  [{ file: "a.msh", count: 3 }, 'count: this key needs "shape", and does not go with "file"'],
  [{ pattern: "grid" }, 'pattern: this key needs "shape" beside it'],
  [{ ...grid(1, 1), unit: "mm" }, "as quantities"],
  [{ vertices: [[0, 0]] }, 'needs "cells"'],
  [{ fiel: "a.msh" }, 'Did you mean "file"?'],
  [{ glue: [grid(1, 1), { ...grid(1, 1), refin: 1 }] }, 'glue[1].refin: unknown key. Did you mean "refine"?'],
  [{ file: "a.msh", unit: "kg" }, "mesh.unit"],
  [inline("0 0 0, 1 0 0, 0 1 1", "0 1 2"), "mesh.vertices[2]: a vertex needs 2 coordinates"],
  [inline("0 0, 1 0, 0 1", "0 1 1.5"), "cells[0][2]: expected a whole number"],
  [{ ...grid(1, 1), map: ["x"] }, "mesh.map: give one expression for each of the 2"],
  [{ ...grid(4, 1), map: ["abs(x - 0.5)", "y"] }, "mesh.map: the image of cell 2 overlaps"],
  [{ ...grid(1, 9), map: ["(1 + x)*cos(7*y)", "(1 + x)*sin(7*y)"] }, "overlaps"],
  [{ ...grid(1, 1), map: ["1/x", "y"] }, "mesh.map[0]"],
  [{ ...grid(9, 9), refine: 12 }, "mesh.refine: this would make about 1,358,954,496 cells"],
])("refuses %j", async (input, message) => {
  await expect(load(input)).rejects.toThrow(message);
});
