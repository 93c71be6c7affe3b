import { expect, it } from "vitest";
import { solve } from "../../../src/index.js";

const shape = { type: "circle", center: [0, 0], radius: 1, segments: 12 };
const disk = { physics: "diffusion", source: 4, boundary: [{ value: 0 }], probes: { top: { at: [0, 0] } } };

it.each(["voronoi", "triangle"])("rounds off a circle of few segments, meshed as %s", async (pattern) => {
  const mesh = { shape, pattern, count: 30 };
  const first = await solve({ ...disk, mesh, adapt: { until: { steps: 1 } } });
  expect(first.mesh.measure).toBeCloseTo(3, 12);
  const last = await solve({ ...disk, mesh, adapt: { mark: { fraction: 1 }, until: { steps: 4 } } });
  expect(last.mesh.measure).toBeCloseTo(Math.PI, 2);
  expect(last.probes.top).toBeCloseTo(1, 2);
});

it("keeps the segments under mesh.refine", async () => {
  const { mesh } = await solve({ ...disk, mesh: { shape, pattern: "voronoi", count: 30, refine: 1 } });
  expect(mesh.measure).toBeCloseTo(3, 12);
});
