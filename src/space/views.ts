// Copies of meshes and rules in the form that the kernels read.
import type { Lists } from "../base/lists.js";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import type { Struct } from "../kernel/struct.js";
import type { Mesh } from "../mesh/mesh.js";
import { simplexRule } from "./quadrature.js";
import type { ListBlocks } from "./space.js";

export function copyLists(arena: Arena, { offsets, items }: Lists): ListBlocks {
  return { offsets: arena.integers(offsets), items: arena.integers(items) };
}

export function listsView(arena: Arena, lists: ListBlocks): Struct<"IndexLists"> {
  return arena.struct("IndexLists", lists);
}

export function meshView(arena: Arena, mesh: Mesh): MeshView {
  const coordinates = arena.reals(mesh.coordinates);
  const cellVertices = copyLists(arena, mesh.cellVertices);
  const struct = arena.struct("MeshView", {
    dimension: mesh.dimension,
    coordinates,
    cellVertices: listsView(arena, cellVertices),
    cellFaces: listsView(arena, copyLists(arena, mesh.cellFaces)),
    faceVertices: listsView(arena, copyLists(arena, mesh.faceVertices)),
    faceCells: mesh.dimension === 3 ? arena.integers(mesh.faceCells) : 0,
  });
  return { struct, coordinates, cellVertices };
}

export interface MeshView {
  readonly struct: Struct<"MeshView">;
  readonly coordinates: Reals;
  readonly cellVertices: ListBlocks;
}

export function simplexRuleView(arena: Arena, dimension: number, degree: number): Struct<"SimplexRule"> {
  const { points, weights } = simplexRule(dimension, degree);
  return arena.struct("SimplexRule", {
    count: weights.length,
    points: arena.reals(points),
    weights: arena.reals(weights),
  });
}
