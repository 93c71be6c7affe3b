import type { Arena } from "../../kernel/arena.js";
import { onCells, onFaces, type DomainOptions } from "../../space/domain.js";
import type { Points } from "../../space/points.js";
import { forRegions } from "../regions.js";
import type { Observables } from "./quantity.js";

/** Some faces, some cells, or all cells. */
export interface Extent {
  readonly faces?: Int32Array;
  readonly cells?: Int32Array;
}

/** Visits points on an extent, in batches that each lie in one region. */
export function visitPoints(
  arena: Arena,
  { space, regions, projection }: Observables,
  { faces, cells }: Extent,
  points: DomainOptions["points"],
  visit: (at: Points, region: number) => void,
): void {
  forRegions(regions, faces ? { faces, mesh: space.mesh } : { cells }, (indices, region) => {
    (faces ? onFaces : onCells)(space, indices, { ...projection, points }).forEach(arena, (at) => visit(at, region));
  });
}
