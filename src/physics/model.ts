import type { Assembler } from "../form/assembler.js";
import type { Constraints } from "../form/constraints.js";
import type { Integral } from "../form/form.js";
import type { Motion } from "../form/free-motions.js";
import type { Observables, Snapshot } from "../form/observe/quantity.js";
import type { Supports } from "../form/supports.js";
import type { Tables } from "../form/table.js";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import type { MatrixKind } from "../linear/solver.js";
import type { Law } from "./law.js";

/** A linear physics on a mesh, ready for any analysis: K u = f, with a mass matrix M and some unknowns prescribed. */
export interface Model {
  readonly assembler: Assembler;
  readonly kind: MatrixKind;
  /** The integrals of K and f. `balanced` asks for loads accurate enough to tell whether they cancel. */
  operator(time: number, balanced?: boolean): Integral[];
  mass(time?: number): Integral[];
  readonly constraints: Constraints;
  /** What is prescribed, and where. Error estimators need it. */
  readonly supports?: Pick<Supports, "entries" | "heldFaces">;
  /** The values of the constrained unknowns. */
  prescribed(arena: Arena, time: number): Reals;
  /** What costs no energy where nothing holds the body. */
  readonly motions: readonly Motion[];
  /** Cells that springs or sinks hold, though no unknown of theirs may be constrained. */
  anchoredCells(): Iterable<number>;
  /** What to tell a user whose body is not held: a sentence. */
  readonly holdingAdvice: string;
  /** What to do about modes of the stabilization, if the usual sentence does not hold. */
  readonly spuriousAdvice?: string;
  /** The angular frequency of a mode, if the physics gives it one. */
  frequency(eigenvalue: number): number | undefined;
  readonly observables: Observables;
  /** The law behind K, for homogenization. It throws if K has further terms. */
  law?(): Law;
  /** What the model has to report of a solution, besides fields and probes. */
  tabulate?(arena: Arena, snapshot: Snapshot): Tables;
}

/** A model of M u′ + K u = f, whose `operator` gives the same domains in the same order at every time. */
export interface EvolvingModel extends Model {
  readonly matricesChange: boolean;
  readonly loadsChange: boolean;
}
