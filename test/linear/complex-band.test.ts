import { expect, test } from "vitest";
import { type Complex, plus, times } from "../../src/base/complex.js";
import { withArena } from "../../src/kernel/load.js";
import { ComplexBand } from "../../src/linear/complex-band.js";
import { expectWithin } from "../support/expect.js";

test.each([1, 2, 5])("a complex band of reach %i with a zero diagonal is solved by pivoting", (reach) =>
  withArena((arena) => {
    const size = 12;
    const band = new ComplexBand(arena, size, reach);
    const solution = Array.from({ length: size }, (_, i): Complex => [i - 3, 1 / (i + 1)]);
    const load = solution.flatMap((_, i) => {
      let sum: Complex = [0, 0];
      for (let j = Math.max(0, i - reach); j <= Math.min(size - 1, i + reach); j++) {
        const entry: Complex = i === j ? [0, 0] : [Math.sin(7 * i + j * j), Math.cos(i * j + 2)];
        band.entriesFrom(i, j).set(entry);
        sum = plus(sum, times(entry, solution[j]));
      }
      return sum;
    });
    const x = arena.reals(load);
    expect(band.factor()).toBe(true);
    band.solve(x);
    expectWithin(x.view, solution, 1e-11);
  }),
);

test("a singular band is reported", () =>
  withArena((arena) => expect(new ComplexBand(arena, 3, 1).factor()).toBe(false)));
