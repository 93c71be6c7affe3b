// A step of fracture alternates between the displacement at fixed damage and the damage at fixed displacement.
import { counted, formatNumber } from "../../base/wording.js";
import type { Arena } from "../../kernel/arena.js";
import { cellCount, vertexCount } from "../../mesh/mesh.js";
import { Setback } from "../../physics/nonlinear/model.js";
import type { Observer } from "../observer.js";
import type { Equilibrium, Goal } from "../path/equilibrium.js";
import { dot } from "../path/vectors.js";
import type { Walker } from "../path/walk.js";
import type { Step } from "../result.js";
import type { CoupledFields } from "./fields.js";
import { Momentum } from "./momentum.js";
import { warnIfCoarse, type CrackRefiner, type Remeshing } from "./resolution.js";
import type { CrackPathInput } from "./schema.js";

/** A running crack would stall at the end of the fine cells, so the mesh is also checked after so many passes. */
const passesPerCheck = 5;
/** The residual that a pass may leave, for each unit by which the damage still changes. */
const forcing = 0.1;

export class Staggering implements Walker {
  constructor(
    private readonly arena: Arena,
    private fields: CoupledFields,
    private readonly options: Pick<CrackPathInput, "coupling" | "damageTolerance" | "maxPasses">,
    private readonly refiner?: CrackRefiner,
  ) {}

  get equilibrium(): Equilibrium {
    return this.fields.equilibrium;
  }

  get observer(): Observer {
    return this.fields.observer;
  }

  async attempt(goal: Goal): Promise<void> {
    await (this.options.coupling === "single-pass" ? this.passOnce(goal) : this.iterate(goal));
    // What a step reports is in balance with the damage that it reports.
    await this.balance(goal);
  }

  accept(): Partial<Step> {
    const { mesh, damage, model } = this.fields;
    warnIfCoarse(this.arena.monitor, mesh, damage, model.lengthScales);
    const vertices = vertexCount(mesh);
    const sizes = { unknowns: 3 * vertices, ...(this.refiner && { cells: cellCount(mesh), vertices, geometry: mesh }) };
    return { ...this.fields.accept(), ...sizes };
  }

  reject(): void {
    this.fields.reject();
  }

  private async passOnce(goal: Goal): Promise<void> {
    for (;;) {
      const found = await this.pass(goal);
      if (this.refineFor(found)) continue;
      this.fields.damage = found;
      return;
    }
  }

  private async iterate(goal: Goal): Promise<void> {
    const { damageTolerance = 1e-3, maxPasses = 2000 } = this.options;
    const momentum = new Momentum();
    for (let passes = 1, change = 0; ; passes++) {
      const tried = this.fields.damage;
      const found = await this.pass({ ...goal, tolerance: forcing * Math.max(change, damageTolerance) });
      change = found.reduce((most, value, i) => Math.max(most, Math.abs(value - tried[i])), 0);
      const ends = change < damageTolerance || passes >= maxPasses;
      const next = ends ? found : momentum.next(tried, found);
      const remeshing = ends || passes % passesPerCheck === 0 ? this.refineFor(found) : undefined;
      if (remeshing) momentum.moveTo(remeshing);
      this.fields.damage = remeshing?.carry(next) ?? next;
      if (remeshing || !ends) continue;
      if (change >= damageTolerance) this.warnUnsettled(passes, change);
      return;
    }
  }

  /** Returns the new damage, and leaves the fields with the old. */
  private async pass(goal: Goal): Promise<Float64Array> {
    goal.onPass?.();
    await this.balance(goal);
    await this.arena.monitor.pause();
    return this.fields.findDamage();
  }

  /** Broken material has a trace of stiffness, with which it would carry any force, at an absurd displacement. */
  private async balance(goal: Goal): Promise<void> {
    const { equilibrium, model } = this.fields;
    await equilibrium.solve(goal);
    if (typeof goal.factor !== "number") return;
    const { all, broken } = model.storedEnergy();
    if (broken <= all / 2) return;
    // Loads and supports together do twice the stored energy.
    const ofSupports = this.arena.scoped((scratch) =>
      dot(scratch, equilibrium.snapshot(scratch).residual(), equilibrium.values),
    );
    if (ofSupports < all) throw new Setback("the crack runs through, and nothing is left to carry the loads");
  }

  /** If this damage calls for a finer mesh, moves the fields there. */
  private refineFor(damage: Float64Array): Remeshing | undefined {
    const { arena, fields, refiner } = this;
    const remeshing = arena.monitor.time("mesh", () => refiner?.refine(fields.mesh, damage, fields.model.lengthScales));
    if (remeshing) this.fields = fields.moveTo(remeshing);
    return remeshing;
  }

  private warnUnsettled(passes: number, change: number): void {
    this.arena.monitor.warn(
      "unsettled-damage",
      `At the factor ${formatNumber(this.equilibrium.factor)} the damage still changes by ${formatNumber(change, 2)} after ` +
        `${counted(passes, "pass", "passes")}, so the crack lags behind the load. Raise analysis.maxPasses.`,
    );
  }
}
