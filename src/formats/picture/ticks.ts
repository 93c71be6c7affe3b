import { formatNumber } from "../../base/wording.js";

export type Range = readonly [low: number, high: number];

export interface Tick {
  value: number;
  text: string;
}

/** The least and greatest of every `stride`th value. */
export function rangeOf(values: ArrayLike<number>, start = 0, stride = 1): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = start; i < values.length; i += stride) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** Whether the ends differ by no more than round-off. */
export function isFlat([low, high]: Range): boolean {
  return !(high - low > Math.max(1e-10 * Math.max(Math.abs(low), Math.abs(high)), 1e-290));
}

/** The number of the form 1, 2 or 5 times a power of ten that is nearest to `size`. */
export function roundStep(size: number): number {
  const exponent = Math.floor(Math.log10(size));
  const leading = size / 10 ** exponent;
  return Number(`${leading < 1.42 ? 1 : leading < 3.17 ? 2 : leading < 7.08 ? 5 : 10}e${exponent}`);
}

/** The multiples of `step` within a range. */
export function multiples([low, high]: Range, step: number): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step + 0);
}

/** About `count` round values within a range, at least `leastStep` apart, all written in one style. */
export function linearTicks(range: Range, count: number, leastStep = 0): Tick[] {
  if (isFlat(range)) return [{ value: range[1], text: formatNumber(range[1]) }];
  const step = Math.max(leastStep, roundStep((range[1] - range[0]) / Math.max(count, 2)));
  const size = Math.floor(Math.log10(Math.max(Math.abs(range[0]), Math.abs(range[1]))) + 1e-9);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const written = (value: number): string =>
    size >= 6 || size < -3 ? Number(value.toPrecision(13)).toExponential().replace("e+", "e") : value.toFixed(decimals);
  return multiples(range, step).map((value) => ({ value, text: value === 0 ? "0" : written(value) }));
}

/** Powers of ten within a range of positive numbers, and round values between them where there is room. */
export function logTicks([low, high]: Range, count: number): Tick[] {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return linearTicks([low, high], count - 1);
  const leading = 3 * decades <= count + 2 ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  const exponents: Range = [Math.floor(Math.log10(low)), Math.log10(high)];
  const plain = low >= 1e-3 && high < 1e6;
  return multiples(exponents, Math.ceil(decades / (count + 2)))
    .flatMap((exponent) => leading.map((digit) => `${digit}e${exponent}`))
    .map((text) => ({ value: Number(text), text: plain ? formatNumber(Number(text)) : text }))
    .filter(({ value }) => value >= low && value <= high);
}
