// Exact answers for the clipper's doubtful cases. Sites have whole-number coordinates, so BigInt loses nothing.

/** Sites in a box that starts at the origin. A plane of a cell is another site's index, or a wall below zero. */
export interface Space {
  readonly sites: Float64Array;
  readonly extents: readonly number[];
}

/** The walls are −1 to −6: xmin, xmax, ymin, ymax, zmin, zmax. */
export const wallAxis = (wall: number): number => ~wall >> 1;
export const isUpperWall = (wall: number): boolean => (~wall & 1) === 1;

type Vector = bigint[];

/** The half-space normal · x ≤ offset + ε·nudge, with x measured from a cell's site and ε infinitesimal. */
interface HalfSpace {
  readonly normal: Vector;
  readonly offset: bigint;
  readonly nudge: bigint;
}

/**
 * Whether a plane cuts off the point where three others meet. Ties are broken as if each site had an infinitesimal
 * weight (after Edelsbrunner and Mücke 1990), so all cells take the same side and exactly four meet at each vertex.
 */
export function cutsOff(space: Space, site: number, corner: readonly number[], plane: number): boolean {
  const halves = corner.map((each) => halfSpace(space, site, each));
  const cutter = halfSpace(space, site, plane);
  const excess = (key: "offset" | "nudge"): bigint => {
    const { point, divisor } = meet(halves, key);
    return dot(cutter.normal, point) - cutter[key] * divisor;
  };
  return (excess("offset") || excess("nudge")) > 0n;
}

/**
 * Where three planes meet, from the site. It is rounded to an odd quarter unless it is exactly a multiple of a half:
 * the same way for every cell and period, and never onto a wall.
 */
export function exactCorner(space: Space, site: number, corner: readonly number[]): number[] {
  const { point, divisor } = meet(
    corner.map((plane) => halfSpace(space, site, plane)),
    "offset",
  );
  return point.map((value, axis) => {
    const origin = space.sites[3 * site + axis];
    const doubled = 2n * (value + BigInt(origin) * divisor);
    return Number(doubled / divisor) / 2 + (doubled % divisor === 0n ? 0 : 0.25) - origin;
  });
}

function halfSpace({ sites, extents }: Space, site: number, plane: number): HalfSpace {
  if (plane < 0) {
    const [axis, upper] = [wallAxis(plane), isUpperWall(plane)];
    const normal = [0, 1, 2].map((k) => (k !== axis ? 0n : upper ? 1n : -1n));
    return {
      normal,
      offset: BigInt(upper ? extents[axis] - sites[3 * site + axis] : sites[3 * site + axis]),
      nudge: 0n,
    };
  }
  const toward = [0, 1, 2].map((axis) => BigInt(sites[3 * plane + axis] - sites[3 * site + axis]));
  return {
    normal: toward.map((value) => 2n * value),
    offset: dot(toward, toward),
    nudge: weight(site) - weight(plane),
  };
}

/** Weights with no pattern that a lattice of sites could share. */
function weight(site: number): bigint {
  const mixed = BigInt.asUintN(64, BigInt(site + 1) * 0x9e3779b97f4a7c15n);
  return BigInt.asUintN(64, (mixed ^ (mixed >> 31n)) * (mixed | 1n));
}

/** Cramer's rule. The divisor is positive for a corner, whose planes are counter-clockwise from outside. */
function meet([p, q, r]: HalfSpace[], key: "offset" | "nudge"): { point: Vector; divisor: bigint } {
  const [qr, rp, pq] = [cross(q.normal, r.normal), cross(r.normal, p.normal), cross(p.normal, q.normal)];
  return { point: qr.map((_, k) => p[key] * qr[k] + q[key] * rp[k] + r[key] * pq[k]), divisor: dot(p.normal, qr) };
}

function dot(a: Vector, b: Vector): bigint {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
