// What the tests of adaptive runs share.
import { expect } from "vitest";

/** The least-squares slope of the logarithm of a value against that of the unknowns. */
export function slopeOf(steps, valueOf) {
  const [xs, ys] = [steps.map(({ unknowns }) => Math.log(unknowns)), steps.map((step) => Math.log(valueOf(step)))];
  const middle = xs.reduce((sum, x) => sum + x) / xs.length;
  const moment = (values) => xs.reduce((sum, x, i) => sum + (x - middle) * values[i], 0);
  expect(steps.length).toBeGreaterThan(2);
  return moment(ys) / moment(xs);
}

export const from = ({ steps }, unknowns) => steps.filter((step) => step.unknowns >= unknowns);
export const errorOf = ({ errors }) => errors.h1;
export const effectivityOf = ({ estimate, errors }) => estimate / errors.h1;

export function expectBetween(values, least, most) {
  expect([values].flat().length).toBeGreaterThan(0);
  for (const value of [values].flat()) {
    expect(value).toBeGreaterThanOrEqual(least);
    expect(value).toBeLessThanOrEqual(most);
  }
}

/** Laplace's equation, with the boundary values of its solution. */
export const harmonic = (mesh, exact) => ({ physics: "diffusion", mesh, boundary: [{ value: exact }], exact });

/** r^⅔ sin(2θ/3) on the L-shape, with the cut of θ in the missing quadrant. */
export const cornerSolution = "(x^2 + y^2)^(1/3) * sin(2/3 * (3*pi/4 + atan2(-x - y, y - x)))";
