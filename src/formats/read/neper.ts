import { numberTypes } from "./binary.js";
import type { Collector } from "./collector.js";
import { readOrientations } from "./neper-orientations.js";
import type { Scanner } from "./scanner.js";
import { endOfFace, shapes } from "./shapes.js";

interface CellFields {
  count: number;
  ids?: Float64Array;
  /** Whole numbers that sort the cells into phases, modes or lamellae. */
  classes: Map<string, Float64Array>;
}

/** Neper's tessellation format, versions 2.0 to 3.5. Each grain is one cell. */
export function readNeper(collector: Collector): void {
  const { scanner } = collector;
  collector.noun = "cell";
  scanner.expect("***tess");
  scanner.expect("**format");
  const version = scanner.number();
  if (version < 2 || version > 3.5) {
    throw scanner.error(`version ${version} of Neper's format is not read; versions 2.0 to 3.5 are.`);
  }
  scanner.expect("**general");
  const dimension = scanner.integer();
  if (dimension !== 2 && dimension !== 3) throw scanner.error(`the dimension is ${dimension}, but must be 2 or 3.`);
  scanner.skipPast("**cell");
  const cells = readCellFields(collector, version);
  readVertices(collector);
  scanner.expect("**edge");
  scanner.skipPast("**face");
  if (dimension === 2)
    readCells(collector, cells, (id) => collector.addElement(shapes.polygon, id, readFace(collector, id)));
  else readPolyhedra(collector, cells);
  scanner.skipPast("***end");
  for (const [name, values] of cells.classes) collector.groupByValue(name, (element) => values[element]);
}

/** Reads up to and including the heading of the vertices. */
function readCellFields(collector: Collector, version: number): CellFields {
  const { scanner } = collector;
  const cells: CellFields = { count: scanner.count("cells"), classes: new Map() };
  for (let word = scanner.word(); word !== "**vertex"; word = scanner.word()) {
    const className = /^\*(group|mode|lam)(id)?$/.exec(word)?.[1];
    if (className) cells.classes.set(className, scanner.values(cells.count, numberTypes.Int32));
    else if (word === "*id") cells.ids = scanner.values(cells.count, numberTypes.Int32);
    else if (word === "*ori") collector.orientations = readOrientations(scanner, cells.count, version);
  }
  return cells;
}

function readVertices(collector: Collector): void {
  const { scanner } = collector;
  for (let left = scanner.count("vertices"); left > 0; left--) {
    collector.addLabeledNode(scanner.integer(), scanner.number(), scanner.number(), scanner.number());
    scanner.skipWord();
  }
}

function readCells({ scanner }: Collector, { count, ids }: CellFields, readCell: (id: number) => void): void {
  const listed = scanner.integer();
  if (listed !== count) throw scanner.error(`the header counts ${count} cells, but ${listed} are listed here.`);
  for (let cell = 0; cell < count; cell++) {
    expectNumber(scanner, cell + 1);
    readCell(ids?.[cell] ?? cell + 1);
  }
}

function readPolyhedra(collector: Collector, cells: CellFields): void {
  const { scanner } = collector;
  collector.noun = "face";
  const faces = Array.from({ length: scanner.count("faces") }, (_, face) => {
    expectNumber(scanner, face + 1);
    return readFace(collector, face + 1);
  });
  collector.noun = "cell";
  const uses = new Int32Array(faces.length);
  scanner.expect("**polyhedron");
  readCells(collector, cells, (id) => {
    const stream = Array.from(scanner.values(scanner.count("faces"), numberTypes.Int32)).flatMap((signed) => {
      const face = Math.abs(signed) - 1;
      if (!faces[face]) throw scanner.error(`cell ${id} names face ${face + 1}, which the file does not define.`);
      if (++uses[face] > 2) throw scanner.error(`cell ${id} names face ${face + 1}, which two cells have already.`);
      return [...faces[face], endOfFace];
    });
    collector.addElement(shapes.polyhedron, id, stream);
  });
}

/** The nodes of a face. Its edges, the four numbers of its plane and the five of its state add nothing to them. */
function readFace(collector: Collector, id: number): number[] {
  const { scanner } = collector;
  const nodes = Array.from({ length: scanner.count("vertices") }, () => collector.labeledNode(scanner.integer(), id));
  const firstLine = scanner.mark;
  for (let left = scanner.count("edges") + 4 + 5; left > 0; left--) scanner.skipWord();
  scanner.mark = firstLine;
  return nodes;
}

function expectNumber(scanner: Scanner, expected: number): void {
  const found = scanner.integer();
  if (found !== expected) throw scanner.error(`expected entry ${expected} but found ${found}. A count may be wrong.`);
}
