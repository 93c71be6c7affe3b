import fc from "fast-check";
import { expect, test } from "vitest";
import { markCells } from "../../../src/analysis/adapt/marking.js";

const mark = (values, rule, fraction, power = 2) => [
  ...markCells(Float64Array.from(values), { rule, fraction }, power),
];

test("bulk marks the shortest prefix of the sorted cells, with ties by number", () => {
  const values = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(values, fc.integer({ min: 0, max: 15 }), (indicators, sixteenths) => {
      fc.pre(indicators.some(Boolean));
      const order = indicators.map((_, cell) => cell).sort((a, b) => indicators[b] - indicators[a] || a - b);
      let wanted = (sixteenths / 16) * indicators.reduce((sum, value) => sum + value ** 2, 0);
      const expected = [];
      do expected.push(order[expected.length]);
      while ((wanted -= indicators[expected.at(-1)] ** 2) > 0);
      expect(mark(indicators, "bulk", sixteenths / 16)).toEqual(expected.sort((a, b) => a - b));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("bulk adds indicators in their own power", () => {
  expect(mark([3, 2, 2], "bulk", 0.5, 2)).toEqual([0]);
  expect(mark([3, 2, 2], "bulk", 0.5, 1)).toEqual([0, 1]);
});

test("maximum and mean go by the indicators, not their squares", () => {
  expect(mark([4, 1.9, 2, 0], "maximum", 0.5)).toEqual([0, 2]);
  expect(mark([4, 1.9, 2.1, 0], "mean", 1)).toEqual([0, 2]);
});

test("some cell is always marked", () => {
  expect(mark([1, 2], "mean", 10)).toEqual([1]);
  expect(mark([0, 0], "bulk", 0.5)).toEqual([0, 1]);
  expect(mark([1, 0], "bulk", 1)).toEqual([0, 1]);
});
