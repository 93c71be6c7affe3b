// Small files of every format and encoding. Unless it says otherwise, each is the plate [0, 2] × [0, 1]:
// a square on the left and two triangles on the right.
import { deflateSync } from "node:zlib";

export const plate = { dimension: 2, cells: 3, vertices: 6, measure: 2 };
export const square = ["0.5 0.5"];
export const triangles = ["1.333333333 0.666666667", "1.666666667 0.333333333"];

const points = [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0];
const connectivity = [0, 1, 4, 3, 1, 2, 5, 1, 5, 4];

const arrayTypes = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };

/** Numbers as bytes, in the order "little" or "big". */
export function packed(type, values, order) {
  const array = type.endsWith("nt64")
    ? BigInt64Array.from(values, BigInt)
    : (arrayTypes[type] ?? Uint32Array).from(values);
  const bytes = Buffer.from(array.buffer);
  return order === "little" || array.BYTES_PER_ELEMENT === 1 ? bytes : bytes[`swap${8 * array.BYTES_PER_ELEMENT}`]();
}

/** Joins lines of text and lists `[type, ...numbers]`, which are text too unless `order` names a byte order. */
function file(parts, order) {
  const pieces = parts.map((part, k) => {
    if (typeof part === "string") return `${order && Array.isArray(parts[k - 1]) ? "\n" : ""}${part}\n`;
    return order ? packed(part[0], part.slice(1), order) : `${part.slice(1).join(" ")}\n`;
  });
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
}

const int = (...values) => ["Int32", ...values];
const real = (...values) => ["Float64", ...values];
const size = (...values) => ["UInt64", ...values];

const gmshHead = (version, order) => [
  ...["$MeshFormat", `${version} ${order ? 1 : 0} 8`, ...(order ? [int(1)] : []), "$EndMeshFormat"],
  ...["$PhysicalNames", "3", '0 1 "corner"', '1 1 "côté gauche"', '2 1 "steel"', "$EndPhysicalNames"],
];
const nodeTags = [10, 2, 30, 4, 2000000000, 6];

/** Node 7 is unused, one triangle is clockwise, and the square is written once for each of its groups. */
export function gmsh2(order) {
  const [a, b, c, d, e, f] = nodeTags;
  const node = (tag, ...place) => (order ? [int(tag), real(...place)] : [real(tag, ...place)]);
  const element = (tag, type, physical, ...nodes) =>
    order ? int(type, 1, 2, tag, physical, 9, ...nodes) : int(tag, type, 2, physical, 9, ...nodes);
  const nodes = [...nodeTags.flatMap((tag, k) => node(tag, ...points.slice(3 * k, 3 * k + 3))), ...node(7, 5, 5, 5)];
  const elements = [
    ...[element(1, 15, 1, a), element(2, 1, 1, a, d), element(3, 3, 1, a, b, e, d), element(4, 3, 5, a, b, e, d)],
    ...[element(5, 2, 5, b, c, f), element(6, 2, 5, b, e, f)],
  ];
  return file(
    [...gmshHead(2.2, order), "$Nodes", "7", ...nodes, "$EndNodes", "$Elements", "6", ...elements, "$EndElements"],
    order,
  );
}

/** The nodes are parametric. The triangles are in a partition, and so is the edge between them and the square. */
// prettier-ignore
export function gmsh4(order) {
  const [a, b, c, d, e, f] = nodeTags;
  const box = real(0, 0, 0, 2, 1, 0);
  return file([
    ...gmshHead(4.1, order),
    "$Entities", size(1, 1, 1, 0),
    int(1), real(0, 0, 0), size(1), int(1),
    int(1), box, size(1), int(-1), size(0),
    int(1), box, size(2), int(1, 5), size(1), int(1),
    "$EndEntities",
    "$PartitionedEntities", size(2, 1), int(9, 1), size(0, 1, 1, 0),
    int(2, 2, 1), size(2), int(1, 2), box, size(1), int(1), size(0),
    int(2, 2, 1), size(1), int(2), box, size(1), int(5), size(0),
    "$EndPartitionedEntities",
    "$Nodes", size(1, 6, 2, e), int(2, 1, 1), size(6), size(...nodeTags),
    ...nodeTags.map((_, k) => real(...points.slice(3 * k, 3 * k + 3), 0.25, 0.75)),
    "$EndNodes",
    "$Elements", size(5, 6, 1, 6),
    int(0, 1, 15), size(1), size(1, a),
    int(1, 1, 1), size(1), size(2, a, d),
    int(1, 2, 1), size(1), size(3, b, e),
    int(2, 1, 3), size(1), size(4, a, b, e, d),
    int(2, 2, 2), size(2), size(5, b, c, f), size(6, b, e, f),
    "$EndElements",
    "$NodeData", "1", '"$5 worth"', "$EndNodeData",
  ], order);
}

/** The cell array `material` is 1 on the square and 2 on the triangles. */
// prettier-ignore
export function legacyVtk(version, order) {
  const cells = version < 5
    ? ["CELLS 3 13", int(4, 0, 1, 4, 3, 3, 1, 2, 5, 3, 1, 5, 4)]
    : ["CELLS 4 10", "OFFSETS vtktypeint64", size(0, 4, 7, 10), "CONNECTIVITY vtktypeint64", size(...connectivity)];
  return file([
    `# vtk DataFile Version ${version}`, "", order ? "BINARY" : "ASCII", "DATASET UNSTRUCTURED_GRID",
    "FIELD FieldData 1", "TIME 1 1 double", real(0.5),
    "POINTS 6 float", ["Float32", ...points],
    "METADATA", "COMPONENT_NAMES", "", "north", "", "INFORMATION 0", "",
    ...cells,
    "CELL_TYPES 3", int(9, 5, 7),
    "POINT_DATA 6", "VECTORS flow double", real(...points.map(() => NaN)),
    "CELL_DATA 3", "SCALARS material int", "LOOKUP_TABLE default", int(1, 2, 2),
    "FIELD FieldData 2", "rank 1 3 int", int(0, 0, 0), "error 1 3 double", real(1, 2, 2),
  ], order);
}

/** A VTU file whose pieces have `points`, arrays of `cells` and perhaps `cellData`. */
export function vtu(pieces, { format = "ascii", zlib = false, header = "UInt32", order = "little" } = {}) {
  const appended = [];
  const stored = (bytes) => {
    if (!zlib) return [packed(header, [bytes.length], order), bytes];
    const blocks = Array.from({ length: Math.ceil(bytes.length / 48) }, (_, k) =>
      deflateSync(bytes.subarray(48 * k, 48 * k + 48)),
    );
    return [
      packed(header, [blocks.length, 48, bytes.length % 48, ...blocks.map(({ length }) => length)], order),
      Buffer.concat(blocks),
    ];
  };
  const array = (name, type, values, components = 1) => {
    const start = `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}"`;
    if (format === "ascii") return `${start} format="ascii">\n${values.join(" ")}\n</DataArray>`;
    const parts = stored(packed(type, values, order));
    const text = parts.map((part) => part.toString("base64")).join("");
    if (format === "binary") return `${start} format="binary">\n${text}\n</DataArray>`;
    const offset = Buffer.concat(appended).length;
    appended.push(format === "raw" ? Buffer.concat(parts) : Buffer.from(text));
    return `${start} format="appended" offset="${offset}"/>`;
  };
  const arrays = (named) => Object.entries(named).map(([name, values]) => array(name, "Int64", values));
  const body = pieces.flatMap(({ points, cells, cellData = {} }) => [
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells.types.length}">`,
    ...["<Points>", array("Points", "Float64", points, 3), "</Points>", "<Cells>", ...arrays(cells), "</Cells>"],
    ...["<CellData>", ...arrays(cellData), "</CellData>", "</Piece>"],
  ]);
  const storage = `byte_order="${order === "big" ? "Big" : "Little"}Endian" header_type="${header}"`;
  const root = `<VTKFile type="UnstructuredGrid" ${storage}${zlib ? ' compressor="vtkZLibDataCompressor"' : ""}>`;
  const head = ['<?xml version="1.0"?>', root, "<UnstructuredGrid>", ...body, "</UnstructuredGrid>\n"].join("\n");
  const tail = appended.length ? [`<AppendedData encoding="${format}">\n _`, ...appended, "\n</AppendedData>\n"] : [];
  return Buffer.concat([head, ...tail, "</VTKFile>\n"].map((part) => Buffer.from(part)));
}

export const platePiece = {
  points,
  cells: { connectivity, offsets: [4, 7, 10], types: [9, 5, 7] },
  cellData: { material: [1, 2, 2] },
};

const pyramidFaces = [
  [4, 5, 6, 7],
  [4, 5, 8],
  [5, 6, 8],
  [6, 7, 8],
  [7, 4, 8],
];

/** The unit cube as a hexahedron, under a polyhedron that is a pyramid of height 1.5, in either layout of faces. */
export function housePiece(layout) {
  const corners = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0.5, 0.5, 2.5];
  const stream = [5, ...pyramidFaces.flatMap((face) => [face.length, ...face])];
  const faces =
    layout === "streams"
      ? { faces: stream, faceoffsets: [-1, stream.length] }
      : {
          face_connectivity: pyramidFaces.flat(),
          face_offsets: [4, 7, 10, 13, 16],
          polyhedron_to_faces: [0, 1, 2, 3, 4],
          polyhedron_offsets: [0, 5],
        };
  const cells = { connectivity: [0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 8], offsets: [8, 13], types: [12, 42], ...faces };
  return { points: corners, cells };
}

export const off = `# A plate
COFF
6 3 8
0 0 0  255 0 0 255
1 0 0  255 0 0 255
2 0 0  255 0 0 255 # the far corner

0 1 0  255 0 0 255
1 1 0  255 0 0 255
2 1 0  255 0 0 255
4 0 1 4 3  0.5 0.5 0.5
3 1 2 5
3 1 5 4
`;

export const obj = `mtllib plate.mtl
v 0 0 0
v 1 0 0
v 2 0 0 # the far corner
v 0 1 0
v 1 1 0
v 2 1 0
vt 0 0
vn 0 0 1
g côté
l 1 4
g steel
f 1/1/1 2/1/1 \\
  5/1/1 4/1/1
g
usemtl soft rubber
f 2//1 3//1 6//1
f -5 -1 -2
`;

export const abaqus = `*Heading
A plate, with "one quote
** A comment
*Node, nset=All
1, 0., 0.
2, 1.
** between data lines
3, 2.0D+00, 0.
4, , 1.
5, 1., 1.
6, 2., 1.
*ELEMENT, TYPE=CPS4R,
  ELSET="Stahl, geglüht"
1, 1, 2,
   5, 4
*element, type=cpe3h
2, 2, 3, 6,
3, 2, 6, 5,
*Elset, elset=Right, generate
2, 3
*El Set, elset=Both
RIGHT, 1
*Nset, nset=Left,
1, 4,
*Surface, name=left
"Stahl, geglüht", S4
*Step
*Node Output
U
*End Step
`;

/** Two bricks of 2 × 1 × 1. The second is moved by (3, 0, 0) and then turned a quarter about the z axis. */
export const abaqusAssembly = `*Part, name=Brick
*Node
1, 0, 0, 0
2, 2, 0, 0
3, 2, 1, 0
4, 0, 1, 0
5, 0, 0, 1
6, 2, 0, 1
7, 2, 1, 1
8, 0, 1, 1
*Element, type=C3D8RH, elset=Body
1, 1, 2, 3, 4, 5, 6, 7, 8
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Brick
*End Instance
*Instance, name=B, part=brick
3., 0., 0.
0., 0., 0., 0., 0., 1., 90.
*End Instance
*Nset, nset=Origins, instance=A
1
*Nset, nset=Origins
B.1
*Surface, type=ELEMENT, name=End
B.Body, S4
*End Assembly
`;

/** Two grains with the fields given: triangles that make the unit square, or tetrahedra of volumes 1/6 and 1/3. */
export function tess(dimension, cellFields = "", version = "3.4") {
  const vertices =
    dimension === 2 ? ["0 0 0", "1 0 0", "1 1 0", "0 1 0"] : ["0 0 0", "1 0 0", "0 1 0", "0 0 1", "1 1 1"];
  const faces = dimension === 2 ? ["1 2 3", "1 3 4"] : ["1 2 3", "1 2 4", "1 3 4", "2 3 4", "2 3 5", "2 4 5", "3 4 5"];
  const numbered = (lines) => [lines.length, ...lines.map((line, k) => `${k + 1} ${line}`)].join("\n");
  return `***tess
 **format
   ${version}
 **general
   ${dimension} standard
 **cell
  2
  *crysym
   cubic
${cellFields}
 **vertex
${numbered(vertices.map((place) => `${place} 0`))}
 **edge
${numbered(["1 2 0"])}
 **face
${numbered(faces.map((face) => `3 ${face}\n 3 1 1 1\n 0 0 0 1\n 0 0 0 0 0`))}
${dimension === 3 ? ` **polyhedron\n${numbered(["4 -1 2 -3 4", "4 -4 5 -6 7"])}` : ""}
***end
`;
}

export const json = `{
  "vertices": [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]],
  "cells": [
    [0, 1, 4, 3],
    [1, 2, 5],
    [1, 5, 4]
  ],
  "groups": { "côté": { "faces": [[0, 3]] }, "steel": { "cells": [0] } }
}
`;

export const textSamples = {
  "plate-2.msh": gmsh2().toString(),
  "plate-4.msh": gmsh4().toString(),
  "plate-3.vtk": legacyVtk("3.0").toString(),
  "plate-5.vtk": legacyVtk("5.1").toString(),
  "plate.vtu": vtu([platePiece]).toString(),
  "plate-zlib.vtu": vtu([platePiece], { format: "base64", zlib: true }).toString(),
  "house-streams.vtu": vtu([housePiece("streams")]).toString(),
  "house-faces.vtu": vtu([housePiece("faces")]).toString(),
  "plate.off": off,
  "plate.obj": obj,
  "plate.inp": abaqus,
  "bricks.inp": abaqusAssembly,
  "flat.tess": tess(2, "*group\n1 2"),
  "solid.tess": tess(3, "*ori\nrodrigues:active\n0.1 0.2 0.3\n0 0 0"),
  "plate.json": json,
};

export const binarySamples = {
  "binary-2.msh": gmsh2("little"),
  "binary-4.msh": gmsh4("big"),
  "binary-3.vtk": legacyVtk("3.0", "big"),
  "binary-5.vtk": legacyVtk("5.1", "big"),
  "raw.vtu": vtu([platePiece], { format: "raw", header: "UInt64" }),
  "raw-zlib.vtu": vtu([housePiece("streams")], { format: "raw", zlib: true }),
};
