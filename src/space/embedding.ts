import type { Lists } from "../base/lists.js";
import type { Arena } from "../kernel/arena.js";
import type { SparseMatrix } from "../linear/matrix.js";
import { fromRows } from "../linear/rows.js";
import { vertexCount, type Mesh } from "../mesh/mesh.js";
import { edgeEndsOf, innerNodes, type Shares } from "./numbering.js";

/**
 * All unknowns of a function of order 1 (rows), from its values at the vertices (columns), for multigrid's first
 * coarsening. That needs only a fair copy: a mean is taken as that of the vertices, and the higher moments as zero.
 */
export function embedOrderOne(arena: Arena, mesh: Mesh, shares: Shares, size: number): SparseMatrix {
  return fromRows(arena, size, vertexCount(mesh), (visit) => visitEntries(mesh, shares, visit));
}

/** Row by row, in the order of the unknowns. */
function visitEntries(
  mesh: Mesh,
  { edges, faces, cells }: Shares,
  visit: (row: number, vertex: number, weight: number) => void,
): void {
  let row = 0;
  for (const vertices = vertexCount(mesh); row < vertices; row++) visit(row, row, 1);
  const ends = edgeEndsOf(mesh);
  const nodesByShare: Float64Array[] = [];
  edges?.forEach((share, edge) => {
    for (const node of (nodesByShare[share] ??= innerNodes(share + 1))) {
      visit(row, Math.min(ends[2 * edge], ends[2 * edge + 1]), 1 - node);
      visit(row++, Math.max(ends[2 * edge], ends[2 * edge + 1]), node);
    }
  });
  const visitMeans = (counts: Int32Array | undefined, { offsets, items }: Lists): void =>
    counts?.forEach((count, index) => {
      const [start, end] = [offsets[index], offsets[index + 1]];
      for (let k = start; k < end && count > 0; k++) visit(row, items[k], 1 / (end - start));
      row += count;
    });
  visitMeans(faces, mesh.faceVertices);
  visitMeans(cells, mesh.cellVertices);
}
