import { listAt, listCount } from "../../base/lists.js";
import { counted, formatNumber } from "../../base/wording.js";
import { Growing, GrowingLists } from "../../mesh/growing.js";
import { GroupBuilder, type RawGroup, type RawMesh } from "../../mesh/raw.js";
import type { CollectedGroup, Collector } from "./collector.js";
import { nowhere } from "./scanner.js";
import { endOfFace } from "./shapes.js";

/** How far a 2D mesh may stray from its plane, for its size. Coordinates of single precision stay within this. */
const flatness = 1e-6;

/** The elements of the highest dimension are the cells. The others only carry groups, as faces or as vertices. */
export function rawMeshOf(collector: Collector): RawMesh {
  const { scanner, dimension, higherOrderCount } = collector;
  if (dimension !== 2 && dimension !== 3) {
    const cure = "If it comes from Gmsh, put the surfaces or volumes in a physical group too: only those are saved.";
    const fault = collector.elementCount === 0 ? "no cells." : `only points and lines, and no cells. ${cure}`;
    throw scanner.error(`the file holds ${fault}`, nowhere);
  }
  const { loops, cellOffsets, cellOfElement, elementOfCell } = cellsOf(collector);
  const isUsed = new Uint8Array(collector.nodeCount);
  for (let k = 0; k < loops.items.length; k++) isUsed[loops.items[k]] = 1;
  const coordinates = dimension === 2 ? planeCoordinates(collector, isUsed) : collector.coordinates.finish();

  if (higherOrderCount > 0) {
    const consequence = "Only their corners are used, so their edges are straight; space.order sets the accuracy.";
    collector.warn("second-order", `the file has elements of second or higher order. ${consequence}`);
  }
  warnOfStrays(collector, isUsed);
  const groups = new Map<string, RawGroup>();
  for (const [name, group] of collector.groups) groups.set(name, rawGroupOf(collector, group, cellOfElement));
  const sourceOf: RawMesh["sourceOf"] = (cell) => collector.sourceOf(elementOfCell[cell]);
  return { dimension, coordinates, loops, cellOffsets, groups, orientations: collector.orientations, sourceOf };
}

interface Cells extends Pick<RawMesh, "loops" | "cellOffsets"> {
  /** −1 for an element that is no cell. */
  cellOfElement: Int32Array;
  elementOfCell: Int32Array;
}

function cellsOf(collector: Collector): Cells {
  const { dimension, elementCount, corners } = collector;
  const [offsets, items] = [corners.offsets.values, corners.items.values];
  // Exact for triangles and tetrahedra, and for hexahedra not far off.
  const loops =
    dimension === 2
      ? new GrowingLists(elementCount, corners.items.length)
      : new GrowingLists(corners.items.length, 3 * corners.items.length);
  const cellOffsets = new Growing(Int32Array);
  const elementOfCell = new Growing(Int32Array, elementCount);
  const cellOfElement = new Int32Array(elementCount).fill(-1);
  cellOffsets.push(0);
  for (let element = 0; element < elementCount; element++) {
    const shape = collector.shapeOf(element);
    if (shape.dimension !== dimension) continue;
    cellOfElement[element] = elementOfCell.length;
    elementOfCell.push(element);
    const start = offsets[element];
    if (dimension === 2) {
      loops.add(items, start, offsets[element + 1]);
      continue;
    }
    for (const side of shape.sides) {
      for (const corner of side) loops.items.push(items[start + corner]);
      loops.close();
    }
    if (shape.sides.length === 0) {
      for (let k = start, from = start; k < offsets[element + 1]; k++) {
        if (items[k] !== endOfFace) continue;
        loops.add(items, from, k);
        from = k + 1;
      }
    }
    cellOffsets.push(loops.count);
  }
  return {
    loops: loops.finish(),
    cellOffsets: dimension === 3 ? cellOffsets.finish() : undefined,
    cellOfElement,
    elementOfCell: elementOfCell.finish(),
  };
}

/** Drops the coordinate that the cells have in common. */
function planeCoordinates(collector: Collector, isUsed: Uint8Array): Float64Array {
  const spatial = collector.coordinates.values;
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let node = 0; node < isUsed.length; node++) {
      if (!isUsed[node]) continue;
      low = Math.min(low, spatial[3 * node + axis]);
      high = Math.max(high, spatial[3 * node + axis]);
    }
    return high - low;
  });
  const normal = extents.lastIndexOf(Math.min(...extents));
  const [first, second] = [0, 1, 2].filter((axis) => axis !== normal);
  if (extents[normal] > flatness * Math.max(...extents)) throw notFlat(collector, normal);
  if (normal !== 2) {
    const [x, y] = ["xyz"[first], "xyz"[second]];
    collector.warn(
      "renamed-axes",
      `the mesh lies in the ${x}-${y} plane, so the file's ${x} and ${y} are now x and y.`,
    );
  }
  const coordinates = new Float64Array(2 * isUsed.length);
  for (let node = 0; node < isUsed.length; node++) {
    coordinates[2 * node] = spatial[3 * node + first];
    coordinates[2 * node + 1] = spatial[3 * node + second];
  }
  return coordinates;
}

/** Names the cell that lies farthest from the median height. */
function notFlat(collector: Collector, axis: number): Error {
  const heights = Float64Array.from(
    { length: collector.nodeCount },
    (_, node) => collector.coordinates.values[3 * node + axis],
  );
  const level = heights.slice().sort()[heights.length >> 1];
  let worst = { element: 0, height: level };
  for (let element = 0; element < collector.elementCount; element++) {
    if (collector.shapeOf(element).dimension < 2) continue;
    for (const node of collector.cornersOf(element)) {
      if (Math.abs(heights[node] - level) > Math.abs(worst.height - level)) worst = { element, height: heights[node] };
    }
  }
  const { name, line } = collector.sourceOf(worst.element);
  const at = (height: number): string => `${"xyz"[axis]} = ${formatNumber(height, 9)}`;
  const fault = `the mesh is not flat: ${name} leaves the plane ${at(level)} and reaches ${at(worst.height)}.`;
  const cure =
    "A 2D mesh must lie parallel to a coordinate plane. If this is the skin of a solid, mesh and save its volume.";
  return collector.scanner.errorOnLine(`${fault} ${cure}`, line);
}

/** A beam or a shell that stands out from the cells is a part of the model that will be missing. */
function warnOfStrays(collector: Collector, isUsed: Uint8Array): void {
  let count = 0;
  for (let element = 0; element < collector.elementCount; element++) {
    const { dimension } = collector.shapeOf(element);
    if (dimension === 0 || dimension === collector.dimension) continue;
    if (collector.cornersOf(element).some((node) => !isUsed[node])) count++;
  }
  if (count === 0) return;
  const strays = counted(count, "line or surface element");
  collector.warn("stray-elements", `left out ${strays} outside the ${collector.dimension}D cells.`);
}

function rawGroupOf(collector: Collector, group: CollectedGroup, cellOfElement: Int32Array): RawGroup {
  const { cells, faces, vertices } = new GroupBuilder();
  const addPart = (nodes: Int32Array, dimension: number): void => {
    if (dimension === collector.dimension - 1) faces.add(nodes);
    else vertices.pushAll(nodes);
  };
  for (const element of group.elements.finish()) {
    if (cellOfElement[element] >= 0) cells.push(cellOfElement[element]);
    else addPart(collector.cornersOf(element), collector.shapeOf(element).dimension);
  }
  const sides = group.sides.finish();
  for (let side = 0; side < listCount(sides); side++) {
    const nodes = listAt(sides, side);
    addPart(nodes, nodes.length === 2 ? 1 : 2);
  }
  vertices.pushAll(group.nodes.finish());
  return { cells: cells.finish(), faces: faces.finish(), vertices: vertices.finish() };
}
