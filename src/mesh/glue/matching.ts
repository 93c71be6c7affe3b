import { BoxIndex } from "../box-index.js";
import type { Insertion } from "../derive.js";
import { distanceToSegment, roundOff } from "../loops.js";
import { vertexAt, vertexCount, type Mesh } from "../mesh.js";
import { edgeLength, fractionAlong, turn } from "../polygon.js";
import { boundaryFaces, DisjointSets, piecesOf } from "../topology.js";

/** Vertices closer than this along an interface, over the length of an edge, are one. */
const coincidence = 1e-7;
/** The gap across a straight interface that is put down to rounding, over the length of an edge. */
const straightGap = 1e-5;
/** A boundary that turns by more than this at a vertex has a corner there. With less, it may follow a curve. */
const smoothTurn = (61 * Math.PI) / 180;
/** Edges that face each other this closely, over their length, were probably meant to be joined. */
const nearMiss = 0.1;

export interface Matching {
  readonly merged: DisjointSets;
  readonly insertions: Map<number, Insertion[]>;
  /** The narrowest gap that was left open between facing edges, if it is a near miss. */
  readonly miss?: { vertex: number; gap: number };
}

/** Finds the vertices of each piece of a 2D mesh that lie on the listed boundary edges of another piece. */
export function matchBoundaries(mesh: Mesh, faces: Int32Array, snap: number | undefined): Matching {
  const { coordinates, faceCells } = mesh;
  const { items } = mesh.faceVertices;
  const { ofCell } = piecesOf(mesh, "faces");
  const bulges = bulgesOf(mesh);
  const merged = new DisjointSets(vertexCount(mesh));
  // By vertex and other piece: its nearest edge there, which is −1 once the vertex has merged into that piece.
  const nearest = new Map<string, { vertex: number; face: number; gap: number; joins: boolean }>();

  const match = (vertex: number, own: number, face: number): void => {
    const [a, b] = [items[2 * face], items[2 * face + 1]];
    const lengths = [edgeLength(coordinates, a, b), edgeLength(coordinates, items[2 * own], items[2 * own + 1])];
    const noise = roundOff(Math.abs(coordinates[2 * a]) + Math.abs(coordinates[2 * a + 1]));
    const allowed = noise + (snap ?? straightGap * Math.max(...lengths) + 1.5 * Math.max(bulges[face], bulges[own]));
    const at = fractionAlong(coordinates, a, b, vertex);
    const across = Math.abs(turn(coordinates, a, b, vertex)) / lengths[0];
    const along = Math.abs(at < 0.5 ? at : 1 - at) * lengths[0];
    const key = `${vertex} ${ofCell[faceCells[2 * face]]}`;
    // An end that lies more across than along cannot be put in order with the vertex, so the two must merge.
    const mergeReach = Math.min(Math.max(coincidence * lengths[0] + noise, across), 0.4 * Math.min(...lengths));
    const sameEnd = at < 0.5 === (vertex === items[2 * own + 1]);
    if (across <= allowed && along <= mergeReach && sameEnd) {
      merged.join(vertex, at < 0.5 ? a : b);
      for (const [end, other] of [
        [vertex, face],
        [at < 0.5 ? a : b, own],
      ]) {
        nearest.set(`${end} ${ofCell[faceCells[2 * other]]}`, { vertex: end, face: -1, gap: -1, joins: true });
      }
    } else if (
      at > -coincidence &&
      at < 1 + coincidence &&
      across <= Math.max(allowed, nearMiss * Math.min(...lengths))
    ) {
      const gap = distanceToSegment(coordinates, 2, a, b, vertexAt(mesh, vertex));
      if (gap < (nearest.get(key)?.gap ?? Infinity)) nearest.set(key, { vertex, face, gap, joins: across <= allowed });
    }
  };

  for (const [own, face] of facingEdges(mesh, faces, ofCell, snap ?? 0)) {
    for (const [first, second] of [
      [own, face],
      [face, own],
    ]) {
      match(items[2 * first], first, second);
      match(items[2 * first + 1], first, second);
    }
  }

  const insertions = new Map<number, Insertion[]>();
  let miss: Matching["miss"];
  for (const { vertex, face, gap, joins } of nearest.values()) {
    if (!joins && gap < (miss?.gap ?? Infinity)) miss = { vertex, gap };
    if (!joins || face < 0) continue;
    const inserted = insertions.get(face) ?? [];
    const at = fractionAlong(coordinates, items[2 * face], items[2 * face + 1], vertex);
    const twin = inserted.find((other) => Math.abs(other.at - at) <= coincidence);
    if (twin) merged.join(twin.vertex, vertex);
    else insertions.set(face, [...inserted, { at, vertex }]);
  }
  return { merged, insertions, miss };
}

/** Pairs of near edges of different pieces that run against each other and overlap along their length. */
function* facingEdges(
  mesh: Mesh,
  faces: Int32Array,
  pieceOfCell: Int32Array,
  snap: number,
): Generator<[number, number]> {
  const { coordinates, faceCells } = mesh;
  const { items } = mesh.faceVertices;
  const index = new BoxIndex(mesh, mesh.faceVertices, faces, 0);
  for (const face of faces) {
    const [a, b] = [items[2 * face], items[2 * face + 1]];
    const length = edgeLength(coordinates, a, b);
    const corner = (side: number): number[] =>
      [0, 1].map((axis) => (coordinates[2 * a + axis] + coordinates[2 * b + axis]) / 2 + side * (0.75 * length + snap));
    for (const other of index.search(corner(-1), corner(1))) {
      const [c, d] = [items[2 * other], items[2 * other + 1]];
      const otherLength = edgeLength(coordinates, c, d);
      if (otherLength > length || pieceOfCell[faceCells[2 * face]] === pieceOfCell[faceCells[2 * other]]) continue;
      const [start, end] = [fractionAlong(coordinates, a, b, d), fractionAlong(coordinates, a, b, c)];
      const opposed = (end - start) * length > 0.7 * otherLength;
      if (opposed && (Math.min(1, end) - Math.max(0, start)) * length > coincidence * otherLength) yield [face, other];
    }
  }
}

/** For each boundary edge, how far a smooth curve through it and its neighbors would stray from it. */
function bulgesOf(mesh: Mesh): Float64Array {
  const { coordinates } = mesh;
  const { items } = mesh.faceVertices;
  const boundary = boundaryFaces(mesh);
  const before = new Map(Array.from(boundary, (face) => [items[2 * face + 1], items[2 * face]]));
  const after = new Map(Array.from(boundary, (face) => [items[2 * face], items[2 * face + 1]]));
  /** Nothing at a corner. */
  const curvatureAt = (a: number, b: number, c: number): number[] => {
    const [first, second] = [edgeLength(coordinates, a, b), edgeLength(coordinates, b, c)];
    const angle = Math.atan2(
      Math.abs(turn(coordinates, a, b, c)),
      (fractionAlong(coordinates, a, b, c) - 1) * first * first,
    );
    return angle > smoothTurn ? [] : [angle < 1e-6 ? 0 : (2 * angle) / (first + second)];
  };
  const bulges = new Float64Array(mesh.faceCells.length / 2);
  for (const face of boundary) {
    const [a, b] = [items[2 * face], items[2 * face + 1]];
    const curvatures = [...curvatureAt(before.get(a) ?? b, a, b), ...curvatureAt(a, b, after.get(b) ?? a)];
    if (!curvatures.includes(0)) bulges[face] = (Math.max(0, ...curvatures) * edgeLength(coordinates, a, b) ** 2) / 8;
  }
  return bulges;
}
