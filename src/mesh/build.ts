import { PolyvemError } from "../base/error.js";
import type { Monitor } from "../base/monitor.js";
import { counted } from "../base/wording.js";
import { vertexCount, type Mesh } from "./mesh.js";
import { assemble, type Assembled } from "./normalize/assemble.js";
import { Boundary } from "./normalize/coverage.js";
import { requireSimplePolyhedra } from "./normalize/crossing.js";
import { withHangingVertices } from "./normalize/hanging.js";
import { closeJunctions, shareTiledFaces } from "./normalize/junctions.js";
import { touchingFaces, warnOfCracks } from "./normalize/seams.js";
import { checkFaces, splitWarpedFaces } from "./normalize/warped.js";
import type { RawMesh } from "./raw.js";

/**
 * The one way to make a mesh. It orients the cells, merges those given twice, drops unused vertices, lists hanging
 * ones in the edges they lie on, splits warped faces and checks that the cells tile a domain. Cells and vertices keep
 * their order.
 */
export function buildMesh(raw: RawMesh, monitor?: Monitor): Mesh {
  const { mesh, source } =
    raw.dimension === 2 ? assemble(raw, monitor) : withFlatFaces(closedSolid(raw, monitor), monitor);
  if (raw.tiles) return mesh;
  if (mesh.dimension === 3) requireSimplePolyhedra(mesh, source);
  const boundary = new Boundary(mesh);
  const touching = touchingFaces(boundary, source);
  if (touching.length > 0) {
    const joined =
      mesh.dimension === 2
        ? closeJunctions(mesh, touching, source, monitor)
        : (withHangingVertices(raw) ?? shareTiledFaces(mesh, touching, source, monitor));
    if (joined) return buildMesh(joined, monitor);
  }
  boundary.requireSingleCover(source);
  if (monitor && touching.length > 0) warnOfCracks(mesh, touching, source, monitor);
  return mesh;
}

/** The search for hanging vertices is slow, so it waits until a cell has failed to close without them. */
function closedSolid(raw: RawMesh, monitor?: Monitor): Assembled {
  try {
    return assemble(raw, monitor);
  } catch (error) {
    const completed = error instanceof PolyvemError && withHangingVertices(raw);
    if (!completed) throw error;
    return assemble(completed, monitor);
  }
}

function withFlatFaces(given: Assembled, monitor?: Monitor): Assembled {
  const warped = checkFaces(given.mesh, given.source);
  if (warped.length === 0) return given;
  const { mesh, source } = assemble({ ...given.source, ...splitWarpedFaces(given.mesh, warped) });
  monitor?.warn("warped-faces", `Split ${counted(warped.length, "warped face")} into flat triangles.`);
  return { mesh: { ...mesh, addedVertices: vertexCount(mesh) - vertexCount(given.mesh) }, source };
}
