import { expect, test } from "vitest";
import { Monitor } from "../../../src/base/monitor.js";
import type { GeneratorInput } from "../../../src/mesh/generate/index.js";
import { points } from "../../support/meshes.js";
import { generate } from "./support.js";

const shape = { type: "rectangle" } as const;
const box = { type: "box" } as const;
const disc = (radius: number, x = 0.5) => ({ type: "circle" as const, center: [x, 0.5], radius });
const polygon = (...flat: number[]) => ({ type: "polygon" as const, points: points(...flat) });

const failure = (code: string, path: string, words: string) =>
  expect.objectContaining({ code, path: `mesh${path}`, message: expect.stringContaining(words) });

test.each<[GeneratorInput, string, string]>([
  [{ shape }, "", "say how fine"],
  [{ shape, count: 2.5 }, ".count", "whole number"],
  [{ shape, size: "x - 0.5" }, ".size", "must be positive"],
  [{ shape, size: "3 kg" }, ".size", "kg"],
  [{ shape: { ...shape, min: [0, 2] }, count: 9 }, ".shape.max", "y runs from 2 to 1"],
  [{ shape: polygon(0, 0, 1, 1, 1, 0, 0, 1), count: 9 }, ".shape", "crosses itself at (0.5, 0.5)"],
  [{ shape: polygon(0, 0, 1, 1, 2, 2), count: 9 }, ".shape", "no area"],
  [{ shape: { type: "polar", radius: "1 + theta" }, count: 9 }, ".shape.radius", "does not close"],
  [{ shape: { type: "polar", radius: "cos(theta)" }, count: 9 }, ".shape.radius", "must be positive"],
  [{ shape, count: 9, holes: { far: disc(0.1, 3) } }, ".holes.far", "outside the shape"],
  [{ shape, count: 9, holes: { all: disc(2) } }, ".shape", "leave nothing"],
  [{ shape, count: 9, holes: { vast: disc(1e200) } }, ".holes.vast", "Check its units"],
  [{ shape, count: 9, holes: { a: disc(0.3) }, regions: { b: disc(0.1) } }, ".regions.b", "in a hole"],
  [{ shape, count: 9, holes: { xmin: disc(0.1) } }, ".holes.xmin", "already a group"],
  [{ shape, divisions: [4, 4], holes: { a: disc(0.1) } }, ".holes.a", "leaves the lines"],
  [{ shape, divisions: [4, 4], slits: { a: points(0.25, 0.5, 0.5, 0.5) } }, ".slits.a", "one edge long"],
  [{ shape, divisions: [4, 4, 4] }, ".divisions", "takes 2 divisions"],
  [{ shape, divisions: [4, 4], count: 16 }, ".count", "one or the other"],
  [{ shape, pattern: "tetrahedron", count: 9 }, ".pattern", "need a box"],
  [{ shape, seeds: points(0.2, 0.2, 2, 2) }, ".seeds[1]", "outside"],
  [{ shape, seeds: points(0.2, 0.2, 0.5, 0.5, 0.2, 0.2) }, ".seeds[2]", "same point as seed 0"],
  [
    {
      shape: box,
      periodic: true,
      seeds: [
        [0, 0.5, 0.5],
        [1, 0.5, 0.5],
      ],
    },
    ".seeds[1]",
    "same point",
  ],
  [{ shape: box, count: 9, holes: { a: disc(0.1) } }, ".holes", "extrude"],
])("refuses %j", (input, path, words) => {
  expect(() => generate(input)).toThrow(failure("invalid", path, words));
});

test.each<[GeneratorInput, string]>([
  [{ shape, count: 1e12 }, ".count"],
  [{ shape, divisions: [1e6, 1e6] }, ".divisions"],
  [{ shape, pattern: "triangle", size: 1e-300 }, ".size"],
  [{ shape, size: "1e-6 + 1e-4*x" }, ".size"],
  [{ shape: { ...disc(1), segments: 1e9 }, count: 9 }, ".shape.segments"],
  [{ shape: box, size: 1e-4 }, ".size"],
  [{ shape: box, count: 9, relax: 1e9 }, ".relax"],
])("refuses the absurd %j at once", (input, path) => {
  expect(() => generate(input)).toThrow(failure("limit", path, "the limit is"));
});

test.each([shape, box])("a $type keeps to the caller's limit, reports progress and can be cancelled", (shape) => {
  expect(() => generate({ shape, count: 200 }, new Monitor({ maxUnknowns: 100 }))).toThrow("the limit is 100 cells");
  const controller = new AbortController();
  const monitor = new Monitor({ signal: controller.signal, onProgress: () => controller.abort() });
  expect(() => generate({ shape, count: 200 }, monitor)).toThrow(expect.objectContaining({ code: "cancelled" }));
});
