import type { Monitor } from "../base/monitor.js";
import { counted } from "../base/wording.js";
import { vertexCount, type Mesh } from "./mesh.js";
import { assemble, type Assembled } from "./normalize/assemble.js";
import { checkFaces, splitWarpedFaces } from "./normalize/warped.js";
import type { RawMesh } from "./raw.js";

/**
 * The one way to make a mesh. It orients the cells, merges those given twice, drops unused vertices, splits warped
 * faces and checks that the cells tile a domain. Cells and vertices keep their order.
 */
export function buildMesh(raw: RawMesh, monitor?: Monitor): Mesh {
  const first = assemble(raw, monitor);
  return (raw.dimension === 2 ? first : withFlatFaces(first, monitor)).mesh;
}

function withFlatFaces(given: Assembled, monitor?: Monitor): Assembled {
  const warped = checkFaces(given.mesh, given.source);
  if (warped.length === 0) return given;
  const { mesh, source } = assemble({ ...given.source, ...splitWarpedFaces(given.mesh, warped) });
  monitor?.warn("warped-faces", `Split ${counted(warped.length, "warped face")} into flat triangles.`);
  return { mesh: { ...mesh, addedVertices: vertexCount(mesh) - vertexCount(given.mesh) }, source };
}
