import { PolyvemError, type Path } from "../base/error.js";
import { counted } from "../base/wording.js";

/** The matrix, and the coarse levels of multigrid, which is the leanest solver. */
const bytesPerEntry = 20;
/** Its share of the mesh, and the vectors of the solver. */
const bytesPerUnknown = 150;

/** Refuses a system that cannot be solved within the memory of WebAssembly. Call it before the memory is taken. */
export function requireRoomFor(unknowns: number, entries: number, path?: Path): void {
  const gibibytes = (bytesPerEntry * entries + bytesPerUnknown * unknowns) / 2 ** 30;
  if (gibibytes <= 4) return;
  const roughly = (count: number): number => Number(count.toPrecision(2));
  throw new PolyvemError(
    "limit",
    `${path ? "the" : "The"} problem has about ${counted(roughly(unknowns), "unknown")} and needs at least ${Math.ceil(10 * gibibytes) / 10} GiB, ` +
      `but one solve has at most 4 GiB. Use a lower order or under ${roughly(400 / gibibytes)}% of the cells, ` +
      'let "adapt" refine only where it matters, or model one symmetric part.',
    { path },
  );
}
