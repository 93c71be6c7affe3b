import type { ProbeInput } from "../../form/observe/probe-schema.js";
import type { Outcome, State, Step } from "../result.js";
import { StepLog } from "../steps.js";
import { loadDisplacementTable } from "./curves.js";
import type { Walk } from "./walk.js";

/** About how many numbers the fields of a solid have for each unknown. */
const fieldsPerUnknown = 12;

/** The steps of a path, as a result holds them. */
export class PathRecord {
  private readonly log: StepLog;
  private readonly largest: number[] = [];
  /** The state before the first step, with which the curves begin. */
  private readonly origin: Step[] = [];
  private last: Outcome | undefined;

  constructor(
    private readonly walk: Walk,
    count: number,
    saveEvery?: number,
  ) {
    const size = fieldsPerUnknown * walk.walker.equilibrium.values.length;
    this.log = new StepLog(walk.arena.monitor, count, size, saveEvery);
  }

  start(): void {
    this.origin.push({ factor: 0, ...this.observe([]) });
  }

  /** Reports the accepted state. Its fields are always computed: if the next step fails, they are the result's. */
  add(isLast: boolean): void {
    const { walker, effort, details } = this.walk;
    const { equilibrium, observer } = walker;
    const state = this.observe();
    const { factor, work } = equilibrium.accepted;
    const solver = { ...equilibrium.tangent.report };
    this.last = { ...observer.summarize(state), unknowns: details.unknowns ?? equilibrium.values.length, solver };
    this.walk.effort = { iterations: 0, cutBacks: 0 };
    this.log.add({ factor, ...effort, work, ...details, ...state }, this.last.geometry, isLast);
  }

  outcome(probes: Record<string, ProbeInput>, monitor?: string): Outcome | undefined {
    const { last } = this;
    if (!last) return undefined;
    const { steps } = this.log;
    const { unit } = this.walk.walker.observer.observables.quantities.displacement;
    const largest = { name: "largest displacement", unit, values: this.largest };
    const path = loadDisplacementTable({
      steps: [...this.origin, ...steps],
      probes,
      units: last.probeUnits ?? {},
      monitor,
      largest,
    });
    return { ...last, steps, tables: { path, ...last.tables } };
  }

  private observe(fieldNames?: string[]): State {
    const { equilibrium, observer } = this.walk.walker;
    const { quantities, space } = observer.observables;
    return this.walk.arena.scoped((scratch) => {
      const snapshot = equilibrium.snapshot(scratch);
      this.largest.push(largestLength(quantities.displacement.nodal?.(snapshot) ?? [], space.mesh.dimension));
      return observer.observe(scratch, [snapshot], fieldNames)[0];
    });
  }
}

function largestLength(values: ArrayLike<number>, components: number): number {
  let largest = 0;
  for (let start = 0; start < values.length; start += components) {
    let square = 0;
    for (let i = start; i < start + components; i++) square += values[i] ** 2;
    largest = Math.max(largest, square);
  }
  return Math.sqrt(largest);
}
