import { isRotation } from "../../../base/rotation.js";
import { addedVerticesName, groupPrefix, orientationName } from "../../vtu-names.js";
import type { Collector } from "../collector.js";
import { quoted } from "../scanner.js";
import { groupByCellArray, Piece, polygonalParts, type Runs } from "./piece.js";
import { ArrayReader } from "./xml-arrays.js";
import { childNamed, parseXml, type XmlElement } from "./xml-tree.js";

/** VTK's XML formats for unstructured grids (.vtu) and polygonal data (.vtp). */
export function readXmlVtk(collector: Collector): void {
  new XmlReader(collector).read();
}

class XmlReader {
  private readonly root: XmlElement;
  private readonly arrays: ArrayReader;
  /** The integer arrays over the cells of all pieces. */
  private readonly cellArrays = new Map<string, number[]>();
  private readonly orientations: number[] = [];

  constructor(private readonly collector: Collector) {
    const file = parseXml(collector.scanner);
    this.root = file.root;
    this.arrays = new ArrayReader(collector.scanner, file);
  }

  read(): void {
    const { root, collector } = this;
    const dataset = childNamed(root, "UnstructuredGrid") ?? childNamed(root, "PolyData");
    if (!dataset) {
      const kind = quoted(root.attributes.type ?? root.name);
      throw this.arrays.error(root, `holds ${kind}, which is not read. Save the mesh as one unstructured grid (.vtu).`);
    }
    // Field data names every group, in order.
    const fieldData = childNamed(dataset, "FieldData")?.children ?? [];
    for (const name of fieldData.map(groupName)) if (name !== undefined) collector.group(name);
    const pieces: Piece[] = [];
    let cellCount = 0;
    for (const element of dataset.children.filter(({ name }) => name === "Piece")) {
      const piece = new Piece(collector, cellCount);
      this.readPiece(element, piece, dataset.name === "PolyData");
      cellCount += piece.cellCount;
      pieces.push(piece);
    }
    if (pieces.length === 1) this.readFieldData(fieldData, pieces[0]);
    for (const [name, values] of this.cellArrays) groupByCellArray(collector, name, values);
    if (this.orientations.length === 9 * cellCount && cellCount === collector.elementCount) {
      collector.orientations = Float64Array.from(this.orientations);
    }
  }

  private readPiece(element: XmlElement, piece: Piece, isPolygonal: boolean): void {
    const pointCount = this.count(element, "NumberOfPoints");
    if (pointCount > 0) {
      const points = this.child(this.child(element, "Points"), "DataArray");
      const components = points.attributes.NumberOfComponents?.trim() === "2" ? 2 : 3;
      piece.addPoints(this.arrays.read(points, components * pointCount), components);
    }
    if (isPolygonal) {
      for (const { xml, type } of polygonalParts) {
        const count = this.count(element, `NumberOf${xml}`);
        if (count > 0)
          piece.addCells(this.readRuns(this.child(element, xml), "offsets", "connectivity", count), () => type);
      }
    } else this.readCells(element, piece);
    if (piece.cellCount === 0) return;
    for (const array of childNamed(element, "CellData")?.children ?? []) this.readCellArray(array, piece);
    for (const array of childNamed(element, "PointData")?.children ?? []) {
      const name = groupName(array);
      if (name === undefined) continue;
      const { nodes } = this.collector.group(name);
      this.arrays.read(array, pointCount).forEach((isIn, point) => isIn && nodes.push(piece.firstNode + point));
    }
  }

  private readCells(element: XmlElement, piece: Piece): void {
    const count = this.count(element, "NumberOfCells");
    if (count === 0) return;
    const cells = this.child(element, "Cells");
    const types = this.arrays.read(this.array(cells, "types"), count);
    let facesOf: ((cell: number) => Float64Array[]) | undefined;
    const readFaces = (cell: number): Float64Array[] => (facesOf ??= this.readPolyhedra(cells, piece, count))(cell);
    piece.addCells(this.readRuns(cells, "offsets", "connectivity", count), (cell) => types[cell], readFaces);
  }

  /** Since version 2.3 faces are listed once and polyhedra name them; before, each polyhedron had a stream of faces. */
  private readPolyhedra(cells: XmlElement, piece: Piece, count: number): (cell: number) => Float64Array[] {
    if (cells.children.some(({ attributes }) => attributes.Name === "polyhedron_to_faces")) {
      const polyhedra = this.readRuns(cells, "polyhedron_offsets", "polyhedron_to_faces", count);
      const faces = this.readRuns(cells, "face_offsets", "face_connectivity");
      const uses = new Int32Array(faces.ends.length);
      const overused = polyhedra.items.find((face) => ++uses[face] > 2);
      if (overused !== undefined) throw this.arrays.error(cells, `gives face ${overused} to more than two polyhedra.`);
      return (cell) => Array.from(piece.runAt(polyhedra, cell), (face) => piece.runAt(faces, face));
    }
    const streams = this.readRuns(cells, "faceoffsets", "faces", count);
    return (cell) => piece.splitFaces(piece.runAt(streams, cell));
  }

  private readRuns(parent: XmlElement, endsName: string, itemsName: string, count?: number): Runs {
    const ends = this.arrays.read(this.array(parent, endsName), count);
    // Among polyhedra, other cells have −1.
    for (let k = 0; k < ends.length; k++) if (ends[k] === -1) ends[k] = ends[k - 1] ?? 0;
    return { ends, items: this.arrays.read(this.array(parent, itemsName), ends.at(-1) ?? 0) };
  }

  private readCellArray(array: XmlElement, piece: Piece): void {
    const { collector, arrays } = this;
    const { Name: name = "", NumberOfComponents: components = "1" } = array.attributes;
    const group = groupName(array);
    if (group !== undefined) {
      const [isIn, { elements }] = [arrays.read(array, piece.cellCount), collector.group(group)];
      for (let element = piece.firstElement; element < collector.elementCount; element++) {
        if (isIn[collector.labels.values[element] - piece.firstCell]) elements.push(element);
      }
    } else if (name === orientationName && Number(components) === 9) {
      const values = arrays.read(array, 9 * piece.cellCount);
      for (let start = 0; start < values.length; start += 9) {
        const matrix = Array.from(values.subarray(start, start + 9));
        if (!isRotation(matrix)) throw arrays.error(array, `has no rotation for cell ${start / 9}.`);
        this.orientations.push(...matrix);
      }
    } else if (arrays.typeOf(array)?.isInteger && Number(components) <= 1) {
      const values = this.cellArrays.get(name) ?? [];
      arrays.read(array, piece.cellCount).forEach((value, cell) => (values[piece.firstCell + cell] = value));
      this.cellArrays.set(name, values);
    }
  }

  private readFieldData(fieldData: XmlElement[], piece: Piece): void {
    const { collector } = this;
    for (const array of fieldData) {
      const name = groupName(array);
      if (name === undefined && array.attributes.Name !== addedVerticesName) continue;
      const stream = this.arrays.read(array);
      const isCurrent = stream[0] === piece.pointCount && stream[1] === piece.cellCount;
      if (name === undefined) {
        if (isCurrent && stream[2] < piece.pointCount) collector.addedVertices = Math.floor(stream[2]);
      } else if (isCurrent) {
        const { sides } = collector.group(name);
        for (const face of piece.splitLists(stream, 2)) sides.add(piece.nodesOf(face));
      } else if (stream.length > 2) {
        collector.warn("stale-group", `the faces of "${name}" were saved for another mesh, and are left out.`);
      }
    }
  }

  private count(element: XmlElement, attribute: string): number {
    const text = element.attributes[attribute] ?? "0";
    if (/^\s*\d{1,15}\s*$/.test(text)) return Number(text);
    throw this.arrays.error(element, `has ${attribute}=${quoted(text)}, which is not a count.`);
  }

  private child(parent: XmlElement, name: string): XmlElement {
    const child = childNamed(parent, name);
    if (!child) throw this.arrays.error(parent, `has no <${name}>.`);
    return child;
  }

  private array(parent: XmlElement, name: string): XmlElement {
    const array = parent.children.find(({ attributes }) => attributes.Name?.toLowerCase() === name);
    if (!array) throw this.arrays.error(parent, `has no array named "${name}".`);
    return array;
  }
}

function groupName({ attributes }: XmlElement): string | undefined {
  return attributes.Name?.startsWith(groupPrefix) ? attributes.Name.slice(groupPrefix.length) : undefined;
}
