// A sweep on two cores against the same on one, by the clock.
import { writeFileSync } from "node:fs";
import { type Benchmark, checkError, runProcess, workFolder } from "./harness.js";

const runs = 40;
const problem = {
  physics: "diffusion",
  mesh: { shape: { type: "rectangle" }, pattern: "voronoi", count: 10_000 },
  space: { order: 2 },
  source: 12,
  boundary: [{ on: ["xmin", "xmax"], value: 0 }],
  probes: { mean: { reduce: "mean" } },
  sweep: { "mesh.seed": { from: 1, to: runs } },
};

function secondsOn(threads: number) {
  const file = `${workFolder}/sweep.json`;
  writeFileSync(file, JSON.stringify(problem));
  // Pinned, since V8 would otherwise compile and collect on a core that the run is not meant to have.
  const command = [process.execPath, "dist/cli.js", "solve", file, "--json", "--threads", threads];
  const { result, wallSeconds } = runProcess("taskset", ["--cpu-list", `0-${threads - 1}`, ...command]);
  checkError("polyvem", Math.abs(result.statistics.mean.probes.mean - 1) + runs - result.statistics.count, 1e-8);
  return wallSeconds;
}

export default {
  packages: [],
  cases: {
    "40 seeds on two cores": () => [
      { measure: "wall time, s", ours: secondsOn(2), peer: secondsOn(1), peerName: "one core", target: 1 / 1.7 },
    ],
  },
} satisfies Benchmark;
