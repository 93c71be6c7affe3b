// Two threads against one, by the wall clock, through the command line. Both must give the same bits.
import { solveByCommand, type Benchmark, type Comparison } from "./harness.js";
import { poissonProblem } from "./problems.js";

function compare(problem: object, target?: number): Comparison[] {
  const [two, one] = [2, 1].map((threads) => solveByCommand(problem, threads));
  if (two.result.solver.threads !== 2) throw new Error("The second thread did not start.");
  if (two.result.probes.center !== one.result.probes.center) throw new Error("The two solutions differ.");
  const peerName = "one thread";
  return [
    { measure: "solve, wall s", ours: two.result.timings.solve, peer: one.result.timings.solve, peerName, target },
    { measure: "assemble, wall s", ours: two.result.timings.assemble, peer: one.result.timings.assemble, peerName },
    { measure: "process, wall s", ours: two.wallSeconds, peer: one.wallSeconds, peerName },
  ];
}

export default {
  packages: [],
  cases: {
    "3D direct, 125,000 unknowns": () =>
      compare({ ...poissonProblem("grid", 49, 1, 3), solver: { method: "direct" } }, 1 / 1.5),
    "2D multigrid, 1,000,000 unknowns, order 2": () => compare(poissonProblem("grid", 1000, 2)),
  },
} satisfies Benchmark;
