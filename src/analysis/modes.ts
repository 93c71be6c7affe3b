import { invalid } from "../base/error.js";
import type { Monitor } from "../base/monitor.js";
import { counted, listOf } from "../base/wording.js";
import type { Scope } from "../expression/scope.js";
import type { Assembler } from "../form/assembler.js";
import { Reduction } from "../form/constraints.js";
import type { Integral } from "../form/form.js";
import { findFreePieces, type FreePiece } from "../form/free-motions.js";
import type { Snapshot } from "../form/observe/quantity.js";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import { findModes } from "../linear/eigen/modes.js";
import type { SparseMatrix } from "../linear/matrix.js";
import { multiply } from "../linear/sparse.js";
import type { Model } from "../physics/model.js";
import { frequencyOf } from "./frequency.js";
import type { Observer } from "./observer.js";
import { placesOf } from "./places.js";
import type { Mode, Outcome } from "./result.js";
import type { ModesInput } from "./schema.js";
import { residualOf, snapshotOf } from "./static.js";

/** A mode with more of its stiffness or mass than this in the stabilization is no mode of the body (Boffi et al., 2020). */
const spuriousShare = 0.5;

interface Stabilized {
  readonly matrix: SparseMatrix;
  readonly stabilization: SparseMatrix;
}

/** Solves K x = λ M x. Loads are left out, and prescribed values are zero. */
export async function analyzeModes(
  arena: Arena,
  model: Model,
  observer: Observer,
  input: ModesInput,
  scope: Scope,
): Promise<Outcome> {
  return (await solveModes(arena, model, observer, input, scope)).outcome;
}

/** The same, with the unknowns of each mode. */
export async function solveModes(
  arena: Arena,
  model: Model,
  observer: Observer,
  input: ModesInput,
  scope: Scope,
): Promise<{ outcome: Outcome; snapshots: Snapshot[] }> {
  const { assembler } = model;
  const { monitor } = arena;
  if (model.kind === "general") {
    throw invalid(
      ["analysis", "type"],
      "modes need a symmetric operator, and this one is not. Remove the velocity, or solve it as static.",
    );
  }
  const near = targetOf(input, model, scope);
  const pieces = findFreePieces(arena, assembler, model.motions, model);
  const [stiffness, mass] = [model.operator(0), model.mass()].map((integrals) =>
    assembleStabilized(arena, assembler, integrals),
  );
  await monitor.pause();

  const reduction = new Reduction(arena, model.constraints);
  const zeroModes = pieces.reduce((count, { names }) => count + names.length, 0);
  const found = monitor.time("solve", () =>
    arena.scoped((scratch) =>
      findModes(arena, {
        stiffness: reduction.matrix(scratch, stiffness.matrix),
        mass: reduction.matrix(scratch, mass.matrix),
        count: input.count,
        near,
        nullSpace: {
          count: zeroModes,
          vectors: reduction.select(scratch, motionsOf(scratch, pieces, assembler.size, zeroModes)),
        },
        ...placesOf(scratch, assembler, reduction),
      }),
    ),
  );
  await monitor.pause();

  const snapshots = Array.from(found.values, (eigenvalue, index): Snapshot => {
    const values = reduction.expand(arena, found.vectors.part(index * reduction.size, reduction.size));
    const residual = (): Reals => {
      const inertia = arena.reals(values.length);
      multiply(arena, mass.matrix, values, inertia);
      arena.kernels.scale(inertia.length, eigenvalue, inertia);
      return residualOf(arena, stiffness.matrix, values, inertia);
    };
    return { ...snapshotOf(values, 0, residual), unloaded: true };
  });
  const modes = observer
    .observe(arena, snapshots, Object.keys(model.observables.quantities).slice(0, 1))
    .map((state, index): Mode => {
      const eigenvalue = found.values[index];
      const frequency = model.frequency(eigenvalue);
      const stabilizationShare = Math.max(
        ...[stiffness, mass].map((part) => shareOf(arena, part, snapshots[index].values)),
      );
      return {
        eigenvalue,
        ...(frequency !== undefined && frequencyOf(frequency)),
        residual: found.residuals[index],
        stabilizationShare,
        ...state,
      };
    });
  warnOfModes(monitor, modes, input.count);
  const outcome = {
    ...observer.summarize({ fields: {}, probes: {} }),
    unknowns: assembler.size,
    modes,
    zeroModes,
    solver: found.report,
  };
  return { outcome, snapshots };
}

function targetOf({ near }: ModesInput, model: Model, scope: Scope): number | undefined {
  if (!near) return undefined;
  if ("eigenvalue" in near) return scope.constant(near.eigenvalue, undefined, ["analysis", "near", "eigenvalue"]);
  const path = ["analysis", "near", "frequency"];
  const unitFrequency = model.frequency(1);
  if (unitFrequency === undefined)
    throw invalid(path, "these modes decay and have no frequency. Give an eigenvalue instead.");
  return (scope.frequency(near.frequency, path) / unitFrequency) ** 2;
}

function assembleStabilized(arena: Arena, assembler: Assembler, integrals: readonly Integral[]): Stabilized {
  const targets = { matrix: assembler.createMatrix(arena), stabilization: assembler.createMatrix(arena) };
  assembler.add(integrals, targets);
  return targets;
}

function motionsOf(arena: Arena, pieces: readonly FreePiece[], size: number, count: number): Reals {
  const vectors = arena.reals(count * size);
  const entries = vectors.view;
  let start = 0;
  for (const { motions, unknowns } of pieces) {
    for (let motion = 0; motion < motions.rows; motion++, start += size) {
      unknowns.forEach((unknown, i) => (entries[start + unknown] = motions.get(motion, i)));
    }
  }
  return vectors;
}

/** xᵀ A_s x / xᵀ A x, kept within [0, 1] even where a negative reaction takes from the whole. */
function shareOf(arena: Arena, { matrix, stabilization }: Stabilized, mode: Reals): number {
  return arena.scoped((scratch) => {
    const product = scratch.reals(mode.length);
    const [whole, part] = [matrix, stabilization].map((operator) => {
      multiply(scratch, operator, mode, product);
      return scratch.kernels.dot(mode.length, mode, product);
    });
    return part > 0 ? part / (part + Math.abs(whole - part)) : 0;
  });
}

function warnOfModes(monitor: Monitor, modes: readonly Mode[], count: number): void {
  if (modes.length < count) {
    monitor.warn(
      "fewer-modes",
      `${counted(count, "mode")} were asked for, but this mesh has only ${modes.length}. Refine it or raise space.order for more.`,
    );
  }
  const spurious = modes.flatMap(({ stabilizationShare = 0 }, index) =>
    stabilizationShare > spuriousShare ? [String(index + 1)] : [],
  );
  if (spurious.length === 0) return;
  monitor.warn(
    "spurious-mode",
    `${spurious.length > 1 ? `Modes ${listOf(spurious)} belong` : `Mode ${spurious[0]} belongs`} more to the stabilization than to the body. ` +
      "Refine the mesh, raise space.factor or lower space.massFactor.",
  );
}
