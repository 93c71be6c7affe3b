import { expect, it } from "vitest";
import { createScope } from "../../src/expression/scope.js";
import { faceMeasures } from "../../src/mesh/geometry.js";
import { selectBoundary, selectCells, type Selector } from "../../src/mesh/select.js";
import { bricks, grid, inline, load, sumOver } from "./loading.js";

const scope = createScope();
const groups = {
  left: { cells: [0] },
  right: { cells: [1] },
  middle: { faces: [[4, 1]] },
  nodes: { vertices: [0, 1, 2, 4] },
};
const pair = await load({ ...inline("0 0, 1 0, 2 0, 0 1, 1 1, 2 1", "0 1 4 3, 1 2 5 4"), groups });
const cells = (selector?: Selector) => [...selectCells(pair, selector, scope, ["in"])];
const boundary = (selector?: Selector) => selectBoundary(pair, selector, scope, ["on"]);

it("selects cells by name and by their centers", () => {
  expect([cells(), cells("right"), cells(["right", "left", "right"]), cells({ where: "x < 1" })]).toEqual([
    [0, 1],
    [1],
    [0, 1],
    [0],
  ]);
});

it("selects faces and vertices", () => {
  expect(boundary().faces).toHaveLength(6);
  expect(boundary({ where: "x <= 1" }).faces).toHaveLength(3);
  expect(boundary({ where: "x <= 1" }).vertices).toHaveLength(0);
  expect([...boundary("middle").faces]).toEqual([1]);
  expect(boundary({ point: ["4/2", 1] })).toEqual({ faces: new Int32Array(), vertices: Int32Array.of(5) });
});

it("takes a group of vertices for the boundary faces between them too", () => {
  expect(boundary("nodes").faces).toEqual(boundary({ where: "y == 0" }).faces);
  expect([...boundary("nodes").vertices]).toEqual([0, 1, 2, 4]);
});

it.each([1e-6, 1, 1e6])("allows for round-off at the scale %d", async (size) => {
  const far = await load(grid(7, 3, [1e5 * size, 0], [(1e5 + 0.1 + 0.2) * size, size]));
  const { faces } = selectBoundary(far, { where: `x == ${100000.3 * size}` }, scope, []);
  expect(sumOver(faceMeasures(far), faces) / size).toBeCloseTo(1, 12);
});

it("selects the side of a box", async () => {
  const box = await load(bricks(3, 3, 3));
  expect(selectBoundary(box, { where: "z == 1" }, scope, []).faces).toEqual(box.groups.get("zmax")!.faces);
});

it("says what is wrong, and lists the groups", () => {
  expect(() => cells(["left", "rihgt"])).toThrow(
    /in\[1\]: there is no group "rihgt". Did you mean "right"\? .*"middle" \(faces\)/,
  );
  expect(() => cells("middle")).toThrow('needs cells, but the group "middle" has none');
  expect(() => cells({ where: "x > 2" })).toThrow(/reaches from \(0, 0\) to \(2, 1\). The groups/);
  expect(() => cells({ point: [0, 0] })).toThrow("needs cells");
  expect(() => boundary("left")).toThrow("needs faces or vertices");
  expect(() => boundary("x == 0")).toThrow('{ where: "x == 0" }');
  expect(() => boundary({ where: "x + y == 0" })).toThrow("{ point: [0, 0] }");
  expect(() => boundary({ point: [0.9, 0] })).toThrow("The nearest is at [1, 0]");
  expect(() => boundary({ point: [0, 0, 0] })).toThrow("has 2 coordinates");
});
