import { areaPaths, difference, FillRule, intersect } from "clipper2-ts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Monitor } from "../../../src/base/monitor.js";
import { solve } from "../../../src/index.js";
import { totalMeasure } from "../../../src/mesh/geometry.js";
import { cellCount, faceCount, isBoundaryFace, type Mesh } from "../../../src/mesh/mesh.js";
import { expectRelative } from "../../support/expect.js";
import { boxes, type Drawn, drawings, type Figure, polygonOf, runs, toBoxInput, toInput } from "./arbitraries.js";
import { boundaryMeasure, generate, groupArea, wallPattern } from "./support.js";

/** The areas of the material and of its regions, by an independent polygon clipper. */
function expectedAreas({ shape, holes, regions }: Drawn) {
  const steps = 2 ** 24;
  const paths = (figure: Figure) => [
    polygonOf(figure).map(([x, y]) => ({ x: Math.round(x * steps), y: Math.round(y * steps) })),
  ];
  const material = holes.reduce((left, hole) => difference(left, paths(hole), FillRule.NonZero), paths(shape));
  const pieces = [material, ...regions.map((region) => intersect(material, paths(region), FillRule.NonZero))];
  return pieces.map((piece) => Math.abs(areaPaths(piece)) / steps ** 2);
}

/** Two neighbors that disagree on a face leave it with one cell, although it lies on no outline. */
function expectBoundaryOnOutlines(mesh: Mesh) {
  const outlines = [...mesh.groups].filter(([name]) => !name.startsWith("region"));
  const named = new Set(outlines.flatMap(([, group]) => [...group.faces]));
  const faces = Array.from({ length: faceCount(mesh) }, (_, face) => face);
  expect(faces.filter((face) => isBoundaryFace(mesh, face) !== named.has(face))).toEqual([]);
}

/** Skips the drawings that are rightly refused, because an outline misses the material. */
function meshOf(drawn: Drawn, monitor?: Monitor) {
  try {
    return generate(toInput(drawn), monitor);
  } catch (error) {
    const outside = /this (hole|slit) lies outside/.test(String(error));
    const empty = /lies outside|leave nothing/.test(String(error)) && Math.min(...expectedAreas(drawn)) < 2e-3;
    fc.pre(!outside && !empty);
    throw error;
  }
}

test("cells tile any drawing, follow its regions and agree on their faces", () => {
  fc.assert(
    fc.property(drawings, (drawn) => {
      const [material, ...regions] = expectedAreas(drawn);
      const monitor = new Monitor();
      const mesh = meshOf(drawn, monitor);
      const curved = [drawn.shape, ...drawn.holes, ...drawn.regions].some((figure) => figure.curved);
      const tolerance = curved ? 0.04 : 1e-6;
      expect(Math.abs(totalMeasure(mesh) / drawn.scale ** 2 - material)).toBeLessThan(tolerance);
      regions.forEach((area, k) => {
        expect(Math.abs(groupArea(mesh, `region${k}`) / drawn.scale ** 2 - area)).toBeLessThan(tolerance);
      });
      expectBoundaryOnOutlines(mesh);
      if (drawn.pattern === "voronoi" && (drawn.count >= 60 || monitor.warnings.length === 0)) {
        expect(cellCount(mesh)).toBe(drawn.count);
      }
    }),
    runs(40),
  );
});

test("polyhedra tile any box, and periodic ones match across it", () => {
  fc.assert(
    fc.property(boxes, (box) => {
      const mesh = generate(toBoxInput(box));
      const [a, b, c] = box.sides.map((side) => side * box.scale);
      expectRelative(totalMeasure(mesh), a * b * c, 1e-8);
      expectRelative(boundaryMeasure(mesh), 2 * (a * b + b * c + c * a), 1e-8);
      expectBoundaryOnOutlines(mesh);
      for (const axis of box.periodic ? [0, 1, 2] : []) {
        expect(wallPattern(mesh, axis, "min")).toEqual(wallPattern(mesh, axis, "max"));
      }
    }),
    runs(20),
  );
});

/** A linear field, prescribed on the whole boundary, must come back in every cell. */
async function expectPatchTest(mesh: Mesh, { scale, offset }: { scale: number; offset: number[] }, order: number) {
  const [x, y, z] = offset.map((shift, axis) => `(${"xyz"[axis]}/${scale} - (${shift}))`);
  const exact = `1 + 2*${x} - 3*${y}${mesh.dimension === 3 ? ` + ${z}` : ""}`;
  const { errors } = await solve({ physics: "diffusion", mesh, space: { order }, boundary: [{ value: exact }], exact });
  expect(errors!.relativeH1).toBeLessThan(1e-6);
}

test("the patch test passes on any drawing", async () => {
  await fc.assert(
    fc.asyncProperty(drawings, (drawn) => expectPatchTest(meshOf(drawn), drawn, 1 + (drawn.seed % 2))),
    runs(15),
  );
});

test("the patch test passes in any box", async () => {
  await fc.assert(
    fc.asyncProperty(boxes, (box) => expectPatchTest(generate(toBoxInput(box)), box, 1)),
    runs(10),
  );
});

test.each([1e-9, 1e9])("the patch test of order 3 passes at the scale %d", async (scale) => {
  const mesh = generate({ shape: { type: "rectangle", max: [scale, scale] }, count: 10 });
  await expectPatchTest(mesh, { scale, offset: [0, 0, 0] }, 3);
});
