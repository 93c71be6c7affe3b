import { areaPaths, difference, FillRule, intersect } from "clipper2-ts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Monitor } from "../../../src/base/monitor.js";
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

test("cells tile any drawing, follow its regions and agree on their faces", () => {
  fc.assert(
    fc.property(drawings, (drawn) => {
      const [material, ...regions] = expectedAreas(drawn);
      const monitor = new Monitor();
      let mesh: Mesh;
      try {
        mesh = generate(toInput(drawn), monitor);
      } catch (error) {
        const outside = /\.(hole|slit)\d: this \w+ lies outside/.test(String(error));
        const empty = /lies outside|leave nothing/.test(String(error)) && Math.min(material, ...regions) < 2e-3;
        fc.pre(!outside && !empty);
        throw error;
      }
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
