// The cost of a Newton iteration against a linear solve of the same body, and memory against the number of steps.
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

function memory(): Comparison[] {
  const [short, long] = [40, 400].map((steps) =>
    runInChild(import.meta.url, timePanel, "hyperelasticity", 24, 1, steps),
  );
  checkError("the long path", Math.abs(long.result.tip / 9.96 - 1), 0.02);
  return [
    { measure: "400 steps, MiB", ours: long.mebibytes, peer: short.mebibytes, peerName: "40 steps", target: 1.2 },
  ];
}

export default {
  packages: [],
  cases: {
    "hyperelastic, 100,000 unknowns": () => iteration("hyperelasticity"),
    "corotational, 100,000 unknowns": () => iteration("corotational"),
    "memory along a path": memory,
  },
} satisfies Benchmark;
