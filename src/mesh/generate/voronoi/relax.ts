import type { SizeField } from "../plane/chords.js";
import { ringArea, ringContains } from "../plane/polygon.js";
import { norm } from "../portable.js";
import type { Diagram } from "./diagram.js";

/** Going past the centroid nearly halves the number of steps needed. */
const overshoot = 1.7;

/** One step of Lloyd's method: every seed moves toward the centroid of its cell, weighted if there is a `grading`. */
export function relax(diagram: Diagram, last: boolean, grading?: SizeField): void {
  const { seeds, nodes } = diagram;
  const target = new Float64Array(2);
  const scratch: number[] = [];
  const reach = last ? 1 : overshoot;
  for (let seed = 0; seed < diagram.count; seed++) {
    const x = seeds[2 * seed];
    const y = seeds[2 * seed + 1];
    const pieces = diagram.pieces(seed);
    const ring = pieces ? pieces[mainPiece(nodes, pieces, x, y)] : scratch;
    const length = pieces ? ring.length : diagram.unclipped(seed, ring);
    const area = ringArea(nodes, ring, length, target);
    if (grading) leanToSmallerCells(grading, x, y, area, target);
    const holes = diagram.islands.get(seed);
    for (let step = reach; step > 0.2; step /= overshoot) {
      const newX = x + step * (target[0] - x);
      const newY = y + step * (target[1] - y);
      if (!ringContains(nodes, ring, newX, newY, length)) continue;
      if (holes && inAny(nodes, holes, newX, newY)) continue;
      seeds[2 * seed] = newX;
      seeds[2 * seed + 1] = newY;
      break;
    }
  }
  diagram.update();
}

function inAny(nodes: Float64Array, holes: readonly number[][], x: number, y: number): boolean {
  return holes.some((ring) => ringContains(nodes, ring, x, y));
}

/** The piece that holds the seed, or the largest if the seed lies on the boundary. */
export function mainPiece(nodes: Float64Array, pieces: readonly number[][], x: number, y: number): number {
  if (pieces.length === 1) return 0;
  const claims = pieces.map((ring) => (ringContains(nodes, ring, x, y) ? Infinity : ringArea(nodes, ring)));
  return claims.indexOf(Math.max(...claims));
}

/**
 * Cells have a given size where the density is size⁻⁴ (Du, Faber and Gunzburger 1999). To first order that moves the
 * centroid by the cell's variance, 0.08 of its area for a hexagon, times the gradient of the density's logarithm.
 */
function leanToSmallerCells(size: SizeField, x: number, y: number, area: number, centroid: Float64Array): void {
  const [width, here] = [Math.sqrt(area), size(x, y)];
  const step = 1e-3 * width;
  const [slopeX, slopeY] = [(size(x + step, y) - here) / step, (size(x, y + step) - here) / step];
  const factor = Math.min((4 * 0.08 * area) / here, (0.25 * width) / norm(slopeX, slopeY));
  centroid[0] -= factor * slopeX;
  centroid[1] -= factor * slopeY;
}
