import type { Lists } from "../../base/lists.js";
import { doubled, trimmed } from "../growing.js";
import { flatten, roundOff } from "../loops.js";
import { selfCrossing } from "../polygon.js";
import type { RawMesh } from "../raw.js";
import { EdgeTable, spareEdges } from "../topology.js";
import type { Connected } from "./connected.js";
import { cellFault, finiteFault, indexFault, placeOf, shortEdgeFault, sideFault } from "./faults.js";

/** Checks and orients the polygons, merges repeats and finds the edges. */
export function connectPolygons(raw: RawMesh): Connected {
  const rawCount = raw.loops.offsets.length - 1;
  const capacity = raw.loops.items.length;
  const offsets = new Int32Array(rawCount + 1);
  const [items, faces] = [new Int32Array(capacity), new Int32Array(capacity)];
  const [cellOfRaw, rawOfCell] = [new Int32Array(rawCount), new Int32Array(rawCount)];
  const vertices = raw.coordinates.length / 2;
  const edges = new EdgeTable(vertices, Math.min(capacity, vertices + rawCount) + spareEdges);
  let faceCells = new Int32Array(edges.vertices.length);
  let cells = 0;

  /** Records the cell on each of its edges. Returns the earlier cell that it repeats, or else itself. */
  const connect = (cell: number, start: number, end: number): number => {
    for (let k = start; k < end; k++) {
      const from = items[k];
      const to = items[k + 1 < end ? k + 1 : start];
      let face = edges.find(from, to);
      if (face < 0) {
        face = edges.add(from, to);
        if (2 * face === faceCells.length) faceCells = doubled(faceCells);
        faceCells[2 * face] = cell;
        faceCells[2 * face + 1] = -1;
      } else {
        const side = edges.vertices[2 * face] === from ? 0 : 1;
        const rival = faceCells[2 * face + side];
        if (rival >= 0) {
          if (k === start && isRepeat({ offsets, items }, rival, start, end)) return rival;
          const opposite = faceCells[2 * face + 1 - side];
          throw sideFault(raw, rawOfCell[cell], rawOfCell[rival], opposite < 0 ? -1 : rawOfCell[opposite], from);
        }
        faceCells[2 * face + 1] = cell;
      }
      faces[k] = face;
    }
    return cell;
  };

  for (let rawCell = 0; rawCell < rawCount; rawCell++) {
    const start = offsets[cells];
    const end = copyLoop(raw, rawCell, items, start);
    if (isClockwise(raw, rawCell, items, start, end)) reverse(items, start + 1, end - 1);
    rawOfCell[cells] = rawCell;
    cellOfRaw[rawCell] = connect(cells, start, end);
    if (cellOfRaw[rawCell] === cells) offsets[++cells] = end;
  }

  const cellOffsets = trimmed(offsets, cells + 1);
  return {
    cellVertices: { offsets: cellOffsets, items: trimmed(items, offsets[cells]) },
    cellFaces: { offsets: cellOffsets, items: trimmed(faces, offsets[cells]) },
    faceVertices: { offsets: evenNumbers(edges.count + 1), items: trimmed(edges.vertices, 2 * edges.count) },
    faceCells: trimmed(faceCells, 2 * edges.count),
    cellOfRaw,
    rawOfCell: rawOfCell.subarray(0, cells),
    findFace: (vertices, start, end) => (end - start === 2 ? edges.find(vertices[start], vertices[start + 1]) : -1),
  };
}

function evenNumbers(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let k = 0; k < count; k++) numbers[k] = 2 * k;
  return numbers;
}

function reverse(items: Int32Array, first: number, last: number): void {
  for (; first < last; first++, last--) {
    const kept = items[first];
    items[first] = items[last];
    items[last] = kept;
  }
}

/** Copies a loop without its repeated consecutive vertices, and returns where the copy ends. */
function copyLoop(raw: RawMesh, cell: number, copy: Int32Array, start: number): number {
  const { offsets, items } = raw.loops;
  const vertices = raw.coordinates.length >> 1;
  let end = start;
  for (let k = offsets[cell], last = offsets[cell + 1]; k < last; k++) {
    const vertex = items[k];
    if (!(vertex >= 0 && vertex < vertices)) throw indexFault(raw, cell, vertex);
    if (end === start || vertex !== copy[end - 1]) copy[end++] = vertex;
  }
  if (end - start > 1 && copy[end - 1] === copy[start]) end--;
  if (end - start < 3) throw cellFault(raw, cell, "has fewer than three different vertices, so it has no area.");
  return end;
}

/** Throws unless the loop is a simple polygon. One pass settles a convex one. */
function isClockwise(raw: RawMesh, cell: number, items: Int32Array, start: number, end: number): boolean {
  const { coordinates } = raw;
  const x0 = coordinates[2 * items[end - 1]];
  const y0 = coordinates[2 * items[end - 1] + 1];
  let inX = x0 - coordinates[2 * items[end - 2]];
  let inY = y0 - coordinates[2 * items[end - 2] + 1];
  let x = x0,
    y = y0,
    twiceArea = 0,
    perimeter = 0,
    turns = 0,
    summits = 0;
  for (let k = start; k < end; k++) {
    const outX = coordinates[2 * items[k]] - x;
    const outY = coordinates[2 * items[k] + 1] - y;
    const length = Math.abs(outX) + Math.abs(outY);
    if (length <= Number.EPSILON * (Math.abs(x) + Math.abs(y)) && length < Infinity)
      throw shortEdgeFault(raw, cell, items[k]);
    const cross = inX * outY - inY * outX;
    const straight = Math.abs(cross) <= 1e-9 * Math.abs(inX * outX + inY * outY);
    if (!straight) turns |= cross > 0 ? left : right;
    else if (inX * outX + inY * outY < 0) turns |= left | right;
    if (inY > 0 && outY <= 0) summits++;
    twiceArea += (x - x0) * outY - (y - y0) * outX;
    perimeter += length;
    x = coordinates[2 * items[k]];
    y = coordinates[2 * items[k] + 1];
    inX = outX;
    inY = outY;
  }
  if (!Number.isFinite(twiceArea + perimeter)) throw finiteFault(raw, cell);
  const tolerance = roundOff(Math.abs(x0) + Math.abs(y0) + perimeter) / 4;
  if (end - start > 3 && (turns === (left | right) || summits > 1))
    requireSimple(raw, cell, items.subarray(start, end), tolerance);
  if (Math.abs(twiceArea) <= tolerance * perimeter) {
    throw cellFault(raw, cell, `has no area: its vertices lie on one line, through ${placeOf(raw, items[start])}.`);
  }
  return twiceArea < 0;
}

const [left, right] = [1, 2];

function requireSimple(raw: RawMesh, cell: number, loop: Int32Array, tolerance: number): void {
  const crossing = selfCrossing(flatten(raw.coordinates, 2, loop), tolerance);
  if (crossing < 0) return;
  const place = placeOf(raw, loop[crossing]);
  throw cellFault(
    raw,
    cell,
    `crosses or touches itself near ${place}. List its vertices once each, in order around it.`,
  );
}

function isRepeat({ offsets, items }: Lists, earlier: number, start: number, end: number): boolean {
  const [first, count] = [offsets[earlier], end - start];
  if (offsets[earlier + 1] - first !== count) return false;
  const shift = items.indexOf(items[start], first) - first;
  for (let k = 0; k < count; k++) if (items[start + k] !== items[first + ((shift + k) % count)]) return false;
  return true;
}
