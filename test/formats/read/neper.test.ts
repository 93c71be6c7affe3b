import { expect, test } from "vitest";
import { tess } from "./samples.js";
import { read, refusal } from "./support.js";

test("grains are polygons or polyhedra, and their groups are groups", () => {
  expect(read(tess(2), "a.tess").size).toEqual({ dimension: 2, cells: 2, vertices: 4, measure: 1 });
  expect(read(tess(3, "*group\n4 2"), "a.tess")).toMatchObject({
    size: { dimension: 3, cells: 2, vertices: 5, measure: 0.5 },
    groups: { group_4: { cells: ["0.25 0.25 0.25"] }, group_2: { cells: ["0.5 0.5 0.5"] } },
  });
});

// The crystal's x, y and z lie along the sample's y, z and x: a turn of 120° about (1, 1, 1).
const cyclic = [0, 1, 0, 0, 0, 1, 1, 0, 0];
const inverse = [0, 0, 1, 1, 0, 0, 0, 1, 0];

function expectOrientation(descriptor, values, version, expected) {
  const { orientations } = read(tess(3, `*ori\n${descriptor}\n${values}\n${values}`, version), "a.tess").mesh;
  expect([...orientations]).toEqual([...expected, ...expected].map((value) => expect.closeTo(value, 12)));
}

test.each([
  ["rodrigues", "1 1 1"],
  ["euler-bunge", "90 90 0"],
  ["e", "90 90 0"],
  ["euler-kocks", "0 90 90"],
  ["euler-roe", "0 90 90"],
  ["axis-angle", "2 2 2 120"],
  ["quaternion", "0.5 0.5 0.5 0.5"],
  ["rotmat", cyclic.join(" ")],
])("%s gives the matrix from global to crystal components", (descriptor, values) => {
  expectOrientation(descriptor, values, "3.4", cyclic);
});

test.each([
  ["euler-bunge", "20 50 70"],
  ["euler-kocks", "-70 50 20"],
  ["euler-roe", "-70 50 160"],
])("%s agrees with Bunge's matrix at general angles", (descriptor, values) => {
  const [c1, c, c2] = [20, 50, 70].map((degrees) => Math.cos((degrees * Math.PI) / 180));
  const [s1, s, s2] = [20, 50, 70].map((degrees) => Math.sin((degrees * Math.PI) / 180));
  const rows = [
    [c1 * c2 - s1 * s2 * c, s1 * c2 + c1 * s2 * c, s2 * s],
    [-c1 * s2 - s1 * c2 * c, -s1 * s2 + c1 * c2 * c, c2 * s],
    [s1 * s, -c1 * s, c],
  ];
  expectOrientation(descriptor, values, "3.5", rows.flat());
});

test.each([
  ["3.4", "active", cyclic],
  ["3.4", "passive", inverse],
  ["3.5", "passive", cyclic],
  ["3.5", "active", inverse],
])("in format %s, %s has that version's meaning", (version, convention, expected) => {
  expectOrientation(`rodrigues:${convention}`, "1 1 1", version, expected);
});

test.each([
  [tess(3, "*ori\nmiller\n1 0 0\n1 0 0"), '"miller" is not known'],
  [tess(3, "*ori\nquaternion\n1 0 0 0\n0 0 0 0"), "cell 2 is not a rotation"],
  [tess(3).replace("-6 7", "-6 8"), "cell 2 names face 8"],
  [tess(3).replace("3 3 4 5", "3 3 4 6"), "face 7 names node 6"],
  [tess(2).replace("**cell\n  2", "**cell\n  3"), "counts 3 cells"],
])("fault %# is refused", (text, message) => expect(refusal(text, "a.tess").message).toMatch(message));
