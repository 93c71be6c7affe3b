import { invalid } from "../../../base/error.js";
import { roundOff } from "../../loops.js";
import { MeshBuilder, type RawMesh } from "../../raw.js";
import type { Box } from "../../geometry.js";
import { stepAlong } from "../lattice.js";
import { cubeRoot } from "../portable.js";
import { readRelaxations, readSeeds, type Request } from "../request.js";
import { tessellate } from "./cells.js";
import { Polyhedra } from "./polyhedra.js";
import { placeSites, relaxSites, scatterSites } from "./seeding.js";
import { type Tessellation, wallOf, weld } from "./weld.js";

/** Seeds are rounded to this many steps along the longest side. Their differences and images are then exact. */
const resolution = 0x4000000000000;

/** Voronoi cells in a box. Cell i belongs to seed i; the further pieces of periodic cells follow. */
export function grainMesh(request: Request, box: Box): RawMesh {
  const { input, monitor, path } = request;
  const lengths = box.max.map((value, axis) => value - box.min[axis]);
  const unit = Math.max(...lengths) / resolution;
  const extents = lengths.map((length) => Math.round(length / unit));
  const noise = roundOff(Math.max(...[...box.min, ...box.max].map(Math.abs)) / unit + resolution);
  if (!(Math.min(...extents) > 1e5 * noise)) {
    throw invalid([...path, "shape"], "round-off would swamp this box. Check its size, or move it nearer the origin.");
  }
  const [listed, steps, periodic = false] = [readSeeds(request, 3), readRelaxations(request, 4), input.periodic];
  const sites = listed ? placeSites(request, box, extents, listed) : scatterSites(request, box, extents, steps > 0);
  const space = { sites, extents };
  const reportStep = (step: number) => (fraction: number) => monitor.progress("mesh", (step + fraction) / (steps + 1));
  for (let step = 0; step < steps; step++) relaxSites(space, periodic, reportStep(step));
  const cells = tessellate(space, periodic, (all) => new Polyhedra(all, periodic), reportStep(steps));

  const places = cells.coordinates.finish();
  const spacing = Math.min(...extents, cubeRoot((3 * extents[0] * extents[1] * extents[2]) / sites.length));
  const whole = { coordinates: places, loops: cells.loops.finish(), ends: cells.ends, extents };
  const raw = gather(
    { ...whole, loops: weld(whole, spacing, noise) },
    periodic || input.refine ? cells.seeds : undefined,
  );
  monitor.progress("mesh", 1);
  return { ...raw, coordinates: places.map((place, k) => stepAlong(box, k % 3, place, extents[k % 3])) };
}

/** The cells that welding has left, with the groups of the walls and, for cells that are or will be pieces, of their `grains`. */
function gather(cells: Tessellation, grains?: readonly number[]): RawMesh {
  const builder = new MeshBuilder(3);
  const walls = [..."xyz"].flatMap((name) => [builder.group(`${name}min`), builder.group(`${name}max`)]);
  const { offsets, items } = cells.loops;
  cells.ends.forEach((end, cell) => {
    const start = cells.ends[cell - 1] ?? 0;
    if (offsets[end] === offsets[start]) return;
    for (let face = start; face < end; face++) {
      if (offsets[face + 1] - offsets[face] < 3) continue;
      builder.addLoop(items, offsets[face], offsets[face + 1]);
      const wall = wallOf(cells, face);
      if (wall >= 0) walls[wall].faces.add(items, offsets[face], offsets[face + 1]);
    }
    const number = builder.closePolyhedron();
    if (grains) builder.group(`grain${grains[cell]}`).cells.push(number);
  });
  return builder.finish();
}
