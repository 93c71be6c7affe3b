// The cost of a Newton iteration against a linear solve of the same body, and memory against the number of steps.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { solve } from "../../src/index.js";
import { checkError, cpuSeconds, runInChild, type Benchmark, type Comparison } from "./harness.js";

/** Cook's panel. At the factor 1 fine meshes lift its corner by 9.96 in rubber. */
function panel(physics: string, side: number, analysis?: object) {
  return {
    physics,
    plane: "strain",
    mesh: {
      shape: { type: "rectangle" },
      pattern: "grid",
      divisions: [side, side],
      map: ["48*x", "44*x + (44 - 28*x)*y"],
    },
    material: { lambda: 100, shear: 40 },
    boundary: [
      { on: "xmin", displacement: [0, 0] },
      { on: "xmax", traction: [0, 4] },
    ],
    probes: { tip: { of: "displacement.y", at: [48, 60] } },
    analysis,
  };
}

/** Without a path, the linear solve. The time leaves out the mesh. */
export async function timePanel(physics: string, side: number, to?: number, steps?: number) {
  const analysis = to === undefined ? undefined : { type: "path", stages: [{ to, steps }] };
  const started = cpuSeconds();
  const result = await solve(panel(physics, side, analysis) as never, { threads: 1 });
  const seconds = (cpuSeconds() - started) * (1 - result.timings.mesh / result.timings.total);
  const iterations = result.steps?.reduce((total, step) => total + (step.iterations ?? 0), 0) ?? 1;
  return { seconds, iterations, tip: result.probes.tip as number };
}

function iteration(physics: string): Comparison[] {
  const [side, factor] = [223, 0.01];
  const linear = runInChild(import.meta.url, timePanel, "elasticity", side).result;
  const { seconds, iterations, tip } = runInChild(import.meta.url, timePanel, physics, side, factor, 2).result;
  checkError(physics, Math.abs(tip / (factor * linear.tip) - 1), 0.01);
  const peerName = "linear elasticity";
  return [{ measure: "iteration, s", ours: seconds / iterations, peer: linear.seconds, peerName, target: 1.5 }];
}

/** What is in use, in MiB, at every 40th step. The size of the process would mostly show when garbage is collected. */
export async function memoryAlongPath(steps: number) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  const held: number[] = [];
  let count = 0;
  const onStep = () => {
    if (++count % 40 > 0) return;
    // The second pass waits until the first has freed its array buffers.
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    held.push((heapUsed + external) / 2 ** 20);
  };
  const problem = panel("hyperelasticity", 24, { type: "path", stages: [{ to: 1, steps }] });
  const { probes } = await solve(problem as never, { threads: 1, onStep });
  return { held, tip: probes.tip as number };
}

function memory(): Comparison[] {
  const { held, tip } = runInChild(import.meta.url, memoryAlongPath, 400).result;
  checkError("the long path", Math.abs(tip / 9.96 - 1), 0.02);
  return [{ measure: "at step 400, MiB", ours: held[9], peer: held[0], peerName: "at step 40", target: 1.1 }];
}

export default {
  packages: [],
  cases: {
    "hyperelastic, 100,000 unknowns": () => iteration("hyperelasticity"),
    "corotational, 100,000 unknowns": () => iteration("corotational"),
    "memory along a path": memory,
  },
} satisfies Benchmark;
