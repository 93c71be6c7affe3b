// What `polyvem solve` of a shaft adds to the start of Node, by the wall clock: the median of several runs.
import { spawnSync } from "node:child_process";
import type { Benchmark } from "./harness.js";

const repeats = 15;

function milliseconds(...parameters: string[]) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, parameters, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return performance.now() - started;
}

export default {
  packages: [],
  cases: {
    "the stepped shaft": () => {
      const extras = Array.from(
        { length: repeats },
        () => milliseconds("dist/cli.js", "solve", "examples/stepped-shaft.yaml") - milliseconds("-e", "0"),
      );
      const ours = extras.sort((a, b) => a - b)[repeats >> 1];
      return [{ measure: "over node -e 0, ms", ours, peer: 150, peerName: "budget", target: 1 }];
    },
  },
} satisfies Benchmark;
