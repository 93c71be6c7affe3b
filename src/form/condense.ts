// Static condensation. An element may have inner unknowns, which no other element shares: they are eliminated from its
// local matrix before assembly, and recovered from the solution wherever a field needs them.
import { PolyvemError } from "../base/error.js";
import type { Arena } from "../kernel/arena.js";
import type { Integers, Reals } from "../kernel/block.js";
import type { Struct } from "../kernel/struct.js";
import type { Batch } from "../space/batch.js";
import type { Points } from "../space/points.js";
import type { Slot } from "../space/space.js";
import type { BilinearForm, LinearTerm } from "./form.js";
import { localMatrices, localVectors } from "./local.js";

/** The addresses of a batch's local matrices, of their stabilizing parts and of its local vectors. */
interface Locals {
  readonly components: number;
  readonly matrices?: Integers;
  readonly stabilizations?: Integers;
  readonly vectors?: Integers;
}

/** The forms and loads that settle the inner unknowns, at the quadrature points with which they were assembled. */
export interface InnerProblem {
  readonly at: Points;
  readonly forms: readonly BilinearForm[];
  readonly loads?: readonly LinearTerm[];
}

/** Replaces local matrices and vectors by those of the shared unknowns alone. */
export function condense(arena: Arena, batch: Batch, locals: Locals): void {
  eliminate(arena, batch, locals, (view) => arena.kernels.condenseLocals(batch.struct, view));
}

/** The address of all the unknowns of each element, inner ones included. They last until the batch's visit ends. */
export function recoverInner(arena: Arena, { at, forms, loads }: InnerProblem, solution: Reals): Integers {
  const { batch } = at;
  const components = solution.length / batch.space.size;
  const matrices = localMatrices(arena, at, components, forms);
  const vectors = loads && localVectors(arena, at, components, loads);
  const recovered = arena.integers(batch.count);
  eliminate(arena, batch, { components, matrices, vectors }, (view) =>
    arena.kernels.recoverLocals(batch.struct, view, solution, recovered),
  );
  return recovered;
}

/** An operator that acts on inner unknowns too, at any points of the batch whose unknowns were recovered. */
export function evaluateRecovered({ batch, struct, count }: Points, recovered: Integers, slot: Slot): Float64Array {
  return batch.arena.scoped((scratch) => {
    const values = scratch.uninitializedReals(count);
    scratch.kernels.evaluateLocals(batch.struct, struct, recovered, slot.component, slot.operator, values);
    return values.toArray();
  });
}

function eliminate(arena: Arena, batch: Batch, locals: Locals, kernel: (view: Struct<"Locals">) => void): void {
  const { components, matrices, stabilizations = 0, vectors = 0 } = locals;
  if (!matrices) throw new RangeError("Loads on elements with inner unknowns need a matrix in the same integral.");
  const view = arena.struct("Locals", { components, matrices, stabilizations, vectors });
  batch.run(() => kernel(view));
  const reached = batch.struct.get("next");
  if (reached === batch.count) return;
  throw new PolyvemError(
    "singular",
    `The equations inside cell ${batch.indices[reached]} are singular. Check its material, or refine the mesh there.`,
  );
}
