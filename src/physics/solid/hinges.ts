// Cells that meet only at a vertex, or along an edge in 3D, are one piece of the mesh but no rigid one.
import { PolyvemError } from "../../base/error.js";
import { listAt } from "../../base/lists.js";
import { cross } from "../../base/rotation.js";
import { formatPoint } from "../../base/wording.js";
import { vertexAt, vertexCount, type Mesh } from "../../mesh/mesh.js";
import { piecesOf } from "../../mesh/topology.js";
import type { Model } from "../model.js";

/** The error to report for a failed solve: if a hinge made the matrix singular, one that names it. */
export function blameHinge(
  { assembler, constraints }: Pick<Model, "assembler" | "constraints">,
  error: unknown,
): unknown {
  const { space, components } = assembler;
  if (!(error instanceof PolyvemError) || error.code !== "singular" || !space.continuous) return error;
  const { mesh } = space;
  const { count, ofCell } = piecesOf(mesh, "faces");
  const vertices = Array.from({ length: count }, () => new Set<number>());
  ofCell.forEach((piece, cell) => listAt(mesh.cellVertices, cell).forEach((vertex) => vertices[piece].add(vertex)));
  const sharers = new Int32Array(vertexCount(mesh));
  for (const some of vertices) some.forEach((vertex) => sharers[vertex]++);
  const supported = new Set(Array.from(constraints.ties.keys(), (unknown) => Math.floor(unknown / components)));

  for (const [piece, some] of vertices.entries()) {
    const held = [...some].filter((vertex) => sharers[vertex] > 1 || supported.has(vertex));
    const axis = held.some((vertex) => sharers[vertex] > 1) && axisThrough(mesh, held);
    if (!axis) continue;
    return new PolyvemError(
      "unbalanced",
      `The piece of the mesh with cell ${ofCell.indexOf(piece)} is free to rotate about ${axis}, where it only touches the rest. ` +
        "Support it, or join it along a face.",
      { path: ["boundary"], cause: error },
    );
  }
  return error;
}

/** Names what a body that is held at these vertices can still turn about, if anything. */
function axisThrough(mesh: Mesh, vertices: readonly number[]): string | undefined {
  const [first, ...others] = vertices.map((vertex) => [...vertexAt(mesh, vertex)]);
  if (others.length === 0) return `${mesh.dimension === 2 ? "z at " : ""}the point ${formatPoint(first)}`;
  if (mesh.dimension === 2) return undefined;
  const spokes = others.map((point) => point.map((x, axis) => x - first[axis]));
  const isAligned = (spoke: number[]): boolean =>
    Math.hypot(...cross(spoke, spokes[0])) < 1e-9 * Math.hypot(...spoke) * Math.hypot(...spokes[0]);
  return spokes.every(isAligned) ? `the line through ${formatPoint(first)} and ${formatPoint(others[0])}` : undefined;
}
