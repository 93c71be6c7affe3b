import { read } from "../read/support.js";
import { abaqusAssembly, gmsh2, housePiece, tess, vtu } from "../read/samples.js";

const notched = {
  vertices: [
    [0, 0],
    [2, 0],
    [2, 2],
    [1, 0.5],
    [0, 2],
  ],
  cells: [
    [0, 1, 2, 3, 4],
    [4, 3, 2],
  ],
  groups: { "<b> & \"é\"\t'𝛑'": { cells: [1], faces: [[3, 4]], vertices: [0] }, empty: {} },
};

/** The top of each brick is warped, since one of its corners is raised. */
const warped = abaqusAssembly.replace("7, 2, 1, 1", "7, 2, 1, 1.5").replace("Body, S4", "Body, S2");

/** Meshes that between them need every way of writing a cell, with the measures of their cells. */
export const meshes = [
  { name: "triangles and a square", mesh: read(gmsh2(), "a.msh").mesh, measures: [1, 0.5, 0.5] },
  { name: "a notched polygon", mesh: read(JSON.stringify(notched), "a.json").mesh, measures: [2.5, 1.5] },
  { name: "tetrahedra", mesh: read(tess(3, "*ori\ne\n10 20 30\n0 0 0"), "a.tess").mesh, measures: [1 / 6, 1 / 3] },
  { name: "hexahedra", mesh: read(abaqusAssembly, "a.inp").mesh, measures: [2, 2] },
  { name: "polyhedra", mesh: read(vtu([housePiece("faces")]), "a.vtu").mesh, measures: [1, 0.5] },
  { name: "warped faces", mesh: read(warped, "a.inp").mesh, measures: [2.25, 2.25] },
];
