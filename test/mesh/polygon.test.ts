import fc from "fast-check";
import { expect, it } from "vitest";
import { totalMeasure } from "../../src/mesh/geometry.js";
import { selfCrossing, triangulate, turn } from "../../src/mesh/polygon.js";
import { boundaryMeasure, expectSound, load } from "./loading.js";

type Point = [number, number];

const side = (a: Point, b: Point, c: Point) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const liesOn = (a: Point, b: Point, c: Point) =>
  side(a, b, c) === 0 && (c[0] - a[0]) * (c[0] - b[0]) + (c[1] - a[1]) * (c[1] - b[1]) <= 0;
const cross = (a: Point, b: Point, c: Point, d: Point) =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

/** Exact, since the coordinates are small whole numbers. */
function isSimple(points: Point[]) {
  const edges = points.map((point, k) => [point, points[(k + 1) % points.length]]);
  return edges.every(([a, b]) =>
    edges.every(([c, d]) => !cross(a, b, c, d) && (c === a || c === b || !liesOn(a, b, c))),
  );
}

/** Reverses the stretch between two crossing edges until none cross, which leaves a winding polygon. */
function untangled(points: Point[]): Point[] {
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 2; j < points.length; j++) {
      if (!cross(points[i], points[i + 1], points[j], points[(j + 1) % points.length])) continue;
      return untangled([...points.slice(0, i + 1), ...points.slice(i + 1, j + 1).reverse(), ...points.slice(j + 1)]);
    }
  }
  return points;
}

const coordinate = fc.noBias(fc.nat(7));
const loops = (minLength: number) =>
  fc.uniqueArray(fc.tuple(coordinate, coordinate), { minLength, maxLength: 3 * minLength, selector: String });
const polygons = loops(6).map(untangled).filter(isSimple);

it("tells simple polygons from the rest, as exact arithmetic does", () => {
  const property = fc.property(
    fc.oneof(loops(4), loops(4).map(untangled)),
    (points) =>
      selfCrossing(
        points.flat().map((x) => 0.1 * x + 7),
        1e-14,
      ) <
        0 ===
      isSimple(points),
  );
  fc.assert(property, { seed: 5, numRuns: 500 });
});

it("triangulates and refines any simple polygon, with vertices on straight sides too", async () => {
  const property = fc.asyncProperty(polygons, async (vertices) => {
    const input = { vertices, cells: [vertices.map((_, k) => k)] };
    const [mesh, finer] = [await load(input), await load({ ...input, refine: 2 })];
    const points = [...mesh.cellVertices.items].flatMap((vertex) => vertices[vertex]);
    const areas = triangulate(points).map(([a, b, c]) => turn(points, a, b, c) / 2);
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas).toHaveLength(vertices.length - 2);
    expect([totalMeasure(finer), boundaryMeasure(finer)]).toEqual([
      expect.closeTo(totalMeasure(mesh), 11),
      expect.closeTo(boundaryMeasure(mesh), 11),
    ]);
    expectSound(finer);
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});
