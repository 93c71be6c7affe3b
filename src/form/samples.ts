// Arithmetic on values at points, which stays with plain numbers for as long as they are constant.
import type { Samples } from "../space/points.js";

export function sampleAt(samples: Samples, point: number): number {
  return typeof samples === "number" ? samples : samples[point];
}

export function mapSamples(samples: Samples, change: (value: number) => number): Samples {
  return typeof samples === "number" ? change(samples) : samples.map(change);
}

export function times(a: Samples, b: Samples): Samples {
  if (a === 0 || b === 0) return 0;
  if (typeof a === "number") return typeof b === "number" ? a * b : a === 1 ? b : times(b, a);
  const product = new Float64Array(a.length);
  if (typeof b === "number") for (let i = 0; i < a.length; i++) product[i] = a[i] * b;
  else for (let i = 0; i < a.length; i++) product[i] = a[i] * b[i];
  return product;
}

export function sum(parts: readonly Samples[]): Samples {
  return parts.reduce(plus, 0);
}

/** Σ a[i] · b[i] */
export function inner(a: readonly Samples[], b: readonly Samples[]): Samples {
  return sum(a.map((factor, i) => times(factor, b[i])));
}

/** Σ weights[point] · samples[point] */
export function integrate(weights: Float64Array, samples: Samples): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * sampleAt(samples, i);
  return total;
}

/** The first point at which `holds` fails, or −1. Constant samples have the one point 0. */
export function firstFailure(samples: readonly Samples[], holds: (point: number) => boolean): number {
  const count = samples.find((entry) => typeof entry !== "number")?.length ?? 1;
  for (let point = 0; point < count; point++) if (!holds(point)) return point;
  return -1;
}

function plus(a: Samples, b: Samples): Samples {
  if (typeof a === "number") return typeof b === "number" ? a + b : a === 0 ? b : plus(b, a);
  const total = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) total[i] = a[i] + sampleAt(b, i);
  return total;
}
