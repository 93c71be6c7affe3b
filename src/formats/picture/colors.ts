import { interpolateRdBu, interpolateSinebow, interpolateViridis } from "d3-scale-chromatic";
import { formatNumber } from "../../base/wording.js";
import { element, type Figure, label, mutedInk, polyline, stroke, textWidth } from "./markup.js";
import { isFlat, linearTicks, multiples, type Range, roundStep } from "./ticks.js";

/** Bands of color between round values. Band i starts at `levels[i − 1]`, and the first at the low end of the range. */
export interface ColorScale {
  range: Range;
  levels: number[];
  colors: string[];
}

const bandsWanted = 24;

const distinct = ["#2563b8", "#e2711d", "#1f9470", "#c8373f", "#7d54b5", "#17a2b8", "#b8900a", "#d05fa2", "#6b7785"];

/** A diverging scale is symmetric about zero, and pale there. */
export function colorScale([low, high]: Range, diverging = false): ColorScale {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const range: Range = diverging ? [-size, size] : [low, high];
  const ramp = diverging ? (share: number) => interpolateRdBu(0.96 - 0.92 * share) : interpolateViridis;
  if (isFlat(range)) return { range, levels: [], colors: [ramp(0.5)] };
  const span = range[1] - range[0];
  const step = roundStep(span / bandsWanted);
  // A level at zero would turn the round-off of a still region into speckle, so a diverging band straddles it.
  const shift = diverging ? step / 2 : 0;
  const inner: Range = [range[0] + step / 100 - shift, range[1] - step / 100 - shift];
  const levels = multiples(inner, step).map((level) => level + shift);
  return { range, levels, colors: [0, ...levels].map((_, band) => ramp(band / levels.length)) };
}

export function bandOf(levels: number[], value: number): number {
  let [low, high] = [0, levels.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value >= levels[middle]) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Colors that are easy to tell apart, for curves and groups. */
export function categoryColor(index: number): string {
  return distinct[index] ?? mix(interpolateSinebow(index * 0.381966), "#404854", 0.3);
}

/** Red, green and blue from 0 to 255, of `#rrggbb` or `rgb(r, g, b)`. */
export function channelsOf(color: string): number[] {
  const hexadecimal = color.startsWith("#");
  return (color.match(hexadecimal ? /\w\w/g : /\d+/g) ?? []).map((digits) => parseInt(digits, hexadecimal ? 16 : 10));
}

export function mix(color: string, other: string, share: number): string {
  const target = channelsOf(other);
  return `rgb(${channelsOf(color).map((channel, i) => Math.round(channel + share * (target[i] - channel)))})`;
}

/** A horizontal bar with round ticks below it, and the extreme values above its ends unless a caption stands there. */
export function colorBar({ range, levels, colors }: ColorScale, width: number, caption?: string): Figure {
  const [low, high] = range;
  const [top, bottom] = [17, 28];
  const at = (value: number): number => (isFlat(range) ? width / 2 : (width * (value - low)) / (high - low));
  const bands = colors.map((fill, band) => {
    const x = band === 0 ? 0 : at(levels[band - 1]);
    return element("rect", { x, y: top, width: width - x, height: bottom - top, fill });
  });
  const longest = Math.max(...linearTicks(range, 5).map(({ text }) => textWidth(text)));
  const ticks = linearTicks(range, Math.min(6, width / (1.5 * longest + 24))).map(
    ({ value, text }) =>
      stroke(polyline([at(value), bottom, at(value), bottom + 4]), mutedInk, 1) +
      label(text, clamp(at(value), textWidth(text) / 2, width), bottom + 17, { "text-anchor": "middle" }),
  );
  const above = caption === undefined ? extremes(range, width) : label(caption, 0, 11);
  return { width, height: bottom + 20, markup: above + bands.join("") + ticks.join("") };
}

function extremes([low, high]: Range, width: number): string {
  if (isFlat([low, high])) return label("uniform", 0, 11);
  const digits = Math.max(4, Math.ceil(Math.log10(Math.abs(high) / (high - low))) + 3);
  const written = (value: number): string => formatNumber(Math.abs(value) < 1e-12 * (high - low) ? 0 : value, digits);
  return label(`min ${written(low)}`, 0, 11) + label(`max ${written(high)}`, width, 11, { "text-anchor": "end" });
}

function clamp(position: number, inset: number, width: number): number {
  return Math.min(Math.max(position, inset), width - inset);
}
