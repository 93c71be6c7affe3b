import { expect, it } from "vitest";
import { gaussRule, legendre, lobattoPoints, simplexRule } from "../../src/space/quadrature.js";

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

it.each([1, 2, 5, 20, 42, 64])("the Gauss rule of %i points gives the norm of its highest polynomial", (count) => {
  const { points, weights } = gaussRule(count);
  const norm = points.reduce((sum, s, i) => sum + weights[i] * legendre(count - 1, s)[count - 1] ** 2, 0);
  expect((norm * (2 * count - 1)) / 2).toBeCloseTo(1, 13);
});

it("gives the five Lobatto points in closed form", () => {
  const inner = Math.sqrt(3 / 7);
  expect([...lobattoPoints(5)]).toEqual([-1, -inner, 0, inner, 1].map((s) => expect.closeTo(s, 15)));
});

it.each([[[7]], [[1, 1]], [[2, 0]], [[9, 11]], [[0, 0, 1]], [[0, 2, 0]], [[1, 0, 1]], [[2, 3, 4]]])(
  "a simplex rule integrates the monomial with powers %j",
  (powers) => {
    const [dimension, degree] = [powers.length, powers.reduce((a, b) => a + b)];
    const { points, weights } = simplexRule(dimension, degree);
    const monomial = (i) => powers.reduce((value, power, axis) => value * points[i * dimension + axis] ** power, 1);
    const mean = weights.reduce((sum, weight, i) => sum + weight * monomial(i), 0);
    const dirichlet = powers.reduce((value, power) => value * factorial(power), factorial(dimension));
    expect((mean * factorial(degree + dimension)) / dirichlet).toBeCloseTo(1, 12);
  },
);
