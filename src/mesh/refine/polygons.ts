import { buildMesh } from "../build.js";
import { addChain, inheritance } from "../derive.js";
import { Growing, GrowingLists } from "../growing.js";
import { cellCount, type Mesh } from "../mesh.js";
import { moveOntoCurves } from "./curves.js";
import type { Cut } from "./cuts.js";
import type { Refinement } from "./refinement.js";
import { Splitter } from "./splitter.js";

/** Cuts the listed cells of a 2D mesh. Their neighbors gain hanging vertices. */
export function refinePolygons(mesh: Mesh, cells: Int32Array, cut: Cut): Refinement {
  const splitter = new Splitter(mesh);
  for (const cell of cells) if (!splitter.isCut(cell)) cut(splitter, cell);

  const expected = cellCount(mesh) + 3 * cells.length;
  const pieces = new GrowingLists(expected, 4 * expected);
  const parentList = new Growing(Int32Array, expected);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    splitter.addPieces(cell, pieces);
    while (parentList.length < pieces.count) parentList.push(cell);
  }
  const [coordinates, loops, parents] = [splitter.coordinates.finish(), pieces.finish(), parentList.finish()];
  moveOntoCurves(splitter, coordinates, loops);
  const inherited = inheritance(mesh, (face, edges) => addChain(edges, splitter.chainOf(face)), parents);
  return {
    mesh: buildMesh({ dimension: 2, coordinates, loops, ...inherited, tiles: true }),
    parents,
    origins: splitter.origins.finish(),
  };
}
