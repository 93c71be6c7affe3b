// The slit plate in tension, on a mesh that follows the crack, until it has come apart.
import { solve } from "../../src/index.js";
import { adaptivePlate, peakOf } from "../support/cracks.js";
import { checkError, runInChild, type Benchmark, type Comparison } from "./harness.js";

export async function breakPlate(hybrid: boolean) {
  const result = await solve(adaptivePlate({ hybrid }), { threads: 1 });
  return { peak: peakOf(result).probes.force[1], last: result.probes.force[1] };
}

function againstAMinute(hybrid: boolean): Comparison[] {
  const { result, seconds } = runInChild(import.meta.url, breakPlate, hybrid);
  checkError("The peak force", Math.abs(result.peak / 0.729 - 1), 0.03);
  checkError("The last force", Math.abs(result.last / result.peak), 0.05);
  return [{ measure: "process, s", ours: seconds, peer: 60, peerName: "a minute", target: 1 }];
}

export default {
  packages: [],
  cases: {
    "adaptive slit plate, stabilization-free": () => againstAMinute(false),
    "adaptive slit plate, hybrid": () => againstAMinute(true),
  },
} satisfies Benchmark;
