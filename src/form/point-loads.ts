import type { Path } from "../base/error.js";
import { indices } from "../base/lists.js";
import { locatorOf } from "../mesh/locate.js";
import { onCells, onFaces, type Domain } from "../space/domain.js";
import type { GivenPoints } from "../space/points.js";
import type { Space } from "../space/space.js";
import { cellsAtPoint } from "./observe/sites.js";

/**
 * The domain of a point load: an integral over it is the integrand's value at the point. Its coefficients must be arrays,
 * as from `at.spread`. Where the field jumps, the cells that touch the point share the load.
 */
export function atPoint(space: Space, point: readonly number[], path: Path): Domain {
  const locator = locatorOf(space.mesh);
  const touching = cellsAtPoint(space.mesh, point, path);
  const cells = Int32Array.from(space.continuous ? touching.slice(0, 1) : touching);
  const points = ({ length }: Int32Array): GivenPoints => ({
    offsets: indices(length + 1),
    table: Float64Array.from(
      [point[0], point[1], point[2] ?? 0, 1 / cells.length].flatMap((value) => new Array<number>(length).fill(value)),
    ),
  });
  // An edge of a polygon is exact up to its ends, but a face of a polyhedron is only a projection.
  const traced = space.continuous && (space.mesh.dimension === 2 || locator.verticesAt(point).length === 0);
  const face = traced ? locator.faceAt(cells[0], point) : -1;
  return face < 0
    ? onCells(space, cells, { value: "pointwise", points })
    : onFaces(space, Int32Array.of(face), { points });
}
