import type { Result, Statistics } from "../../analysis/result.js";

/** Numbers, in the lists and objects that a result has them in. */
export type NumberTree = number | NumberTree[] | { [key: string]: NumberTree };

/** The parts of a result that are worth comparing between runs. */
export function figuresOf(
  result: Pick<Result, "probes" | "errors" | "modes" | "effective" | "inverse">,
): Record<string, NumberTree> {
  const { probes, errors, modes, effective, inverse } = result;
  const spectrum = modes?.map(({ eigenvalue, hz, loadFactor, wavenumber, dampingRatio }) => ({
    eigenvalue,
    hz,
    loadFactor,
    wavenumber,
    dampingRatio,
  }));
  const parts = JSON.parse(JSON.stringify({ probes, errors, modes: spectrum, effective, inverse })) as NumberTree;
  return combine([parts], ([value]) => value) as Record<string, NumberTree>;
}

/** Of the figures that all runs have. With one run the deviation is 0. */
export function statisticsOf(runs: readonly NumberTree[]): Omit<Statistics, "groups"> {
  const count = runs.length;
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / count;
  const deviation = (values: number[]): number => {
    const middle = mean(values);
    return Math.sqrt(values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / Math.max(1, count - 1));
  };
  const spread = count > 1 ? studentQuantile(count - 1) / Math.sqrt(count) : 0;
  const over = (reduce: (values: number[]) => number): Statistics["mean"] =>
    combine(runs, reduce) as unknown as Statistics["mean"];
  return {
    count,
    mean: over(mean),
    deviation: over(deviation),
    confidence: over((values) => spread * deviation(values)),
  };
}

/** Each number with its path, such as `modes[0].hz`. */
export function flatten(figures: NumberTree, path = ""): [string, number][] {
  if (typeof figures === "number") return [[path, figures]];
  if (Array.isArray(figures)) return figures.flatMap((entry, index) => flatten(entry, `${path}[${index}]`));
  return Object.entries(figures).flatMap(([key, entry]) => flatten(entry, path ? `${path}.${key}` : key));
}

function combine(all: readonly unknown[], reduce: (values: number[]) => number): NumberTree | undefined {
  if (all.every((entry) => typeof entry === "number")) return reduce(all as number[]);
  if (!all.every((entry) => typeof entry === "object" && entry !== null)) return undefined;
  const entries = Object.keys(all[0]).flatMap((key): [string, NumberTree][] => {
    const combined = combine(
      all.map((entry) => (entry as Record<string, unknown>)[key]),
      reduce,
    );
    return combined === undefined ? [] : [[key, combined]];
  });
  return Array.isArray(all[0]) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
}

/** The t with P(|T| < t) = 95%, by bisection on the finite series of Abramowitz and Stegun (1964), 26.7.3 and 26.7.4. */
function studentQuantile(freedom: number): number {
  const probability = (angle: number): number => {
    const odd = freedom % 2;
    let series = 0;
    for (let power = odd, term = odd ? Math.cos(angle) : 1; power <= freedom - 2; power += 2) {
      series += term;
      term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
    }
    return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
  };
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    [low, high] = probability(middle) < 0.95 ? [middle, high] : [low, middle];
  }
  return Math.sqrt(freedom) * Math.tan(low);
}
