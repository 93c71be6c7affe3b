import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import type { SparseMatrix } from "../../linear/matrix.js";
import type { Model } from "../model.js";

type Shared = "assembler" | "kind" | "constraints" | "motions" | "anchoredCells" | "holdingAdvice" | "observables";

/** A physics whose internal forces depend in any way on the solution, and on the history that it has committed. */
export interface NonlinearModel extends Pick<Model, Shared> {
  /** The loading with its constant entries times `constant`, and all others times `scaled`. */
  loading(arena: Arena, time: number, shares: { constant: number; scaled: number }): Loading;
  /** Adds the internal forces and their tangent, and leaves the history alone. Throws a `Setback` if there are none. */
  respond(values: Reals, targets: Response): void;
  /** Makes the state of the last response history, and returns its energies. */
  commit(values: Reals): Energies;
}

export interface Loading {
  readonly forces: Reals;
  /** Where loads follow the body: this times the solution adds to the forces. */
  readonly following?: SparseMatrix;
  /** The values of the constrained unknowns. */
  readonly prescribed: Reals;
}

export interface Response {
  readonly vector: Reals;
  readonly matrix: SparseMatrix;
}

export interface Energies {
  strainEnergy?: number;
  plasticWork?: number;
  crackEnergy?: number;
}

/** Why a trial state is of no use, where a shorter step may well succeed. Its message is a clause that names the place. */
export class Setback extends Error {}
