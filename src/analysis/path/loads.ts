import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../../linear/matrix.js";
import { addProduct } from "../../linear/sparse.js";
import type { Loading, NonlinearModel } from "../../physics/nonlinear/model.js";
import { added } from "./vectors.js";

/** The loading of one attempt, as its constant part plus a factor times its scaled part. */
export class Loads {
  readonly constant: Loading;
  readonly scaled: Loading;
  private readonly storage: Arena;

  /** `share` is how much of the constant part is applied. */
  constructor(
    arena: Arena,
    model: NonlinearModel,
    readonly time: number,
    share: number,
  ) {
    this.storage = arena.child();
    this.constant = model.loading(this.storage, time, { constant: share, scaled: 0 });
    this.scaled = model.loading(this.storage, time, { constant: 0, scaled: 1 });
  }

  release(): void {
    this.storage.release();
  }

  forces(arena: Arena, factor: number, values: Reals): Reals {
    return added(arena, forcesOf(arena, this.constant, values), factor, forcesOf(arena, this.scaled, values));
  }

  prescribed(arena: Arena, factor: number): Reals {
    return added(arena, this.constant.prescribed, factor, this.scaled.prescribed);
  }

  /** Takes from a tangent how the loads change with the solution. */
  subtractFrom({ values }: SparseMatrix, factor: number): void {
    const { kernels } = this.storage;
    if (this.constant.following) kernels.addScaled(values.length, -1, this.constant.following.values, values);
    if (this.scaled.following) kernels.addScaled(values.length, -factor, this.scaled.following.values, values);
  }
}

export function forcesOf(arena: Arena, { forces, following }: Loading, values: Reals): Reals {
  if (!following) return forces;
  const total = arena.uninitializedReals(forces.length);
  addProduct(arena, forces, 1, following, values, total);
  return total;
}
