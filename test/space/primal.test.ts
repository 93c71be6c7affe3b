import { expect, it } from "vitest";
import { createScope } from "../../src/expression/scope.js";
import { termsOf } from "../../src/form/form.js";
import { integrate } from "../../src/form/samples.js";
import { withArena } from "../../src/kernel/load.js";
import { primalSpace } from "../../src/space/primal.js";
import { onCells } from "../../src/space/domain.js";
import { interpolate } from "../../src/space/interpolate.js";
import { axesOf, derivativeOf, valueOf } from "../../src/space/space.js";
import { denseMatrix, meshFrom } from "../support/elements.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { chevrons, moved, prisms, squares, triangles, zigzags } from "../support/meshes.js";

const expression = (text) => createScope().coefficient(text, undefined, []);
const sheared = (mesh) => moved(mesh, ([x, y, z]) => [x + 0.3 * y + 0.1 * z, y - 0.2 * z, z + 0.4 * x]);

it.each([
  ["triangles", triangles(2)],
  ["zigzags", zigzags(2)],
  ["prisms", sheared(prisms(zigzags(2), 2))],
])("the closed form of order 1 equals the general routine on %s", (_, inline) =>
  withArena((arena) => {
    const [closed, general] = [true, false].map((closedForm) => {
      const space = primalSpace(arena, meshFrom(inline), { order: 1, closedForm });
      const slots = [valueOf(), ...axesOf(space.mesh).map((axis) => derivativeOf(axis))];
      const terms = termsOf(
        slots,
        slots.map((_, i) => slots.map((_, j) => 1 + i + 3 * j)),
      );
      const form = { terms, stabilization: { factor: 2, weight: 1, power: 1 } };
      return denseMatrix(arena, space, [{ over: onCells(space), matrix: () => form }]).to1DArray();
    });
    expectWithin(closed, general, 1e-12);
  }),
);

it.each([
  [3, "orthonormal", zigzags(2)],
  [4, "monomial", zigzags(2)],
  [3, "orthonormal", sheared(prisms(chevrons(2), 1))],
  [3, "monomial", sheared(prisms(chevrons(2), 1))],
])("order %i with %s moments reproduces a cubic and its derivative", (order, moments, inline) =>
  withArena((arena) => {
    const space = primalSpace(arena, meshFrom(inline), { order, moments });
    const [cubic, field] = [expression("x^2*y - 2*y^3 + x*y*z + z^2 + 1"), arena.reals(2 * space.size)];
    interpolate(arena, space, { value: cubic, component: 1 }, field);
    for (const gradient of ["elliptic", "l2"]) {
      onCells(space, undefined, { gradient, points: 2 }).forEach(arena, (at) => {
        expectWithin(at.evaluate(field, valueOf(1)), at.sample(cubic), 1e-11);
        expectWithin(at.evaluate(field, derivativeOf(1, 1)), at.sample(cubic.derivative("y")), 1e-10);
      });
    }
  }),
);

it.each([
  ["polygons", chevrons(100), "x*y + y^2", 1 / 4 + 1 / 3],
  ["polyhedra", prisms(squares(22), 22), "x*z + y^2", 1 / 4 + 1 / 3],
])("the few points that a large mesh of %s gets are exact to degree 2", (_, inline, quadratic, expected) =>
  withArena((arena) => {
    const space = primalSpace(arena, meshFrom(inline), { order: 1 });
    let [integral, count] = [0, 0];
    onCells(space).forEach(arena, (at) => {
      integral += integrate(at.weights, at.sample(expression(quadratic)));
      count += at.count;
    });
    expectRelative(integral, expected, 1e-12);
    if (space.mesh.dimension === 3) expect(count).toBe(4 * 22 ** 3);
  }),
);

it("a kept domain gives the same matrix at every visit", () =>
  withArena((arena) => {
    const space = primalSpace(arena, meshFrom(chevrons(6)), { order: 3 });
    const matrix = (at) => ({ terms: termsOf([derivativeOf(0)], [[at.sample(expression("1 + x"))]]) });
    const fresh = denseMatrix(arena, space, [{ over: onCells(space), matrix }]);
    const kept = onCells(space).keep(arena);
    for (let visit = 0; visit < 2; visit++) expect(denseMatrix(arena, space, [{ over: kept, matrix }])).toEqual(fresh);
  }));
