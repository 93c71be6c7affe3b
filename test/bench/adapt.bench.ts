// An adaptive run on the L-shape, against one assembly and solve on its last mesh.
import { solve } from "../../src/index.js";
import { checkError, cpuSeconds, runInChild, type Benchmark, type Comparison } from "./harness.js";

const problem = {
  physics: "diffusion" as const,
  mesh: {
    vertices: [
      [-1, -1],
      [0, -1],
      [-1, 0],
      [0, 0],
      [1, 0],
      [-1, 1],
      [0, 1],
      [1, 1],
    ],
    cells: [
      [0, 1, 3, 2],
      [2, 3, 6, 5],
      [3, 4, 7, 6],
    ],
    refine: 2,
  },
  boundary: [{ value: "(x^2 + y^2)^(1/3) * sin(pi/2 + 2/3 * atan2(-x - y, y - x))" }],
};

type Estimator = "residual" | "recovery" | "averaging" | "anisotropic" | null;

export async function timeRun(estimator: Estimator, unknowns: number) {
  const adapt = {
    estimator: estimator ?? undefined,
    mark: { rule: "bulk" as const, fraction: 0.5 },
    until: { unknowns },
  };
  // The last solve cannot but be warm, so the run is timed a second time too.
  const first = cpuSeconds();
  await solve({ ...problem, adapt }, { threads: 1 });
  const start = cpuSeconds();
  const { steps = [], geometry, timings } = await solve({ ...problem, adapt }, { threads: 1 });
  const middle = cpuSeconds();
  const last = await solve({ ...problem, mesh: geometry, probes: { value: { at: [0.5, 0.5] } } }, { threads: 1 });
  const solving = ({ assemble, solve, total }: typeof timings) => (assemble + solve) / total;
  return {
    coldRun: start - first,
    run: middle - start,
    lastSolve: (cpuSeconds() - middle) * solving(last.timings),
    microsecondsEach:
      (1e6 * (middle - start) * (1 - solving(timings))) / steps.reduce((sum, step) => sum + (step.unknowns ?? 0), 0),
    error: Math.abs(Number(last.probes.value) - 0.5 ** (1 / 3) / 2),
  };
}

function compare(estimator: Estimator, target?: number): Comparison[] {
  const [large, small] = [200_000, 50_000].map(
    (unknowns) => runInChild(import.meta.url, timeRun, estimator, unknowns).result,
  );
  checkError("polyvem", large.error, 1e-4);
  return [
    { measure: "cold run, s", ours: large.coldRun, peer: large.lastSolve, peerName: "its last solve, warm" },
    { measure: "warm run, s", ours: large.run, peer: large.lastSolve, peerName: "its last solve", target },
    // All but assembling and solving, for each unknown of each step. It stays level if it grows linearly.
    {
      measure: "the rest, µs each",
      ours: large.microsecondsEach,
      peer: small.microsecondsEach,
      peerName: "a quarter the size",
      target: 1.2,
    },
  ];
}

export default {
  packages: [],
  cases: {
    "200,000 unknowns, residual": () => compare("residual", 8),
    "200,000 unknowns, default estimator": () => compare(null),
    "200,000 unknowns, anisotropic": () => compare("anisotropic"),
  },
} satisfies Benchmark;
