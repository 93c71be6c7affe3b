import { invalid } from "../../base/error.js";
import { didYouMean, quotedList } from "../../base/wording.js";
import type { Scope } from "../../expression/scope.js";
import type { ProbeInput } from "../../form/observe/probe-schema.js";
import { readProbe, type Probe } from "../../form/observe/probes.js";
import type { Observables } from "../../form/observe/quantity.js";
import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";
import { Setback } from "../../physics/nonlinear/model.js";
import type { Line } from "./equilibrium.js";
import { added, norm } from "./vectors.js";
import type { Walker } from "./walk.js";

const path = ["analysis", "monitor"];
const mostSecants = 20;

/** The probe that steers a path. */
export class Gauge {
  private readonly input: ProbeInput;
  private bound?: { observables: Observables; probe: Probe };

  constructor(
    readonly name: string,
    probes: Record<string, ProbeInput>,
    private readonly walker: Walker,
    private readonly scope: Scope,
  ) {
    const names = Object.keys(probes);
    if (!names.includes(name)) {
      const choice = names.length > 0 ? `Choose from ${quotedList(names, "or")}.` : 'Define it under "probes".';
      throw invalid(path, `there is no probe "${name}".${didYouMean(name, names)} ${choice}`);
    }
    this.input = probes[name];
    // A reaction comes from the residual, which is not known at the trial values that the controls try out.
    if (Object.hasOwn(walker.observer.observables.totals, this.input.of ?? "")) {
      throw invalid(
        path,
        `the probe "${name}" is a force, which cannot steer a path. Monitor a component such as "displacement.y", or leave out "control" to step the loads.`,
      );
    }
  }

  get unit(): string | undefined {
    return this.probe().unit;
  }

  /** Of the trial state, unless other values are given. */
  read(arena: Arena, values = this.walker.equilibrium.values): number {
    const value = arena.scoped((scratch) =>
      this.probe().measure(scratch, { ...this.walker.equilibrium.snapshot(scratch), values }),
    );
    if (typeof value === "number") return value;
    throw invalid(path, `the probe "${this.name}" is not one number. Probe a component, such as "displacement.y".`);
  }

  /** The change of the factor that takes the probe to `target`. By secants, which a linear probe needs only one of. */
  changeTo({ arena, base, slope }: Line, target: number): number {
    const missAt = (change: number): number =>
      arena.scoped((scratch) => this.read(scratch, added(scratch, base, change, slope))) - target;
    let [before, missBefore] = [0, missAt(0)];
    const enough = 1e-14 * Math.max(Math.abs(target), Math.abs(missBefore));
    if (Math.abs(missBefore) <= enough) return 0;
    const nudge = this.nudge(arena, base, slope);
    for (let secant = 0, change = nudge; secant < mostSecants && Number.isFinite(change); secant++) {
      const miss = missAt(change);
      if (Math.abs(miss) <= enough || Math.abs(change - before) <= 1e-9 * Math.max(nudge, Math.abs(change)))
        return change;
      [before, missBefore, change] = [change, miss, change - (miss * (change - before)) / (miss - missBefore)];
    }
    throw new Setback(`the loads do not move the probe "${this.name}" any further`);
  }

  /** A change of the factor that strains the body a little, and stands well clear of round-off. */
  private nudge(arena: Arena, base: Reals, slope: Reals): number {
    const [size, { points }] = [norm(arena, slope), this.walker.observer.observables.space];
    if (size > 0) return Math.max(1e-4 * norm(arena, base), 1e-10 * norm(arena, points)) / size;
    throw invalid(["analysis", "control"], "the factor has nothing to scale. Add a load that is not constant.");
  }

  private probe(): Probe {
    const { observables } = this.walker.observer;
    if (this.bound?.observables !== observables) {
      this.bound = { observables, probe: readProbe(this.name, this.input, observables, this.scope) };
    }
    return this.bound.probe;
  }
}
