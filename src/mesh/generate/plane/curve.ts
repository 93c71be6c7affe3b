import type { CurveShape } from "../../mesh.js";
import { direction, norm, type Point, turnOf } from "../portable.js";

/** An ellipse whose radius may be scaled by a function of the direction. A place on it is a fraction of a turn. */
export class RadialCurve {
  constructor(
    /** The curve in the user's coordinates, as a mesh keeps it. */
    readonly shape: CurveShape,
    private readonly center: Point,
    private readonly radii: Point,
    /** The unit vector along the first radius. */
    private readonly axis: Point,
    private readonly profile?: (turn: number) => number,
  ) {}

  /** How many equal steps of the turn show all of the curve's bends. */
  get resolution(): number {
    return this.profile ? 1024 : 256;
  }

  at(turn: number): Point {
    const [cosine, sine] = direction(turn);
    const factor = this.profile?.(turn - Math.floor(turn)) ?? 1;
    const [u, v] = [factor * this.radii[0] * cosine, factor * this.radii[1] * sine];
    const [c, s] = this.axis;
    return [this.center[0] + (c * u - s * v), this.center[1] + (s * u + c * v)];
  }

  /** The flat coordinates of `steps` points at equal steps of the turn. */
  polygon(steps: number): number[] {
    const points: number[] = [];
    for (let k = 0; k < steps; k++) points.push(...this.at(k / steps));
    return points;
  }

  turnOf(x: number, y: number): number {
    return turnOf(...this.toUnitCircle(x, y));
  }

  /** The point of the curve on the ray from its center through (x, y). */
  project(x: number, y: number): Point {
    return this.at(this.turnOf(x, y));
  }

  /** About how far a point lies outside the curve. It is negative inside. */
  excess(x: number, y: number): number {
    const [u, v] = this.toUnitCircle(x, y);
    return (norm(u, v) - (this.profile?.(turnOf(u, v)) ?? 1)) * Math.min(this.radii[0], this.radii[1]);
  }

  /** The same curve in coordinates that start at `origin` and count in `unit`. */
  rescaled(origin: Point, unit: number): RadialCurve {
    const center: Point = [(this.center[0] - origin[0]) / unit, (this.center[1] - origin[1]) / unit];
    return new RadialCurve(this.shape, center, [this.radii[0] / unit, this.radii[1] / unit], this.axis, this.profile);
  }

  private toUnitCircle(x: number, y: number): Point {
    const [dx, dy] = [x - this.center[0], y - this.center[1]];
    const [c, s] = this.axis;
    return [(c * dx + s * dy) / this.radii[0], (c * dy - s * dx) / this.radii[1]];
  }
}
