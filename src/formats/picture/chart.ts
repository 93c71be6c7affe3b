import type { Chart, Column, Table, Tables } from "../../form/table.js";
import { categoryColor } from "./colors.js";
import { legend, stack } from "./layout.js";
import { element, type Figure, hairline, heading, ink, label, mutedInk } from "./markup.js";
import { polyline, shorten, stroke, textWidth } from "./markup.js";
import { withUnit } from "./quantities.js";
import { isFlat, linearTicks, logTicks, type Range, rangeOf, type Tick } from "./ticks.js";

/** A chart with the numbers that it draws. */
export interface Plot {
  title: string;
  chart: Chart;
  across: Column;
  curves: Column[];
}

interface Axis {
  ticks: Tick[];
  /** From 0 at the start of the axis to 1 at its end. */
  share(value: number): number;
}

type Point = [x: number, y: number];

/** Curves with no more points than this have each point marked. */
const mostMarkers = 30;

/** Every chart of the tables that has something to draw. */
export function plotsOf(tables: Tables): Plot[] {
  return Object.values(tables).flatMap((table) => (table.charts ?? []).flatMap((chart) => plotOf(table, chart)));
}

export function drawPlot(plot: Plot, width: number): Figure {
  const { chart, across, curves } = plot;
  const runs = curves.map((curve) => runsOf(plot, curve));
  const points = runs.flat(2);
  const height = Math.min(Math.max(0.55 * width, 190), 320);
  const vertical = axisOf(points, 1, chart.logY, height / 48, 0.05);
  const left = 30 + Math.max(0, ...vertical.ticks.map(({ text }) => textWidth(text, 11)));
  const [right, top, bottom] = [width - 14, 28, 28 + height];
  const horizontal = axisOf(points, 0, chart.logX, (right - left) / 80, chart.logX ? 0.04 : 0);
  const x = (value: number): number => left + (right - left) * horizontal.share(value);
  const y = (value: number): number => bottom - height * vertical.share(value);
  const grid = [
    ...horizontal.ticks.map(({ value, text }) => {
      const line = stroke(polyline([x(value), top, x(value), bottom]), hairline, 1);
      return line + label(text, x(value), bottom + 16, { "text-anchor": "middle" });
    }),
    ...vertical.ticks.map(({ value, text }) => {
      const line = stroke(polyline([left, y(value), right, y(value)]), value === 0 ? "#b4bcc8" : hairline, 1);
      return line + label(text, left - 7, y(value) + 4, { "text-anchor": "end" });
    }),
  ];
  const titleStyle = { "text-anchor": "middle", fill: ink };
  const markup = [
    heading(plot.title, width),
    element("g", { "font-size": 11 }, grid.join("")),
    stroke(polyline([left, top, left, bottom, right, bottom]), mutedInk, 1),
    label(shorten(withUnit(across.name, across.unit), width), (left + right) / 2, bottom + 35, titleStyle),
    label(shorten(verticalTitle(plot), height + 40), -(top + bottom) / 2, 11, {
      ...titleStyle,
      transform: "rotate(-90)",
    }),
    ...runs.map((curve, index) =>
      drawCurve(
        curve.map((run) => run.map(([u, v]): Point => [x(u), y(v)])),
        categoryColor(index),
      ),
    ),
  ].join("");
  const entries = curves.map(({ name }, index) => ({ name, color: categoryColor(index), shape: "line" as const }));
  return stack([{ width, height: bottom + 40, markup }, legend(curves.length > 1 ? entries : [], width)], 8);
}

function plotOf({ title, columns }: Table, chart: Chart): Plot[] {
  const named = (name: string): Column[] => columns.filter((column) => column.name === name).slice(0, 1);
  const plots = named(chart.x).map((across) => ({ title, chart, across, curves: chart.y.flatMap(named) }));
  return plots.filter((plot) => plot.curves.some((curve) => runsOf(plot, curve).length > 0));
}

/** The unbroken stretches of a curve. A missing value breaks it, as does one that a logarithmic axis cannot show. */
function runsOf({ chart, across }: Plot, curve: Column): Point[][] {
  const drawable = (value: unknown, logarithmic?: boolean): value is number =>
    typeof value === "number" && Number.isFinite(value) && (!logarithmic || value > 0);
  const runs: Point[][] = [[]];
  curve.values.forEach((y, row) => {
    const x = across.values[row];
    if (drawable(x, chart.logX) && drawable(y, chart.logY)) runs[runs.length - 1].push([x, y]);
    else runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

function axisOf(points: Point[], axis: 0 | 1, logarithmic: boolean | undefined, count: number, padding: number): Axis {
  const position = logarithmic ? Math.log10 : (value: number) => value;
  const values = points.map((point) => point[axis]);
  const [least, most] = rangeOf(values.map(position));
  const margin = isFlat([least, most]) ? (logarithmic ? 0.5 : Math.abs(most) / 10 || 1) : padding * (most - least);
  const [low, high]: Range = [least === 0 && most > 0 && !logarithmic ? 0 : least - margin, most + margin];
  const ticks = logarithmic
    ? logTicks([10 ** low, 10 ** high], count)
    : linearTicks([low, high], count, axis === 0 && values.every(Number.isInteger) && high - low > 1 ? 1 : 0);
  return { ticks, share: (value) => (position(value) - low) / (high - low) };
}

function verticalTitle({ chart, curves }: Plot): string {
  const [{ name, unit }] = curves;
  const title = chart.yLabel ?? (curves.length === 1 ? name : "");
  return withUnit(title, curves.every((curve) => curve.unit === unit) && !title.endsWith(")") ? unit : undefined);
}

function drawCurve(runs: Point[][], color: string): string {
  const marked = runs.flat().length <= mostMarkers ? runs.flat() : runs.filter((run) => run.length === 1).flat();
  const markers = marked.map(([cx, cy]) => element("circle", { cx, cy, r: 2.8, fill: color }));
  return stroke(runs.map((run) => polyline(run.flat())).join(""), color, 1.8) + markers.join("");
}
