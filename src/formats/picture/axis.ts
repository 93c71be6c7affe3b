import { isFlat, linearTicks, logTicks, rangeOf, type Tick } from "./ticks.js";

export interface Axis {
  ticks: Tick[];
  /** The pixel of a value. */
  at(value: number): number;
}

export interface AxisStyle {
  logarithmic?: boolean;
  /** Pixels between ticks, roughly. */
  spacing: number;
  /** Room beyond the values at each end, as a share of their range. */
  padding: number;
  /** Keeps ticks to whole numbers if the values are. */
  counts?: boolean;
}

/** An axis that shows `values` between two pixels. */
export function axisOf(values: number[], start: number, end: number, style: AxisStyle): Axis {
  const { logarithmic, spacing, padding, counts } = style;
  const position = logarithmic ? Math.log10 : (value: number) => value;
  const [least, most] = rangeOf(values.map(position));
  const margin = isFlat([least, most]) ? (logarithmic ? 0.5 : Math.abs(most) / 10 || 1) : padding * (most - least);
  const [low, high] = [least === 0 && most > 0 && !logarithmic ? 0 : least - margin, most + margin];
  const count = Math.abs(end - start) / spacing;
  const whole = counts && high - low > 2 && values.every(Number.isInteger);
  return {
    ticks: logarithmic ? logTicks([10 ** low, 10 ** high], count) : linearTicks([low, high], count, whole ? 1 : 0),
    at: (value) => start + ((end - start) * (position(value) - low)) / (high - low),
  };
}

/** An axis with a slot for each name, whose middle is at the name's index. */
export function categoryAxis(names: string[], start: number, end: number): Axis {
  const stride = Math.ceil((30 * names.length) / (end - start));
  return {
    ticks: names.map((text, value) => ({ value, text })).filter(({ value }) => value % stride === 0),
    at: (index) => start + ((end - start) * (index + 0.5)) / names.length,
  };
}
