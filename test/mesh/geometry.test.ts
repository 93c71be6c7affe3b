import { expect, it } from "vitest";
import {
  boundingBox,
  cellCentroids,
  cellDiameters,
  faceCentroids,
  faceMeasures,
  faceNormals,
  totalMeasure,
} from "../../src/mesh/geometry.js";
import { meshQuality } from "../../src/mesh/quality.js";
import { boundaryFaces, edgesOf, piecesOf } from "../../src/mesh/topology.js";
import { bricks, grid, inline, load, prism, uShape } from "./loading.js";

const flatU = inline(uShape, "0 1 2 3 4 5 6 7");

it("measures a polygon that is not convex", async () => {
  const mesh = await load(flatU);
  expect([...cellCentroids(mesh), ...cellDiameters(mesh)]).toEqual([1.5, 9.5 / 7, Math.sqrt(18)]);
  expect(boundingBox(mesh)).toEqual({ min: [0, 0], max: [3, 3] });
});

it.each([flatU, prism(uShape)])("satisfies the divergence theorem for x", async (input) => {
  const mesh = await load(input);
  const [measures, centroids, normals] = [faceMeasures(mesh), faceCentroids(mesh), faceNormals(mesh)];
  for (let axis = 0; axis < mesh.dimension; axis++) {
    const term = (face: number) =>
      measures[face] * centroids[mesh.dimension * face + axis] * normals[mesh.dimension * face + axis];
    expect([...boundaryFaces(mesh)].reduce((sum, face) => sum + term(face), 0)).toBeCloseTo(7, 13);
  }
});

it("keeps its digits far from the origin", async () => {
  const mesh = await load({ ...bricks(2, 2, 2), map: ["x + 1e5", "y - 1e5", "z + 1e5"] });
  expect(totalMeasure(mesh)).toBeCloseTo(1, 14);
});

it("tells pieces that share a vertex from those that share a face", async () => {
  const mesh = await load(inline("0 0, 1 0, 1 1, 2 1, 2 2, 5 0, 6 0, 6 1", "0 1 2, 5 6 7, 2 3 4"));
  expect([...piecesOf(mesh, "vertices").ofCell]).toEqual([0, 1, 0]);
  expect(piecesOf(mesh, "faces").count).toBe(3);
});

it("finds the edges of a grid of bricks", async () => {
  const mesh = await load(bricks(2, 3, 4));
  const { count, vertices, ofFaceSides } = edgesOf(mesh);
  expect(count).toBe(2 * 4 * 5 + 3 * 3 * 5 + 3 * 4 * 4);
  const { items } = mesh.faceVertices;
  ofFaceSides.forEach((edge, k) => {
    const ends = [items[k], items[k % 4 === 3 ? k - 3 : k + 1]];
    expect([vertices[2 * edge], vertices[2 * edge + 1]]).toEqual(ends.sort((a, b) => a - b));
  });
});

it("reports quality", async () => {
  expect(meshQuality(await load(grid(2, 4)))).toMatchObject({
    faces: 22,
    boundaryFaces: 12,
    pieces: 1,
    nonconvexCells: 0,
    edgeLength: { min: 0.25, max: 0.5 },
  });
  expect(meshQuality(await load(bricks(2, 2, 2))).aspectRatio.max).toBeCloseTo(1, 14);
  expect(meshQuality(await load(flatU)).nonconvexCells).toBe(1);
  expect(meshQuality(await load(prism(uShape))).nonconvexCells).toBe(1);
});
