import { expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { failureOf } from "../support/expect.js";
import { squares } from "../support/meshes.js";

const material = { young: 1, poisson: 0.3 };
const solid = { physics: "elasticity", plane: "stress", mesh: squares(1), material };

it.each([
  [{ material: [{ ...material, yieldStress: 1 }] }, /"yieldStress" is for the physics "corotational"\.$/],
  [{ analysis: { type: "path" } }, /"path" is for the physics "corotational", "fracture" and "hyperelasticity"\.$/],
  [{ space: { family: "mixed" } }, /"mixed" is for the physics "diffusion"\.$/],
  [{ material: { ...material, yung: 1 } }, /Did you mean "young"\?$/],
  [{ plane: "flat" }, /but found "flat"\.$/],
])("says which physics cover %j", async (keys, message) => {
  expect((await failureOf(solve({ ...solid, ...keys }))).message).toMatch(message);
});
