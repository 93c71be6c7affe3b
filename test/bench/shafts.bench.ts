// Long lines of shafts: the time for 20 modes as the line grows, and unknowns against error for high and low orders.
import { solve } from "../../src/index.js";
import { chain, clampedEnd, naturalFrequencies, tube } from "../support/transfer-matrices.js";
import { checkError, cpuSeconds, runInChild, type Benchmark } from "./harness.js";

const material = { shear: 80e9, density: 7850 };
const repeats = 8;

const segmentsOf = (count: number) =>
  Array.from({ length: count }, (_, k) => ({ length: 10 / count, diameter: 0.05 + 0.01 * Math.sin(k * k) }));

function solveLine(segments: ReturnType<typeof segmentsOf>, count: number, space = {}) {
  const shafts = [{ segments, attachments: [{ at: 0, clamp: true }] }];
  return solve({ physics: "torsion", material, shafts, space, analysis: { type: "modes", count } });
}

const exactOf = (segments: ReturnType<typeof segmentsOf>, count: number) =>
  naturalFrequencies(chain(...segments.map((segment) => tube(segment, material))), clampedEnd, count, 10);

const errorOf = (modes: { hz?: number }[], exact: number[]) =>
  Math.max(...exact.map((hz, k) => Math.abs(modes[k].hz! / hz - 1)));

export async function timeModes(count: number, check: boolean) {
  const segments = segmentsOf(count);
  let [seconds, error] = [Infinity, 0];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const started = cpuSeconds();
    const { modes } = await solveLine(segments, 20);
    seconds = Math.min(seconds, cpuSeconds() - started);
    if (check && repeat === repeats - 1) error = errorOf(modes, exactOf(segments, 20));
  }
  return { seconds, error };
}

/** The worst error in four modes of five segments, from one element a segment and from two-node ones with as many unknowns. */
export async function compareOrders(orders: number[]) {
  const segments = segmentsOf(5);
  const exact = exactOf(segments, 4);
  const rows = [];
  for (const order of orders) {
    const [raised, linear] = [
      await solveLine(segments, 4, { order }),
      await solveLine(segments, 4, { order: 1, elements: order }),
    ];
    rows.push({ unknowns: raised.unknowns, ours: errorOf(raised.modes, exact), peer: errorOf(linear.modes, exact) });
  }
  return { rows };
}

export default {
  packages: [],
  cases: {
    "20 modes of a long line": () => {
      const [short, long] = [1000, 4000].map(
        (count) => runInChild(import.meta.url, timeModes, count, count === 1000).result,
      );
      checkError("polyvem", short.error, 1e-9);
      return [
        { measure: "1,000 segments, s", ours: short.seconds, peer: 0.1, peerName: "goal", target: 1.2 },
        {
          measure: "4,000 segments, s",
          ours: long.seconds,
          peer: 4 * short.seconds,
          peerName: "linear growth",
          target: 1.2,
        },
      ];
    },
    "error by unknowns": () =>
      runInChild(import.meta.url, compareOrders, [1, 2, 3, 4, 5, 6, 7, 8, 30]).result.rows.map(
        ({ unknowns, ours, peer }) => ({
          measure: `${unknowns} unknowns`,
          ours,
          peer,
          peerName: "two-node elements",
        }),
      ),
  },
} satisfies Benchmark;
