import { expect, it } from "vitest";
import { Assembler } from "../../src/form/assembler.js";
import { evaluateRecovered, recoverInner } from "../../src/form/condense.js";
import { withArena } from "../../src/kernel/load.js";
import { multiply } from "../../src/linear/sparse.js";
import { fluxForm } from "../../src/physics/element/mixed.js";
import { onCells } from "../../src/space/domain.js";
import { interpolate, linearFunction } from "../../src/space/interpolate.js";
import { mixedSlots, mixedSpace } from "../../src/space/mixed.js";
import { meshFrom } from "../support/elements.js";
import { expectWithin, failureOf } from "../support/expect.js";
import { zigzags } from "../support/meshes.js";

// Two flows side by side, each with q + ∇p = its own body force, which acts on the inner unknowns alone.
const forces = [
  [1, 2],
  [-3, 5],
];
const mesh = meshFrom(zigzags(2));
const { flux } = mixedSlots(mesh);
const { terms, stabilization } = fluxForm(
  mesh,
  [
    [1, 0],
    [0, 1],
  ],
  { factor: 1, weight: 1 },
);
const form = {
  terms: [0, 1].flatMap((component) =>
    terms.map((term) => ({ ...term, test: { ...term.test, component }, trial: { ...term.trial, component } })),
  ),
  stabilization,
};
const loads = forces.flatMap((force, component) =>
  flux.map((slot, axis) => ({ test: { ...slot, component }, coefficient: force[axis] })),
);

const withFlows = (slopes, use) =>
  withArena((arena) => {
    const space = mixedSpace(arena, mesh, { order: 1 });
    const pressures = arena.reals(2 * space.size);
    slopes.forEach((slope, component) =>
      interpolate(arena, space, { value: linearFunction(1, slope), component }, pressures),
    );
    return use(arena, new Assembler(arena, space, 2), onCells(space, undefined, { inner: true }), pressures);
  });

it("passes loads on inner unknowns to the shared ones", () =>
  withFlows(forces, (arena, assembler, over, pressures) => {
    const integrals = [{ over, matrix: () => form, vector: () => loads }];
    const product = arena.reals(assembler.size);
    multiply(arena, assembler.matrix(arena, integrals), pressures, product);
    const vector = assembler.vector(arena, integrals).toArray();
    expect(Math.max(...vector)).toBeGreaterThan(1);
    expectWithin(product.toArray(), vector, 1e-12);
  }));

it("recovers the inner unknowns of every component", () =>
  withFlows(
    [
      [4, 0],
      [1, -1],
    ],
    (arena, _, over, pressures) => {
      over.forEach(arena, (at) => {
        const recovered = recoverInner(arena, { at, forms: [form], loads }, pressures);
        const found = loads.map(({ test }) => evaluateRecovered(at, recovered, test));
        expectWithin(
          found,
          [-3, 2, -4, 6].map((value) => at.spread(value)),
          1e-12,
        );
      });
    },
  ));

it("names a cell whose inner equations are singular", async () => {
  const matrix = () => ({ terms: form.terms.slice(0, terms.length) });
  const failure = await failureOf(
    withFlows([], (arena, assembler, over) => assembler.matrix(arena, [{ over, matrix }])),
  );
  expect(failure.code).toBe("singular");
  expect(failure.message).toMatch(/cell 0/);
});
