import type { Dimension } from "../../mesh/mesh.js";
import { type Range, rangeOf } from "./ticks.js";

/** Points as they are seen, fitted to a box. */
export interface Projection {
  width: number;
  height: number;
  /** For each point, pixels to the right, down, and towards the viewer. */
  screen: Float64Array;
  /** The extent of the box in the mesh's own lengths, across and up. */
  ranges: Range[];
  /** The same view of other points. */
  project(coordinates: Float64Array): Float64Array;
}

const [azimuth, elevation] = [0.56, 0.44];

/** The directions that point right, up and at the viewer. A 3D body is seen from above, with z up and x to the right. */
export function viewAxes(dimension: Dimension): number[][] {
  const [turn, tilt] = dimension === 2 ? [0, Math.PI / 2] : [azimuth, elevation];
  const [sine, cosine] = [Math.sin(turn), Math.cos(turn)];
  return [
    [cosine, sine, 0],
    [-sine * Math.sin(tilt), cosine * Math.sin(tilt), Math.cos(tilt)],
    [sine * Math.cos(tilt), -cosine * Math.cos(tilt), Math.sin(tilt)],
  ];
}

/** The largest parallel projection of `points` within a width and a height that also leaves room for `others`. */
export function fitProjection(
  dimension: Dimension,
  [points, ...others]: Float64Array[],
  width: number,
  height: number,
): Projection {
  const turned = [points, ...others].map((coordinates) => turn(coordinates, dimension));
  const ranges = [0, 1, 2].map((axis) => rangeOf(turned.flatMap((set) => rangeOf(set, axis, 3))));
  const [[left, right], [bottom, top], [far]] = ranges;
  const scale = Math.min(width / (right - left), height / (top - bottom));
  const fit = (seen: Float64Array): Float64Array =>
    seen.map((value, i) => scale * (i % 3 === 0 ? value - left : i % 3 === 1 ? top - value : value - far));
  return {
    width: scale * (right - left),
    height: scale * (top - bottom),
    screen: fit(turned[0]),
    ranges,
    project: (coordinates) => fit(turn(coordinates, dimension)),
  };
}

function turn(coordinates: Float64Array, dimension: Dimension): Float64Array {
  const axes = viewAxes(dimension);
  const turned = new Float64Array((3 * coordinates.length) / dimension);
  for (let point = 0; 3 * point < turned.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      for (let c = 0; c < dimension; c++)
        turned[3 * point + axis] += axes[axis][c] * coordinates[dimension * point + c];
    }
  }
  return turned;
}
