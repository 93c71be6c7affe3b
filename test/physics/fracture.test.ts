import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { fractureModel } from "../../src/physics/fracture/model.js";
import { brittleSteel, coarse, crackOf, pulledPlate, slitSquare, stages } from "../support/cracks.js";
import { expectRelative, expectWithin, failureOf } from "../support/expect.js";
import { expectConsistentTangent, rectangle, withResponse } from "../support/paths.js";

const elements = [{}, { hybrid: true }, { stabilization: "trace" }];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("the law", () => {
  const damaged = (arena, mesh, input, scope) => {
    const model = fractureModel(arena, mesh, input, scope);
    model.setDamage(model.damage.toArray().map((_, i) => Math.sin(i) ** 2));
    return model;
  };
  const meshes = [
    rectangle([1, 1], "voronoi", 10),
    rectangle([1, 1], "nonconvex", [2, 2]),
    rectangle([1, 1], "grid", [2, 2], { map: ["x + 0.3*x*y", "y"], refine: { in: { point: [0, 0] } } }),
  ];

  it.each(elements)("has a tangent that equals central differences, with the space %j", async (space) => {
    for (const mesh of meshes) {
      await withResponse(
        damaged,
        { plane: "strain", thickness: 3, mesh, space, material: brittleSteel },
        (response) => {
          const strained = ["0.01*x + 0.012*y", "-0.004*y"];
          for (const noise of [0, 0.01]) expectConsistentTangent(response, response.valuesOf(strained, noise));
        },
      );
    }
  });

  it("gives a hybrid quadrilateral the stiffness of the bilinear element", async () => {
    const vertices = [[0, 0], [2, 0], [1.5, 1], [0.2, 1.4]]; // prettier-ignore
    const material = { ...brittleSteel, young: 2, poisson: 0 };
    const problem = { plane: "strain", mesh: { vertices, cells: [[0, 1, 2, 3]] }, space: { hybrid: true }, material };
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]]; // prettier-ignore
    // The force along x on the first vertex, when it alone moves along x: ∫ 2 (∂N/∂x)² + (∂N/∂y)².
    let wanted = 0;
    for (const [u, v] of corners.map((corner) => corner.map((sign) => sign / Math.sqrt(3)))) {
      const slopes = corners.map(([a, b]) => [(a * (1 + b * v)) / 4, (b * (1 + a * u)) / 4]);
      const [[xu, xv], [yu, yv]] = [0, 1].map((axis) =>
        [0, 1].map((along) => slopes.reduce((sum, slope, i) => sum + slope[along] * vertices[i][axis], 0)),
      );
      const [nu, nv] = slopes[0];
      wanted += (2 * (yv * nu - yu * nv) ** 2 + (xu * nv - xv * nu) ** 2) / (xu * yv - xv * yu);
    }
    await withResponse(fractureModel, problem, ({ forcesAt }) =>
      expectRelative(forcesAt([1, 0, 0, 0, 0, 0, 0, 0])[0], wanted, 1e-12),
    );
  });
});

describe("a coarse slit plate", () => {
  it("never lowers its history, and closes its crack under compression", async () => {
    const analysis = { ...stages([1e-4, 1], [0.015, 6], [0, 2], [-1e-4, 1]), saveEvery: 1 };
    const result = await solve(pulledPlate(slitSquare(8), analysis, coarse));
    const histories = result.steps.map(({ fields }) => fields.history.values);
    histories.slice(1).forEach((values, step) => expect(values.every((h, i) => h >= histories[step][i])).toBe(true));
    const forces = result.steps.map(({ probes }) => probes.force[1]);
    expect(forces[6] / 0.015).toBeLessThan((0.05 * forces[0]) / 1e-4);
    // Broken material that is free to spread keeps 1 − ν of its stiffness in compression.
    expect(-forces.at(-1)).toBeGreaterThan(0.7 * forces[0]);
    expect(result.warnings).toEqual([]);
  });

  it("stores or spends the work done on it, while the crack is stable", async () => {
    const { steps } = await solve(pulledPlate(slitSquare(8), stages([4e-3, 16]), { ...coarse, thickness: 5 }));
    const { work, strainEnergy, crackEnergy } = steps.at(-1);
    expect(crackEnergy).toBeGreaterThan(0.05 * work);
    expectRelative(strainEnergy + crackEnergy, work, 2e-3);
  });

  it.each(["vertices", "center"])(
    "sums the work of its reactions across refinements, marked by %s",
    async (indicator) => {
      const adapt = { indicator, threshold: 0.1 };
      const { steps } = await solve(pulledPlate(slitSquare(4), stages([4e-3, 4]), { ...coarse, adapt }));
      expect(steps.at(-1).cells).toBeGreaterThan(steps[0].cells);
      const forces = steps.map(({ probes }) => probes.force[1]);
      expectRelative(steps.at(-1).work, 1e-3 * (forces[0] + forces[1] + forces[2] + forces[3] / 2), 1e-5);
    },
  );

  it("takes one pass a step if asked, and then converges to the iterated force", async () => {
    const run = (steps, more) => solve(pulledPlate(slitSquare(8), { ...stages([4e-3, steps]), ...more }, coarse));
    const [iterated, ...single] = [await run(1, { damageTolerance: 1e-7 })];
    for (const steps of [10, 40]) single.push(await run(steps, { coupling: "single-pass" }));
    expect(single[1].steps.every(({ passes }) => passes === 1)).toBe(true);
    const [first, second] = single.map(({ probes }) => probes.force[1] - iterated.probes.force[1]);
    expect(second).toBeGreaterThan(0);
    expect(second).toBeLessThan(first / 3);
  });

  it("is the same on doubled vertices, on a glued patch and on a refined mesh", async () => {
    const block = (min, max, divisions) => ({ shape: { type: "rectangle", min, max }, divisions });
    const fine = { ...block([0, 0.25], [1, 0.75], [8, 4]), slits: slitSquare(1).slits };
    const glued = { glue: [block([0, 0], [1, 0.25], [4, 1]), fine, block([0, 0.75], [1, 1], [4, 1])] };
    const run = (mesh) =>
      solve({
        ...pulledPlate(mesh, stages([4e-3, 2]), coarse),
        boundary: [
          { on: { where: "y == 0" }, displacement: [0, 0] },
          { on: { where: "y == 1" }, displacement: [0, 1] },
        ],
        probes: { force: { of: "reaction", on: { where: "y == 1" } } },
      });
    const refined = await run(slitSquare(4, { refine: { in: { where: "abs(y - 0.5) < 0.25" } } }));
    const { coordinates, cellVertices } = refined.geometry;
    const { offsets, items } = cellVertices;
    const inline = {
      vertices: Array.from({ length: coordinates.length / 2 }, (_, i) => [...coordinates.subarray(2 * i, 2 * i + 2)]),
      cells: Array.from(offsets.subarray(1), (end, i) => [...items.subarray(offsets[i], end)]),
    };
    for (const mesh of [glued, inline])
      expectRelative((await run(mesh)).probes.force[1], refined.probes.force[1], 1e-4);
  });

  it("follows a force beyond its peak when the opening steers", async () => {
    const problem = pulledPlate(
      slitSquare(8),
      { ...stages([0.024, 4]), control: "displacement", monitor: "lift" },
      coarse,
    );
    problem.boundary[1] = { on: "ymax", traction: [0, 1] };
    const { steps } = await solve({ ...problem, probes: { lift: { of: "displacement.y", at: [0, 1] } } });
    expectWithin(steps.at(-1).probes.lift, 0.024, 1e-12);
    expect(steps.at(-1).factor).toBeLessThan(steps.at(-2).factor);
  });

  it("stops, with its steps, under a force that it cannot carry", async () => {
    const problem = pulledPlate(slitSquare(4), stages([0.1, 2], [2, 1]), {
      material: { ...brittleSteel, lengthScale: 0.25 },
    });
    problem.boundary[1] = { on: "ymax", traction: [0, 1] };
    const { code, message, partial } = await failureOf(solve(problem));
    expect(code).toBe("no-convergence");
    expect(message).toMatch(/stops at the factor 0\.[12].*prescribe a displacement/);
    expect(partial.steps).toHaveLength(2);
    expect(crackOf(partial)[0]).toEqual([]);
  });

  it("warns of cells that are too large, and of passes that run out", async () => {
    expect(codesOf(await solve(pulledPlate(slitSquare(4), stages([0.02, 1]))))).toEqual(["coarse-crack"]);
    const hurried = pulledPlate(slitSquare(8), { ...stages([5e-3, 1]), maxPasses: 2 }, coarse);
    expect(codesOf(await solve(hurried))).toEqual(["unsettled-damage"]);
  });
});

it("carries the history to a finer mesh", async () => {
  const square = (left) => ({ shape: { type: "rectangle", min: [left, 0], max: [left + 1, 1] }, divisions: [1, 1] });
  const { steps } = await solve({
    physics: "fracture",
    plane: "strain",
    mesh: { glue: [square(0), square(2)] },
    material: { young: 2, poisson: 0, toughness: 1, lengthScale: 1 },
    // The left square is stretched and let go. Then the right one is stretched further, and is refined.
    boundary: [{ displacement: ["x < 1.5 ? 0.2*x*(t == 1) : x*(t == 2)/4", 0] }],
    probes: { left: { of: "damage", at: [0.3, 0.6] }, right: { of: "damage", at: [2.3, 0.6] } },
    analysis: stages([2, 2], [3, 1]),
    adapt: { threshold: 0.1, levels: 1 },
  });
  const damageAt = (strain) => (2 * strain ** 2) / (2 * strain ** 2 + 1);
  expect(steps.map(({ cells }) => cells)).toEqual([2, 5, 5]);
  expectWithin(Object.values(steps[2].probes), [damageAt(0.2), damageAt(0.5)], 1e-9);
});

it.each([
  [{ plane: "stress" }, "plane"],
  [{ mesh: rectangle([1, 1, 1], "grid", [1, 1, 1]) }, "mesh"],
  [{ space: { order: 2 } }, "space.order"],
  [{ space: { factor: 2 } }, "space.factor"],
  [{ material: { ...brittleSteel, lengthScale: 0 } }, "material.lengthScale"],
  [{ boundary: [{ displacement: [0, 0], damage: "2*x" }] }, "boundary[0].damage"],
  [{ boundary: [{ displacement: [0, 0], damage: "t" }] }, "boundary[0].damage"],
  [{ analysis: { type: "path", control: "arc-length" } }, "analysis.control"],
  [{ analysis: { type: "path", coupling: "single-pass", maxPasses: 3 } }, "analysis.maxPasses"],
  [{ adapt: { estimator: "residual" } }, "adapt.estimator"],
])("refuses %j", async (change, path) => {
  const error = await failureOf(solve({ ...pulledPlate(slitSquare(2), stages([1e-3, 1])), ...change }));
  expect([error.code, error.path]).toEqual(["invalid", path]);
});
