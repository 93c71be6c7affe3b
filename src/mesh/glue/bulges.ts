import { faceCount, type Mesh } from "../mesh.js";
import { edgeLength, fractionAlong, turn } from "../polygon.js";
import { boundaryFaces } from "../topology.js";

/** A boundary that turns by more than this at a vertex has a corner there. With less, it may follow a curve. */
const smoothTurn = (61 * Math.PI) / 180;
const straightTurn = 1e-6;

/** A straight run of boundary edges. */
interface Side {
  readonly faces: number[];
  length: number;
  /** The angle by which the boundary turns into the next side. */
  turn: number;
  next?: Side;
}

/**
 * For each boundary edge of a 2D mesh, how far a smooth curve through the ends of its side and the nearby ones would
 * stray from it.
 */
export function bulgesOf(mesh: Mesh): Float64Array {
  const sides = sidesOf(mesh);
  const before = new Map(sides.map((side) => [side.next, side]));
  const isSmooth = (side?: Side): side is Side => side !== undefined && side.turn <= smoothTurn;
  const curvatureAfter = (side?: Side): number =>
    isSmooth(side) ? (2 * side.turn) / (side.length + (side.next?.length ?? 0)) : 0;
  const bulges = new Float64Array(faceCount(mesh));
  for (const side of sides) {
    const previous = before.get(side);
    // A run of several edges is a true straight line, unless it stands smoothly between chords of its own size.
    const isAlike = (other?: Side): boolean => 2 * (other?.length ?? 0) >= side.length;
    const isChord = isSmooth(previous) && isSmooth(side) && isAlike(previous) && isAlike(side.next);
    if (side.faces.length > 1 && !isChord) continue;
    // Near an inflection the turns at a side's own ends say too little.
    const behind = isSmooth(previous) ? [previous, before.get(previous)] : [];
    const ahead = isSmooth(side) ? [side, side.next] : [];
    const curvature = Math.min(Math.max(0, ...[...behind, ...ahead].map(curvatureAfter)), smoothTurn / side.length);
    for (const face of side.faces) bulges[face] = (curvature * side.length ** 2) / 8;
  }
  return bulges;
}

function sidesOf(mesh: Mesh): Side[] {
  const { coordinates } = mesh;
  const { items } = mesh.faceVertices;
  const boundary = [...boundaryFaces(mesh)];
  const leaving = new Map(boundary.map((face) => [items[2 * face], face]));
  const nextFace = (face: number): number => leaving.get(items[2 * face + 1]) ?? face;
  const turnAfter = (face: number): number => {
    const [a, b, c] = [items[2 * face], items[2 * face + 1], items[2 * nextFace(face) + 1]];
    return Math.atan2(
      Math.abs(turn(coordinates, a, b, c)),
      (fractionAlong(coordinates, a, b, c) - 1) * edgeLength(coordinates, a, b) ** 2,
    );
  };
  const starts = boundary.filter((face) => turnAfter(face) > straightTurn).map(nextFace);
  const sides = new Map(starts.map((face): [number, Side] => [face, { faces: [], length: 0, turn: 0 }]));
  for (const [start, side] of sides) {
    for (let face = start; !side.next && side.faces.length < boundary.length; face = nextFace(face)) {
      side.faces.push(face);
      side.length += edgeLength(coordinates, items[2 * face], items[2 * face + 1]);
      side.turn = turnAfter(face);
      side.next = sides.get(nextFace(face));
    }
  }
  return [...sides.values()];
}
