import fc from "fast-check";
import { expect, test } from "vitest";
import { writeSvg } from "../../../src/formats/picture/index.js";
import { linearTicks, logTicks } from "../../../src/formats/picture/ticks.js";
import { fuzzing } from "../../support/fuzzing.js";
import { madeUpResult } from "../../support/results.js";
import { elementsOf, loopsOf, textsOf } from "./support.js";

function draw(x, y, chart = {}) {
  const columns = [
    { name: "size", unit: "m", values: x },
    { name: "error", values: y },
  ];
  const table = { title: "History", columns, charts: [{ x: "size", y: ["error"], ...chart }] };
  return writeSvg(madeUpResult(undefined, { tables: { table } }));
}

const curveOf = (svg) =>
  loopsOf(elementsOf(svg).find(({ attributes }) => attributes["stroke-width"] === "1.8")!.attributes.d);

test("a power law is straight on logarithmic axes, and passes through the ticks of its values", () => {
  const svg = draw([1, 10, 1000], [1, 1e-2, 1e-6], { logX: true, logY: true });
  const [[a, b, c]] = curveOf(svg);
  expect((b[1] - a[1]) / (b[0] - a[0])).toBeCloseTo((c[1] - a[1]) / (c[0] - a[0]), 2);
  const label = (text) => elementsOf(svg).find((element) => element.text === text)!.attributes;
  expect(Number(label("10").x)).toBeCloseTo(b[0], 0);
  expect(Number(label("1e-2").y) - 4).toBeCloseTo(b[1], 0);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["History", "size (m)", "error"]));
});

test("a missing value breaks a curve, and so does a zero on a logarithmic axis", () => {
  const runs = curveOf(draw([1, 2, 3, 4, 5, 6, 7, 8], [1, 2, null, 1, 2, 0, 1, 2], { logY: true }));
  expect(runs.map((run) => run.length)).toEqual([2, 2, 2]);
});

test("bars are as tall as their values", () => {
  const bars = elementsOf(draw(["a", "b"], [1, 4], { bars: true })).filter(({ name }) => name === "rect");
  expect(Number(bars[2].attributes.height) / Number(bars[1].attributes.height)).toBeCloseTo(4, 2);
});

test("a chart with nothing to draw is left out", () => {
  expect(textsOf(draw([1, 2], [null, "none"]))).not.toContain("History");
});

test("any finite numbers give a well-formed chart", () => {
  const number = fc.double({ min: -1e100, max: 1e100, noNaN: true });
  const rows = fc.array(fc.tuple(number, number), { maxLength: 5 });
  const property = fc.property(rows, fc.record({ logX: fc.boolean(), logY: fc.boolean() }), (points, chart) => {
    const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
    expect(elementsOf(draw(x, y, chart)).length).toBeLessThan(150);
  });
  fc.assert(property, fuzzing(200));
});

test("ticks are round, and written as their values", () => {
  const texts = (ticks) => ticks.map(({ text }) => text).join(" ");
  expect(texts(linearTicks([-0.05, 0.31], 4))).toBe("0 0.1 0.2 0.3");
  expect(texts(linearTicks([0, 1.6e8], 4))).toBe("0 5e7 1e8 1.5e8");
  expect(texts(logTicks([0.9, 60], 6))).toBe("1 2 5 10 20 50");
  expect(texts(logTicks([1e-12, 1], 4))).toBe("1e-12 1e-10 1e-8 1e-6 1e-4 1e-2 1e0");
});
