// Needs Debian's python3-vtk9.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { writeVtu } from "../../src/formats/write/vtu.js";
import { meshes } from "../formats/write/meshes.js";

function readByVtk(input) {
  const script = fileURLToPath(new URL("read-vtu.py", import.meta.url));
  const { stdout, stderr } = spawnSync("/usr/bin/python3", [script], { input, encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.each(meshes)("VTK finds the measures of $name", ({ name, mesh, measures }) => {
  const found = readByVtk(writeVtu(mesh));
  const expected = measures.map((measure) => expect.closeTo(measure, 10));
  expect(found.signedMeasures).toEqual(expected);
  // VTK's own measures hold only for convex cells.
  if (!/notched|warped/.test(name)) expect(found.measures).toEqual(expected);
});

test("VTK finds fields in its own layout, and groups under their names", () => {
  const { mesh } = meshes[1];
  const [group] = mesh.groups.keys();
  const found = readByVtk(
    writeVtu(mesh, {
      "T < 5 °C": { location: "vertex", components: 1, values: Float64Array.of(0.1, 0.2, 1e-300, -4, Math.PI) },
      displacement: { location: "vertex", components: 2, values: mesh.coordinates },
      stress: { location: "cell", components: 6, values: Float64Array.of(11, 22, 33, 23, 13, 12, 0, 0, 0, 0, 0, 1) },
    }),
  );
  expect(found.pointData).toEqual({
    "T < 5 °C": [0.1, 0.2, 1e-300, -4, Math.PI],
    displacement: found.points,
    [`group:${group}`]: [1, 0, 0, 0, 0],
  });
  expect(found.activeVectors).toBe("displacement");
  expect(found.cellData).toEqual({
    stress: [
      [11, 22, 33, 12, 23, 13],
      [0, 0, 0, 1, 0, 0],
    ],
    [`group:${group}`]: [0, 1],
  });
});
