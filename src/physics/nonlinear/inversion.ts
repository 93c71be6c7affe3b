import { formatPoint } from "../../base/wording.js";
import { cellCentroids } from "../../mesh/geometry.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { Points } from "../../space/points.js";
import { Setback } from "./model.js";

export function describeCell(mesh: Mesh, cell: number): string {
  const { dimension } = mesh;
  return `cell ${cell} at ${formatPoint(cellCentroids(mesh).subarray(dimension * cell, dimension * (cell + 1)))}`;
}

/** Throws unless the ratio of deformed to undeformed volume is positive at every point of some cells. */
export function requireUpright({ batch, offsets }: Points, volumeRatios: Float64Array): void {
  const point = volumeRatios.findIndex((ratio) => !(ratio > 0));
  if (point < 0) return;
  const cell = batch.indices[offsets.findIndex((start) => start > point) - 1];
  throw new Setback(`${describeCell(batch.space.mesh, cell)} inverts`);
}
