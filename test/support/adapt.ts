// What the tests of adaptive runs share.
import { expect } from "vitest";
import { Monitor } from "../../src/base/monitor.js";
import { createScope } from "../../src/expression/scope.js";
import { loadProblemMesh } from "../../src/problem/mesh-problem.js";
import { moved, squares, triangles } from "./meshes.js";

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

/** Poisson's equation for a solution and its Laplacian, with its boundary values. */
export const poisson = (mesh, exact, laplacian) => ({ ...harmonic(mesh, exact), source: `-(${laplacian})` });

export const sines = (mesh) => poisson(mesh, "sin(pi*x)*sin(pi*y)", "-2*pi^2*sin(pi*x)*sin(pi*y)");

export const warped = (n) =>
  moved(squares(n), ([x, y]) =>
    [x, y].map((value) => value + (Math.sin(2 * Math.PI * x) * Math.sin(2 * Math.PI * y)) / 10),
  );

/** The mesh of an inline description. */
export const meshOf = (input) => loadProblemMesh(input, createScope({}), new Monitor());

/** Kellogg's checkerboard on (−1, 1)², whose solution is r^0.1 times a function of the angle. */
export function checkerboard() {
  const angle = "(atan2(-y, -x) + pi)";
  const branch = (factor, shift) => `cos((${factor})*0.1)*cos((${angle} + ${shift})*0.1)`;
  const [first, second, third, fourth] = [
    branch("pi/2 - sigma", "rho - pi/2"),
    branch("rho", "sigma - pi"),
    branch("sigma", "(-pi - rho)"),
    branch("pi/2 - rho", "(-3*pi/2 - sigma)"),
  ];
  const turn = `${angle} < pi/2 ? ${first} : ${angle} < pi ? ${second} : ${angle} < 3*pi/2 ? ${third} : ${fourth}`;
  const mesh = moved(triangles(2), (point) => point.map((value) => 2 * value - 1));
  return {
    ...harmonic(mesh, `(x^2 + y^2)^0.05 * (${turn})`),
    parameters: { rho: Math.PI / 4, sigma: -14.92256510455152 },
    material: [{ conductivity: 1 }, { in: { where: "x*y > 0" }, conductivity: 161.4476387975881 }],
  };
}
