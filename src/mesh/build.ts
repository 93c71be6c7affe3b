import type { Monitor } from "../base/monitor.js";
import { counted } from "../base/wording.js";
import { vertexCount, type Mesh } from "./mesh.js";
import { assemble, type Assembled } from "./normalize/assemble.js";
import { Boundary } from "./normalize/coverage.js";
import { requireSimplePolyhedra } from "./normalize/crossing.js";
import { closeJunctions, touchingFaces, warnOfCracks } from "./normalize/seams.js";
import { checkFaces, splitWarpedFaces } from "./normalize/warped.js";
import type { RawMesh } from "./raw.js";

/**
 * The one way to make a mesh. It orients the cells, merges those given twice, drops unused vertices, splits warped
 * faces and checks that the cells tile a domain. Cells and vertices keep their order.
 */
export function buildMesh(raw: RawMesh, monitor?: Monitor): Mesh {
  const first = assemble(raw, monitor);
  const flat = raw.dimension === 2 ? first : withFlatFaces(first, monitor);
  return raw.tiles ? flat.mesh : withBoundaryChecked(flat, monitor);
}

function withBoundaryChecked({ mesh, source }: Assembled, monitor?: Monitor): Mesh {
  if (mesh.dimension === 3) requireSimplePolyhedra(mesh, source);
  const boundary = new Boundary(mesh);
  const touching = touchingFaces(boundary, source);
  const joined = mesh.dimension === 2 && touching.length > 0 && closeJunctions(mesh, touching, source, monitor);
  if (joined) return withBoundaryChecked(assemble({ ...source, ...joined }), monitor);
  boundary.requireSingleCover(source);
  if (monitor && touching.length > 0) warnOfCracks(mesh, touching, source, monitor);
  return mesh;
}

function withFlatFaces(given: Assembled, monitor?: Monitor): Assembled {
  const warped = checkFaces(given.mesh, given.source);
  if (warped.length === 0) return given;
  const { mesh, source } = assemble({ ...given.source, ...splitWarpedFaces(given.mesh, warped) });
  monitor?.warn("warped-faces", `Split ${counted(warped.length, "warped face")} into flat triangles.`);
  return { mesh: { ...mesh, addedVertices: vertexCount(mesh) - vertexCount(given.mesh) }, source };
}
