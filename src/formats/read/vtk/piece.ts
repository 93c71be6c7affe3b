import type { Collector } from "../collector.js";
import { nowhere } from "../scanner.js";
import { endOfFace, shapeList, shapes, type Shape } from "../shapes.js";

/** Lists as VTK stores them: list i ends before `items[ends[i]]`, and starts where the one before it ended. */
export interface Runs {
  ends: Float64Array;
  items: Float64Array;
}

/** The cell types that are not simply one element of a shape in the table. */
const [empty, polyVertex, polyLine, strip, pixel, voxel, quadraticPolygon] = [0, 2, 4, 6, 8, 11, 36];

/** Pixels and voxels list their corners row by row. */
const rowOrder = [0, 1, 3, 2, 4, 5, 7, 6];

/** The type of the cells in each part of polygonal data, in the order in which VTK numbers them. */
export const polygonalParts = [
  { xml: "Verts", legacy: "VERTICES", type: polyVertex },
  { xml: "Lines", legacy: "LINES", type: polyLine },
  { xml: "Polys", legacy: "POLYGONS", type: shapes.polygon.vtkTypes[0] },
  { xml: "Strips", legacy: "TRIANGLE_STRIPS", type: strip },
];

/** What the legacy and the XML format have in common: points, cells numbered from 0, and arrays over those cells. */
export class Piece {
  readonly firstNode: number;
  readonly firstElement: number;
  cellCount = 0;
  private readonly shapeOfType = new Map<number, Shape>();

  /** `firstCell` is the number of cells in the pieces before this one. */
  constructor(
    private readonly collector: Collector,
    readonly firstCell = 0,
  ) {
    collector.noun = "cell";
    collector.pieceStarts.push(collector.nodeCount);
    [this.firstNode, this.firstElement] = [collector.nodeCount, collector.elementCount];
    for (const shape of shapeList) for (const type of shape.vtkTypes) this.shapeOfType.set(type, shape);
  }

  get pointCount(): number {
    return this.collector.nodeCount - this.firstNode;
  }

  addPoints(coordinates: Float64Array, components = 3): void {
    for (let k = 0; k < coordinates.length; k += components) {
      this.collector.addNode(coordinates[k], coordinates[k + 1], components > 2 ? coordinates[k + 2] : 0);
    }
  }

  /** `facesOf` gives a polyhedron's faces if the cell's own list holds only its points. */
  addCells(cells: Runs, typeOf: (cell: number) => number, facesOf?: (cell: number) => Float64Array[]): void {
    for (let cell = 0; cell < cells.ends.length; cell++) {
      const [type, points] = [typeOf(cell), this.runAt(cells, cell)];
      if (this.shapeOfType.get(type) !== shapes.polyhedron) this.addCell(type, this.nodesOf(points));
      else this.addPolyhedron(facesOf ? facesOf(cell) : this.splitFaces(points));
      this.cellCount++;
    }
  }

  /** The cells between points that run fastest along the first of three axes. */
  addGrid(sizes: ArrayLike<number>): void {
    const strides = [1, sizes[0], sizes[0] * sizes[1]];
    const steps = strides.filter((_, axis) => sizes[axis] > 1);
    if (steps.length < 2) return;
    const corners = steps.reduce((offsets, step) => [...offsets, ...offsets.map((offset) => offset + step)], [0]);
    for (let point = 0; point < this.pointCount; point++) {
      const isLast = (axis: number): boolean => Math.floor(point / strides[axis]) % sizes[axis] === sizes[axis] - 1;
      if (strides.some((_, axis) => sizes[axis] > 1 && isLast(axis))) continue;
      this.addCell(steps.length === 2 ? pixel : voxel, this.nodesOf(corners.map((offset) => point + offset)));
      this.cellCount++;
    }
  }

  runAt({ ends, items }: Runs, index: number): Float64Array {
    const [start, end] = [index === 0 ? 0 : ends[index - 1], ends[index]];
    if (!(start >= 0 && start <= end && end <= items.length))
      throw this.error("has offsets that do not fit its points.");
    return items.subarray(start, end);
  }

  /** The lists that follow the first `skipped` numbers, each led by its length. */
  splitLists(stream: Float64Array, skipped: number): Float64Array[] {
    const lists: Float64Array[] = [];
    for (let k = skipped; k < stream.length; k += 1 + stream[k]) {
      const fits = Number.isInteger(stream[k]) && stream[k] > 0 && k + stream[k] < stream.length;
      if (!fits) throw this.error("has a face whose count of points is wrong.");
      lists.push(stream.subarray(k + 1, k + 1 + stream[k]));
    }
    return lists;
  }

  splitFaces(stream: Float64Array): Float64Array[] {
    const faces = this.splitLists(stream, 1);
    if (faces.length !== stream[0]) throw this.error("does not have as many faces as it counts.");
    return faces;
  }

  nodesOf(points: ArrayLike<number>): number[] {
    const { firstNode, pointCount } = this;
    const nodes: number[] = [];
    for (let k = 0; k < points.length; k++) {
      if (!(Number.isInteger(points[k]) && points[k] >= 0 && points[k] < pointCount)) {
        throw this.error(`names point ${points[k]}, but the ${pointCount} points of the file are numbered from 0.`);
      }
      nodes.push(firstNode + points[k]);
    }
    return nodes;
  }

  private addCell(type: number, nodes: number[]): void {
    const shape = this.shapeOfType.get(type);
    if (shape) {
      if (type === shape.vtkTypes[0] && shape.corners > 0 && nodes.length > shape.corners) {
        throw this.error(`has ${nodes.length} points, but its type, ${type}, takes ${shape.corners}.`);
      }
      this.add(shape, nodes);
    } else if (type === pixel || type === voxel) {
      const inLoops = rowOrder.filter((corner) => corner < nodes.length).map((corner) => nodes[corner]);
      this.add(type === pixel ? shapes.quadrilateral : shapes.hexahedron, inLoops);
    } else if (type === polyVertex) {
      for (const node of nodes) this.add(shapes.point, [node]);
    } else if (type === polyLine) {
      for (let k = 2; k <= nodes.length; k++) this.add(shapes.line, nodes.slice(k - 2, k));
    } else if (type === strip) {
      // A strip turns a corner by repeating a point.
      const triangles = nodes.slice(2).map((_, k) => nodes.slice(k, k + 3));
      for (const triangle of triangles) if (new Set(triangle).size === 3) this.add(shapes.triangle, triangle);
    } else if (type === quadraticPolygon) {
      this.collector.higherOrderCount++;
      this.add(shapes.polygon, nodes.slice(0, nodes.length >> 1));
    } else if (type !== empty) {
      throw this.error(`has type ${type}, which is not read. Convert it to a polygon or a polyhedron.`);
    }
  }

  private addPolyhedron(faces: Float64Array[]): void {
    const stream = faces.flatMap((face) => [...this.nodesOf(face), endOfFace]);
    this.add(shapes.polyhedron, stream);
  }

  private add(shape: Shape, nodes: number[]): void {
    this.collector.addElement(shape, this.firstCell + this.cellCount, nodes, nodes.length, nowhere);
  }

  private error(fault: string): Error {
    return this.collector.scanner.error(`cell ${this.firstCell + this.cellCount} ${fault}`, nowhere);
  }
}

/** Makes groups from an integer array over the cells. VTK keeps its own books in arrays whose names start with vtk. */
export function groupByCellArray(collector: Collector, name: string, values: ArrayLike<number>): void {
  if (!/^vtk[A-Z]/.test(name)) collector.groupByValue(name, (element) => values[collector.labels.values[element]]);
}
