import { invalid, type Path } from "../base/error.js";
import { counted } from "../base/wording.js";

export interface Inclusion {
  /** What a message calls it. */
  readonly name: string;
  readonly path: Path;
  readonly cells: Int32Array;
}

/** Throws if two inclusions share some cells. One may lie wholly within another, as a fiber does in its coating. */
export function requireApart(inclusions: readonly Inclusion[]): void {
  const owners = new Map<number, number[]>();
  inclusions.forEach(({ name, path, cells }, index) => {
    const shared = new Map<number, number>();
    for (const cell of cells) {
      const earlier = owners.get(cell) ?? [];
      for (const other of earlier) shared.set(other, (shared.get(other) ?? 0) + 1);
      owners.set(cell, [...earlier, index]);
    }
    for (const [other, count] of shared) {
      if (count === Math.min(cells.length, inclusions[other].cells.length)) continue;
      throw invalid(
        path,
        `the inclusions ${inclusions[other].name} and ${name} overlap in ${counted(count, "cell")}. Move them apart, or describe both by one outline.`,
      );
    }
  });
}
