// The grains of a polycrystal: the groups grain0, grain1, … if they cover the mesh, and otherwise its cells.
import { indices } from "../base/lists.js";
import { quaternionRotation, type Rotation } from "../base/rotation.js";
import { createRandom } from "./generate/portable.js";
import { cellMeasures } from "./geometry.js";
import { cellCount, type Mesh } from "./mesh.js";

export interface Grains {
  readonly count: number;
  readonly ofCell: Int32Array;
}

export function grainsOf(mesh: Mesh): Grains {
  const groups = [...mesh.groups].filter(([name]) => /^grain\d+$/.test(name));
  groups.sort(([a], [b]) => Number(a.slice(5)) - Number(b.slice(5)));
  const ofCell = new Int32Array(cellCount(mesh)).fill(-1);
  groups.forEach(([, { cells }], grain) => cells.forEach((cell) => (ofCell[cell] = grain)));
  return ofCell.includes(-1)
    ? { count: ofCell.length, ofCell: indices(ofCell.length) }
    : { count: groups.length, ofCell };
}

/** Uniform over all rotations: each quaternion points to a random place in the unit ball of four dimensions. */
export function randomRotations(count: number, seed: number): Rotation[] {
  const random = createRandom(seed, "orientations");
  return Array.from({ length: count }, () => {
    for (;;) {
      const [w, x, y, z] = [0, 1, 2, 3].map(() => 2 * random() - 1);
      const square = w * w + x * x + y * y + z * z;
      if (square <= 1 && square > 1e-6) return quaternionRotation(w, x, y, z);
    }
  });
}

/** Of some cells, those of grains drawn at random until their share of the volume is nearest to `fraction`. */
export function randomShare(mesh: Mesh, cells: Int32Array, fraction: number, seed: number): Int32Array {
  const [{ count, ofCell }, measures, random] = [grainsOf(mesh), cellMeasures(mesh), createRandom(seed, "phases")];
  const volumes = new Float64Array(count);
  for (const cell of cells) volumes[ofCell[cell]] += measures[cell];
  const lots = volumes.map(random);
  const chosen = new Set<number>();
  let lacking = fraction * volumes.reduce((sum, volume) => sum + volume);
  for (const grain of indices(count).sort((a, b) => lots[a] - lots[b])) {
    if (volumes[grain] > 2 * lacking) break;
    chosen.add(grain);
    lacking -= volumes[grain];
  }
  return cells.filter((cell) => chosen.has(ofCell[cell]));
}
