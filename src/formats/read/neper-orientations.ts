import {
  axisRotation,
  bungeRotation,
  isRotation,
  quaternionRotation,
  transposed,
  type Rotation,
} from "../../base/rotation.js";
import { listOf } from "../../base/wording.js";
import { quoted, type Scanner } from "./scanner.js";

interface Descriptor {
  /** Its name, and the one it had before Neper 4. */
  names: [string, string];
  size: number;
  /** The rotation that carries the sample's axes onto the crystal's. Angles are in degrees. */
  rotation: (values: number[]) => Rotation;
}

const descriptors: Descriptor[] = [
  { names: ["rodrigues", "R"], size: 3, rotation: ([x, y, z]) => quaternionRotation(1, x, y, z) },
  { names: ["euler-bunge", "e"], size: 3, rotation: ([a, b, c]) => bungeRotation(a, b, c) },
  { names: ["euler-kocks", "ek"], size: 3, rotation: ([a, b, c]) => bungeRotation(a + 90, b, 90 - c) },
  { names: ["euler-roe", "er"], size: 3, rotation: ([a, b, c]) => bungeRotation(a + 90, b, c - 90) },
  { names: ["axis-angle", "rtheta"], size: 4, rotation: (values) => axisRotation(values, values[3]) },
  { names: ["quaternion", "q"], size: 4, rotation: ([w, x, y, z]) => quaternionRotation(w, x, y, z) },
  { names: ["rotmat", "g"], size: 9, rotation: transposed },
];

/** The `*ori` field of a tessellation, as one matrix for each cell from global to crystal components. */
export function readOrientations(scanner: Scanner, cellCount: number, formatVersion: number): Float64Array {
  const word = scanner.word();
  // Neper 4.10, which brought format 3.5, exchanged the two words. The usual convention, Bunge's, stayed the default.
  const [usual, inverse] = formatVersion < 3.5 ? ["active", "passive"] : ["passive", "active"];
  const [name, convention = usual] = word.split(":");
  const descriptor = descriptors.find(({ names }) => names.includes(name));
  if (!descriptor || ![usual, inverse].includes(convention)) {
    const known = descriptors.map(({ names }) => names[0]);
    throw scanner.error(`the orientation descriptor ${quoted(word)} is not known. Use ${listOf(known, "or")}.`);
  }
  const matrices = new Float64Array(9 * scanner.plausible(cellCount, "orientations", 6));
  for (let cell = 0; cell < cellCount; cell++) {
    const rotation = descriptor.rotation(Array.from(scanner.values(descriptor.size)));
    if (!isRotation(rotation)) throw scanner.error(`the orientation of cell ${cell + 1} is not a rotation.`);
    matrices.set(convention === usual ? transposed(rotation) : rotation, 9 * cell);
  }
  return matrices;
}
