// Seams: places where the boundary of a mesh lies against itself. They are slits if meant, and silent cracks if not.
import type { Monitor } from "../../base/monitor.js";
import { counted, formatPoint } from "../../base/wording.js";
import { edgePieces, withFacePieces, type Insertion } from "../derive.js";
import { measureCell, measureFace } from "../geometry.js";
import type { Mesh } from "../mesh.js";
import { edgeLength, fractionAlong, segmentsCross, turn } from "../polygon.js";
import type { RawMesh } from "../raw.js";
import { distanceToFace } from "../rays.js";
import { DisjointSets, piecesOf } from "../topology.js";
import { closeness, type Boundary } from "./coverage.js";
import { cellName, overlapFault, placeOf, type Source } from "./faults.js";

type Pair = readonly [number, number];

/** Pairs of boundary faces that lie against each other. In 2D it throws if two cross. */
export function touchingFaces(boundary: Boundary, source: Source): Pair[] {
  return boundary.mesh.dimension === 2 ? touchingEdges(boundary, source) : touchingPolygons(boundary);
}

function touchingEdges(boundary: Boundary, source: Source): Pair[] {
  const { coordinates, faceCells, faceVertices } = boundary.mesh;
  const pairs: Pair[] = [];
  const centroid = new Float64Array(2);
  for (const face of boundary.faces) {
    const [a, b] = [faceVertices.items[2 * face], faceVertices.items[2 * face + 1]];
    const length = edgeLength(coordinates, a, b);
    // The two sides of a thin film are near each other too, but do not touch.
    const gap = closeness * Math.min(length, (10 * measureCell(boundary.mesh, faceCells[2 * face], centroid)) / length);
    for (const other of boundary.near(face)) {
      const [c, d] = [faceVertices.items[2 * other], faceVertices.items[2 * other + 1]];
      const otherLength = edgeLength(coordinates, c, d);
      // Each pair is seen once, from its longer edge.
      if (otherLength > length || (otherLength === length && other <= face)) continue;
      if (faceCells[2 * face] === faceCells[2 * other]) continue;
      if (segmentsCross(coordinates, a, b, c, d, closeness * length)) {
        throw overlapFault(source, faceCells[2 * other], faceCells[2 * face], placeOf(source, c));
      }
      const height = Math.max(Math.abs(turn(coordinates, a, b, c)), Math.abs(turn(coordinates, a, b, d))) / length;
      const shared =
        Math.min(1, fractionAlong(coordinates, a, b, c)) - Math.max(0, fractionAlong(coordinates, a, b, d));
      if (height <= gap && shared > closeness) pairs.push([face, other]);
    }
  }
  return pairs;
}

function touchingPolygons(boundary: Boundary): Pair[] {
  const { mesh } = boundary;
  const pairs: Pair[] = [];
  const centroid = new Float64Array(3);
  for (const face of boundary.faces) {
    if (boundary.coverBeside(face, 1) < 1) continue;
    const tolerance = closeness * Math.sqrt(measureFace(mesh, face, centroid));
    const point = boundary.pointOn(face);
    if (distanceToFace(mesh, face, point) > tolerance) continue;
    const other = boundary.index
      .search(point)
      .find(
        (other) =>
          mesh.faceCells[2 * other] !== mesh.faceCells[2 * face] && distanceToFace(mesh, other, point) <= tolerance,
      );
    if (other !== undefined) pairs.push([face, other]);
  }
  return pairs;
}

/**
 * Lists each hanging vertex of a 2D mesh in the edge it lies on, if there are any. They are told from a slit by their
 * seam, whose two sides share both ends and double no vertex, and which has a single edge on one side or parts the mesh.
 */
export function closeJunctions(mesh: Mesh, pairs: Pair[], source: Source, monitor?: Monitor): RawMesh | undefined {
  const { coordinates, faceCells } = mesh;
  const { items } = mesh.faceVertices;
  const { ofCell } = piecesOf(mesh, "faces");
  const insertions = new Map<number, Insertion[]>();
  const insertEnds = (face: number, other: number): void => {
    const [a, b] = [items[2 * face], items[2 * face + 1]];
    for (const vertex of [items[2 * other], items[2 * other + 1]]) {
      const at = fractionAlong(coordinates, a, b, vertex);
      if (vertex !== a && vertex !== b && at > 0 && at < 1)
        insertions.set(face, [...(insertions.get(face) ?? []), { at, vertex }]);
    }
  };
  for (const seam of seamsOf(mesh, pairs)) {
    const faces = [...new Set(seam.flat())];
    const starts = new Set(faces.map((face) => items[2 * face]));
    const closed = starts.size === faces.length && faces.every((face) => starts.has(items[2 * face + 1]));
    const single = seam.every((pair) => pair[0] === seam[0][0]);
    if (!closed || !(single || seam.some(([a, b]) => ofCell[faceCells[2 * a]] !== ofCell[faceCells[2 * b]]))) continue;
    for (const [face, other] of seam) {
      insertEnds(face, other);
      insertEnds(other, face);
    }
  }
  if (insertions.size === 0) return undefined;
  const vertices = [...new Set([...insertions.values()].flat().map(({ vertex }) => vertex))];
  const which = `${counted(vertices.length, "vertex", "vertices")} that lay on a neighbor's edge without being listed there`;
  monitor?.warn("hanging-vertices", `Joined ${which}, as at ${placeOf(source, vertices[0])}.`);
  return { ...source, ...withFacePieces(mesh, coordinates, edgePieces(mesh, insertions)) };
}

/** Sorts touching pairs into runs, which end where both sides have a vertex. */
function seamsOf(mesh: Mesh, pairs: Pair[]): Iterable<Pair[]> {
  const sets = new DisjointSets(mesh.faceCells.length / 2);
  for (const [face, other] of pairs) sets.join(face, other);
  const seams = new Map<number, Pair[]>();
  for (const pair of pairs) if (!seams.get(sets.find(pair[0]))?.push(pair)) seams.set(sets.find(pair[0]), [pair]);
  return seams.values();
}

/** Warns of a seam unless it is plainly a slit: one whose two sides match and belong to the same piece. */
export function warnOfCracks(mesh: Mesh, pairs: Pair[], source: Source, monitor: Monitor): void {
  const { ofCell } = piecesOf(mesh, "faces");
  const [centroid, otherCentroid] = [new Float64Array(mesh.dimension), new Float64Array(mesh.dimension)];
  for (const [face, other] of pairs) {
    const [cell, otherCell] = [mesh.faceCells[2 * face], mesh.faceCells[2 * other]];
    const [measure, otherMeasure] = [measureFace(mesh, face, centroid), measureFace(mesh, other, otherCentroid)];
    const tolerance = closeness * (mesh.dimension === 2 ? measure : Math.sqrt(measure));
    const match =
      Math.abs(measure - otherMeasure) <= 10 * closeness * measure &&
      centroid.every((value, axis) => Math.abs(value - otherCentroid[axis]) <= tolerance);
    if (match && ofCell[cell] === ofCell[otherCell]) continue;
    const cells = `${cellName(source, cell)} and ${cellName(source, otherCell)}`;
    const cure = mesh.dimension === 2 ? "join them with { glue: [mesh] }" : "make them share vertices and faces";
    const message = `The mesh acts as if cracked near ${formatPoint(otherCentroid)}: ${cells} touch but share no face. If no crack is meant, ${cure}.`;
    return monitor.warn("crack", message);
  }
}
