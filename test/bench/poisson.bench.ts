// Poisson's equation on the unit square, from the start of the process to its end, against FreeFem++.
import { writeFileSync } from "node:fs";
import { checkError, runProcess, workFolder, type Benchmark, type Comparison } from "./harness.js";

interface Answer {
  unknowns: number;
  probes: { center: number };
}

interface Targets {
  /** Ratios to FreeFem++. */
  time?: number;
  memory?: number;
  /** A bound of its own. */
  mebibytes?: number;
}

/** Compares on about side² unknowns. The solution is sin πx sin πy, which is 1 at the center. */
function compare(pattern: "grid" | "voronoi", side: number, order: number, targets: Targets): Comparison[] {
  const divisions = side / order;
  const cells = pattern === "grid" ? { divisions: [divisions, divisions] } : { count: divisions ** 2 / 2 };
  const file = `${workFolder}/poisson.json`;
  const problem = {
    physics: "diffusion",
    mesh: { shape: { type: "rectangle" }, pattern, ...cells },
    space: { order },
    material: { conductivity: 1 },
    source: "2 * pi^2 * sin(pi * x) * sin(pi * y)",
    boundary: [{ on: ["xmin", "xmax", "ymin", "ymax"], value: 0 }],
    probes: { center: { at: [0.5, 0.5] } },
  };
  writeFileSync(file, JSON.stringify(problem));
  const ours = runProcess<Answer>(process.execPath, ["dist/cli.js", "solve", file, "--json", "--threads", 1]);
  const peer = runProcess<Answer>("FreeFem++-nw", ["-v", 0, "test/bench/peers/poisson.edp", divisions, order]);
  const peerName = `FreeFem++ P${order}`;
  for (const [who, { result }] of [
    ["polyvem", ours],
    [peerName, peer],
  ] as const) {
    checkError(who, Math.abs(result.probes.center - 1), 30 / side ** (order + 1));
    checkError(`The size of ${who}'s problem`, Math.abs(result.unknowns / side ** 2 - 1), 0.01);
  }
  const memoryTarget = targets.mebibytes === undefined ? targets.memory : targets.mebibytes / peer.mebibytes;
  return [
    { measure: "process, s", ours: ours.seconds, peer: peer.seconds, peerName, target: targets.time },
    { measure: "process, MiB", ours: ours.mebibytes, peer: peer.mebibytes, peerName, target: memoryTarget },
  ];
}

export default {
  packages: ["freefem++"],
  cases: {
    "250,000 unknowns, order 1, grid": () => compare("grid", 500, 1, { time: 1, mebibytes: 400 }),
    "1,000,000 unknowns, order 1, grid": () => compare("grid", 1000, 1, { time: 1 / 4, memory: 1 }),
    "1,000,000 unknowns, order 2, grid": () => compare("grid", 1000, 2, { time: 1 / 3 }),
    // FreeFem++ keeps its grid, so these also show the cost of making a Voronoi mesh.
    "250,000 unknowns, order 1, Voronoi": () => compare("voronoi", 500, 1, {}),
    "1,000,000 unknowns, order 1, Voronoi": () => compare("voronoi", 1000, 1, {}),
  },
} satisfies Benchmark;
