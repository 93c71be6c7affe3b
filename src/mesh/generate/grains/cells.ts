import { cubeRoot } from "../portable.js";
import { Cell } from "./cell.js";
import type { Space } from "./exact.js";
import { SiteTree } from "./site-tree.js";

/** Takes the cells of a tessellation one by one. */
export interface CellSink {
  /** `seed` is the cell's site, or the one of which that is a periodic image. */
  add(cell: Cell, seed: number): void;
}

/** Covers the round-off in a cell's reach, and the bits of a distance that sorting ignores. */
const safety = 1.0001;

/**
 * Cuts the cells of the seeds from the box, in order, and then those of their images if it is periodic.
 * Images are taken from a layer around the box. If a cell proves that too thin, all starts again with a new sink.
 */
export function tessellate<Sink extends CellSink>(
  { sites: seeds, extents }: Space,
  periodic: boolean,
  createSink: (space: Space) => Sink,
  onProgress: (fraction: number) => void,
): Sink {
  const spacing = cubeRoot((3 * extents[0] * extents[1] * extents[2]) / seeds.length);
  for (let layer = 2 * spacing; ; layer *= 2) {
    const { sites, owners } = withImages(seeds, extents, periodic ? layer : -Infinity);
    const space = { sites, extents };
    const [sink, cell, tree] = [createSink(space), new Cell(space), new SiteTree(sites)];
    const allowed = periodic && layer < Math.max(...extents) ? (layer * layer) / safety : Infinity;
    let [site, guess] = [0, spacing * spacing];
    for (; site < owners.length; site++) {
      if (site % 256 === 0) onProgress(site / owners.length);
      cut(cell, tree, site, guess);
      if (cell.reachSquared > allowed) break;
      if (cell.cornerCount === 0) continue;
      guess = Math.min(2 * guess, 3 * cell.reachSquared);
      sink.add(cell, owners[site]);
    }
    if (site === owners.length) return sink;
  }
}

/** Clips by ever farther sites. None beyond twice the cell's reach can cut it. */
function cut(cell: Cell, tree: SiteTree, site: number, guess: number): void {
  cell.reset(site);
  const horizon = (): number => 4 * safety * cell.reachSquared;
  for (let inner = 0, outer = guess; inner < horizon(); inner = outer, outer = Math.min(3 * outer, horizon())) {
    const count = tree.gather(site, inner, outer);
    for (let k = 0; k < count && tree.distanceSquared(site, tree.found[k]) < horizon(); k++) cell.clip(tree.found[k]);
  }
}

/** The seeds, then their copies in the 26 neighboring boxes as far as those are within `layer` of this one. */
function withImages(
  seeds: Float64Array,
  extents: readonly number[],
  layer: number,
): { sites: Float64Array; owners: number[] } {
  const sites = Array.from(seeds);
  const owners = Array.from({ length: seeds.length / 3 }, (_, seed) => seed);
  for (let seed = 0; layer > 0 && 3 * seed < seeds.length; seed++) {
    const [xs, ys, zs] = extents.map((extent, axis) => {
      const own = seeds[3 * seed + axis];
      return [own, own - extent, own + extent].filter((value) => value >= -layer && value <= extent + layer);
    });
    for (const image of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z]))).slice(1)) {
      sites.push(...image);
      owners.push(seed);
    }
  }
  return { sites: Float64Array.from(sites), owners };
}
