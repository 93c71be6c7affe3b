// The conforming space of Beirão da Veiga et al. (2013), with the enhancement of Ahmad et al. (2013).
import { listCount } from "../base/lists.js";
import type { Arena } from "../kernel/arena.js";
import type { Integers, Reals } from "../kernel/block.js";
import type { Struct } from "../kernel/struct.js";
import { cellCentroids, faceCentroids } from "../mesh/geometry.js";
import { cellCount, faceCount, vertexCount, type Mesh } from "../mesh/mesh.js";
import { edgesOf } from "../mesh/topology.js";
import { lobattoPoints } from "./quadrature.js";
import type { ListBlocks, Space } from "./space.js";
import { copyLists, listsView, meshView, simplexRuleView } from "./views.js";

export interface ConformingOptions {
  order: number;
  /** The polynomials that moments are taken against. They change the stabilization, and nothing else. */
  moments?: "orthonormal" | "monomial";
  /** False sends order 1 through the routine of the higher orders. */
  closedForm?: boolean;
}

/** How many unknowns each edge, face and cell has of its own. In 2D the faces of the mesh count as edges. */
interface Shares {
  edge: number;
  face: number;
  cell: number;
}

export function conformingSpace(arena: Arena, mesh: Mesh, options: ConformingOptions): Space {
  const { order, moments, closedForm = true } = options;
  const view = meshView(arena, mesh);
  const struct = arena.struct("PrimalSpace", {
    mesh: view.struct,
    order,
    monomialMoments: Number(moments === "monomial"),
    simplexRules: productRules(arena, mesh.dimension, order),
    edgeNodes: arena.integers(Array.from({ length: order + 1 }, (_, k) => Number(arena.reals(innerNodes(k))))),
  });
  const vertices = vertexCount(mesh);
  const unknowns =
    order === 1
      ? { nodeCount: vertices, size: vertices, points: view.coordinates, cellUnknowns: view.cellVertices }
      : numberUnknowns(arena, mesh, order, view.struct, struct);
  struct.set({ cellUnknowns: listsView(arena, unknowns.cellUnknowns) });

  const build: Space["build"] = (batch, { gradient, value, remainder }) => {
    const { kernels } = batch.arena;
    if (batch.kind === "faces") return batch.run(() => kernels.buildPrimalFaces(batch.struct, struct));
    const projection = batch.arena.struct("Projection", {
      ellipticGradient: Number(gradient !== "l2"),
      valueRemainder: Number(remainder === "value"),
      lowValue: Number(value === "low"),
      general: Number(!closedForm),
    });
    batch.run(() => kernels.buildPrimalCells(batch.struct, struct, projection));
  };
  return { mesh, order, continuous: true, ...unknowns, build };
}

/** The number of polynomials of at most this degree. */
export function polynomialCount(dimension: number, degree: number): number {
  let count = degree < 0 ? 0 : 1;
  for (let i = 1; i <= dimension; i++) count = (count * (degree + i)) / i;
  return count;
}

function numberUnknowns(
  arena: Arena,
  mesh: Mesh,
  order: number,
  view: Struct<"MeshView">,
  space: Struct<"PrimalSpace">,
): Pick<Space, "nodeCount" | "size" | "points" | "cellUnknowns"> {
  const { dimension } = mesh;
  const solid = dimension === 3;
  const edgeEnds = solid ? edgesOf(mesh).vertices : mesh.faceVertices.items;
  if (solid) {
    const faceEdges = { offsets: mesh.faceVertices.offsets, items: edgesOf(mesh).ofFaceSides };
    view.set({ faceEdges: listsView(arena, copyLists(arena, faceEdges)) });
  }
  const shares = {
    edge: order - 1,
    face: solid ? polynomialCount(2, order - 2) : 0,
    cell: polynomialCount(dimension, order - 2),
  };
  let size = vertexCount(mesh);
  const startsOf = (count: number, share: number): Integers => {
    const starts = arena.integers(count + 1);
    const entries = starts.view;
    for (let i = 0; i <= count; i++) entries[i] = size + i * share;
    size += count * share;
    return starts;
  };
  const edgeStarts = startsOf(edgeEnds.length / 2, shares.edge);
  const nodeCount = size;
  const faceStarts = solid ? startsOf(faceCount(mesh), shares.face) : 0;
  space.set({ edgeStarts, faceStarts, cellStarts: startsOf(cellCount(mesh), shares.cell) });
  const points = locateUnknowns(arena, mesh, size, edgeEnds, shares);
  return { nodeCount, size, points, cellUnknowns: listCellUnknowns(arena, mesh, space, shares) };
}

function listCellUnknowns(arena: Arena, mesh: Mesh, space: Struct<"PrimalSpace">, shares: Shares): ListBlocks {
  const { cellVertices, cellFaces, faceVertices } = mesh;
  const cells = listCount(cellVertices);
  const sidesOf = (face: number): number => faceVertices.offsets[face + 1] - faceVertices.offsets[face];
  // Two faces of a polyhedron meet at each of its edges; an edge of a polygon has two vertices.
  const edges = cellFaces.items.reduce((sides, face) => sides + sidesOf(face), 0) / 2;
  const room =
    cellVertices.items.length + edges * shares.edge + cellFaces.items.length * shares.face + cells * shares.cell;
  const lists = { offsets: arena.integers(cells + 1), items: arena.integers(Math.ceil(room)) };
  space.set({ cellUnknowns: listsView(arena, lists) });
  for (let first = 0; first < cells; first += 4096)
    arena.kernels.listCellUnknowns(space, first, Math.min(cells, first + 4096));
  return lists;
}

function locateUnknowns(arena: Arena, mesh: Mesh, size: number, edgeEnds: Int32Array, shares: Shares): Reals {
  const { coordinates, dimension } = mesh;
  const points = arena.uninitializedReals(dimension * size);
  const target = points.view;
  target.set(coordinates);
  let next = coordinates.length;
  const nodes = innerNodes(shares.edge + 1);
  for (let end = 0; end < edgeEnds.length; end += 2) {
    const from = dimension * Math.min(edgeEnds[end], edgeEnds[end + 1]);
    const to = dimension * Math.max(edgeEnds[end], edgeEnds[end + 1]);
    for (const node of nodes) {
      for (let axis = 0; axis < dimension; axis++) {
        target[next++] = coordinates[from + axis] + node * (coordinates[to + axis] - coordinates[from + axis]);
      }
    }
  }
  const repeat = (centroids: Float64Array, times: number): void => {
    for (let start = 0; start < centroids.length; start += dimension) {
      for (let i = 0; i < times * dimension; i++) target[next++] = centroids[start + (i % dimension)];
    }
  };
  if (shares.face > 0) repeat(faceCentroids(mesh), shares.face);
  repeat(cellCentroids(mesh), shares.cell);
  return points;
}

/** The places in (0, 1) of the inner Gauss–Lobatto points of an edge. */
function innerNodes(order: number): Float64Array {
  return lobattoPoints(Math.max(order, 1) + 1)
    .slice(1, -1)
    .map((s) => (1 + s) / 2);
}

function productRules(arena: Arena, dimension: number, highestDegree: number): Integers {
  const rules = Array.from({ length: 3 * (highestDegree + 1) }, (_, entry) =>
    entry % 3 < dimension ? Number(simplexRuleView(arena, (entry % 3) + 1, 2 * Math.floor(entry / 3))) : 0,
  );
  return arena.integers(rules);
}
