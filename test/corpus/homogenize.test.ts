import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { epoxy, glass } from "../support/composites.js";
import { bytesOf } from "./corpus.js";

const fibers = {
  plane: "strain",
  mesh: { file: "matrix-inclusion.msh" },
  material: [epoxy, { in: "inclusions", ...glass }],
};
const copper = {
  mesh: { file: "polycrystal-100.tess" },
  material: { crystal: { class: "cubic", c11: 168, c12: 121, c44: 75 } },
};

const leastEigenvalue = (upper, lower) =>
  Math.min(...new EigenvalueDecomposition(Matrix.sub(upper, lower)).realEigenvalues);

it.each([
  ["fibers", fibers, "kinematic"],
  ["fibers", fibers, "periodic"],
  ["copper grains", copper, "kinematic"],
  ["copper grains on a submesh", { ...copper, space: { stabilization: "submesh" } }, "kinematic"],
])("finds %s symmetric and between the bounds of Reuss and Voigt (%#)", async (_, problem, boundary) => {
  const analysis = { type: "homogenize", boundary };
  const { effective, homogenization } = await solve(
    { physics: "elasticity", ...problem, analysis },
    { readFile: bytesOf },
  );
  expect(homogenization.asymmetry).toBeLessThan(1e-9);
  expect(leastEigenvalue(homogenization.bounds.voigt.stiffness, effective.stiffness)).toBeGreaterThan(-1e-7);
  expect(leastEigenvalue(effective.stiffness, homogenization.bounds.reuss.stiffness)).toBeGreaterThan(-1e-7);
  expect(effective.shear).toBeLessThan(0.99 * homogenization.bounds.voigt.shear);
});
