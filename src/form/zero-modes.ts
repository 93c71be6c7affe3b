import type { Arena } from "../kernel/arena.js";
import { onCells } from "../space/domain.js";
import type { Space } from "../space/space.js";
import type { BilinearForm } from "./form.js";
import { localMatrices } from "./local.js";

/** A form with the null space of some physics, and how large that is on a sound element. No material is needed. */
export interface RankTest {
  readonly form: BilinearForm;
  readonly components: number;
  readonly zeroModes: number;
}

/** Those of some cells that have more zero-energy modes than they should. */
export function rankDeficientCells(arena: Arena, space: Space, cells: Int32Array, test: RankTest): Int32Array {
  const deficient: number[] = [];
  onCells(space, cells, { gradient: "l2" }).forEach(arena, (at) =>
    arena.scoped((scratch) => {
      const { struct, count, indices } = at.batch;
      const counts = scratch.integers(count);
      scratch.kernels.countZeroModes(struct, localMatrices(scratch, at, test.components, [test.form]), counts);
      counts.view.forEach((modes, i) => modes > test.zeroModes && deficient.push(indices[i]));
    }),
  );
  return Int32Array.from(deficient);
}
