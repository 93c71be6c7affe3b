import { describe, expect, test } from "vitest";
import { writeMeshSvg, writeSvg } from "../../../src/formats/picture/index.js";
import { atNodes, surfaceOf } from "../../../src/formats/picture/surface.js";
import { madeUpResult, vertexField } from "../../support/results.js";
import { areaOf, cubes, elementsOf, imageOf, notchedSquare, squares, textsOf } from "./support.js";

const draw = (mesh, formula) => writeSvg(madeUpResult(mesh, { fields: { u: vertexField(mesh, formula) } }));

/** The share of the body that lies above each level. */
function bandShares(svg: string) {
  const filled = elementsOf(svg).filter(({ name, attributes }) => name === "path" && attributes.fill !== "none");
  return filled.map(({ attributes }) => areaOf(attributes.d) / areaOf(filled[0].attributes.d));
}

describe("contours", () => {
  test("of a linear field are straight through a non-convex cell", () => {
    const shares = bandShares(draw(notchedSquare(), (x) => x));
    expect(shares).toHaveLength(20);
    shares.forEach((share, band) => expect(share).toBeCloseTo(1 - band / 20, 3));
  });

  test("of a bowl leave round holes", () => {
    const shares = bandShares(draw(squares(40), (x, y) => (x - 0.5) ** 2 + (y - 0.5) ** 2));
    for (const band of [2, 6, 12]) expect(shares[band]).toBeCloseTo(1 - Math.PI * 0.02 * band, 2);
  });

  test.each([
    [1e-6, 0],
    [1, 1e5],
    [1e6, -1e6],
  ])("are the same on a square of side %d at %d", (size, origin) => {
    const shares = bandShares(draw(squares(3, size, origin), (x) => (1e-12 * (x - origin)) / size));
    expect(shares[10]).toBeCloseTo(0.5, 3);
  });

  test.each([0, 300])("do not show the round-off of a uniform %d", (value) => {
    const svg = draw(squares(4), (x) => value * (1 + 1e-15 * x));
    expect(bandShares(svg)).toEqual([1]);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["uniform", String(value)]));
  });
});

test("the color bar states the extremes to enough digits to tell them apart", () => {
  expect(textsOf(draw(squares(2), (x) => 300 + x / 1000))).toEqual(expect.arrayContaining(["min 300", "max 300.001"]));
});

test("a field on cells gives each cell its color", () => {
  const u = { location: "cell" as const, components: 1, values: Float64Array.of(1, 5) };
  const shares = bandShares(writeSvg(madeUpResult(notchedSquare(), { fields: { u } })));
  expect(shares).toEqual([1, expect.closeTo(0.48 / 0.52, 3)]);
});

test("a fine mesh makes a small file, with its low values dark and its high values yellow", () => {
  const svg = draw(squares(150), (_, y) => y);
  expect(svg.length).toBeLessThan(100_000);
  const pixel = imageOf(svg);
  expect([pixel(0.5, 0.99), pixel(0.5, 0.01)]).toEqual([
    [68, 1, 84, 255],
    [253, 231, 37, 255],
  ]);
});

test("near cells of a 3D mesh hide far ones", () => {
  const u = { location: "cell" as const, components: 1, values: Float64Array.of(1, 0) };
  const pixel = imageOf(writeSvg(madeUpResult(cubes(2), { fields: { u } })));
  const [near, far, outside] = [pixel(0.4, 0.55), pixel(0.9, 0.4), pixel(0.02, 0.02)];
  expect(near[1]).toBeGreaterThan(150);
  expect([far[1] < 5, far[3], outside[3]]).toEqual([true, 255, 0]);
});

test.each([0, 1])("the surface of cube %d alone is closed and faces outward", (kept) => {
  const mesh = cubes(2);
  const surface = surfaceOf(mesh, (cell) => cell === kept);
  const nodes = atNodes(surface, mesh.coordinates, 3);
  let volume = 0;
  for (let k = 0; k < surface.triangles.length; k += 3) {
    const [a, b, c] = surface.triangles.slice(k, k + 3).map((node) => nodes.subarray(3 * node));
    volume += (((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) * -(a[1] + b[1] + c[1])) / 6;
  }
  expect(volume).toBeCloseTo(1, 12);
});

test.each([
  [7e-5, "Shape: deformation × 1000"],
  [0.4, "Shape: deformed to true scale"],
  [0, "Shape: deformed to true scale"],
])("a displacement of %d states its scale", (size, statement) => {
  const mesh = squares(2);
  const fields = { displacement: { ...vertexField(mesh, (x) => [0, size * x]), unit: "m" } };
  expect(textsOf(writeSvg(madeUpResult(mesh, { fields })))).toEqual(
    expect.arrayContaining([statement, "|displacement| (m)"]),
  );
});

test("each mode is named by its frequency, load factor or eigenvalue", () => {
  const mesh = squares(3);
  const mode = { eigenvalue: 19.739208, residual: 0, probes: {}, fields: { u: vertexField(mesh, (x) => x - 0.5) } };
  const texts = textsOf(
    writeSvg(madeUpResult(mesh, { units: "SI", modes: [{ ...mode, hz: 50.125 }, { ...mode, loadFactor: -2 }, mode] })),
  );
  expect(texts.slice(2, 8)).toEqual(["Mode 1", "50.125 Hz", "Mode 2", "load factor -2", "Mode 3", "λ = 19.7392"]);
});

test("names stay text", () => {
  const name = '<script>"é"&</script>';
  const mesh = notchedSquare(`${name}\u0001`);
  expect(textsOf(writeMeshSvg(mesh))).toEqual(expect.arrayContaining([`${name}\ufffd`, "left", "corner"]));
  expect(textsOf(writeSvg(madeUpResult(mesh, { fields: { [name]: vertexField(mesh, (x) => x) } })))).toContain(name);
});
