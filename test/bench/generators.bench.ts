// Mesh generation against its budgets, and against itself at a tenth of the size.
import { Monitor } from "../../src/base/monitor.js";
import { createScope } from "../../src/expression/scope.js";
import { type GeneratorInput, generateMesh } from "../../src/mesh/generate/index.js";
import { totalMeasure } from "../../src/mesh/geometry.js";
import { type Benchmark, checkError, type Comparison, cpuSeconds, runInChild } from "./harness.js";

export function timeGenerator(input: GeneratorInput) {
  const started = cpuSeconds();
  const mesh = generateMesh(input, createScope(), new Monitor(), []);
  return { seconds: cpuSeconds() - started, measure: totalMeasure(mesh) };
}

/** Each input fills the unit square or cube. */
function run(input: GeneratorInput) {
  const { result, mebibytes } = runInChild(import.meta.url, timeGenerator, input);
  checkError("polyvem", Math.abs(result.measure - 1), 1e-10);
  return { seconds: result.seconds, mebibytes };
}

function scaling(input: GeneratorInput, count: number, budget: number): Comparison[] {
  const [small, large] = [run({ ...input, count }), run({ ...input, count: 10 * count })];
  return [
    { measure: "time, s", ours: small.seconds, peer: budget, peerName: "budget", target: 1 },
    { measure: "ten times the cells, s", ours: large.seconds, peer: small.seconds, peerName: "itself", target: 13 },
    {
      measure: "ten times the cells, MiB",
      ours: large.mebibytes,
      peer: small.mebibytes,
      peerName: "itself",
      target: 11,
    },
  ];
}

export default {
  packages: [],
  cases: {
    "100,000 relaxed polygons": () => scaling({ shape: { type: "rectangle" } }, 100_000, 5),
    "10,000 relaxed polyhedra": () => scaling({ shape: { type: "box" } }, 10_000, 3),
  },
} satisfies Benchmark;
