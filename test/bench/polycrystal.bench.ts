// The 12×12 moduli of a magneto-electro-elastic polycrystal, one polyhedron a grain.
import { solve } from "../../src/index.js";
import { bariumTitanate, cobaltFerrite } from "../support/composites.js";
import { checkError, cpuSeconds, runInChild, type Benchmark, type Comparison } from "./harness.js";

export async function timePolycrystal(count: number) {
  const orientation = { random: 1 };
  const started = cpuSeconds();
  const { homogenization } = await solve(
    {
      physics: "piezoelectricity",
      mesh: { shape: { type: "box" }, count },
      material: [
        { crystal: { ...bariumTitanate, class: "6mm" }, orientation },
        { crystal: { ...cobaltFerrite, class: "6mm" }, orientation, share: { fraction: 0.5 } },
      ],
      analysis: { type: "homogenize" },
    },
    { threads: 1 },
  );
  return { seconds: cpuSeconds() - started, asymmetry: homogenization?.asymmetry ?? Infinity };
}

function againstBudget(count: number, budget: number): Comparison[] {
  const { result } = runInChild(import.meta.url, timePolycrystal, count);
  checkError("polyvem", result.asymmetry, 1e-9);
  return [{ measure: "cold, s", ours: result.seconds, peer: budget, peerName: "budget", target: 1 }];
}

export default {
  packages: [],
  cases: { "12×12 moduli of 1,000 grains": () => againstBudget(1000, 20) },
} satisfies Benchmark;
