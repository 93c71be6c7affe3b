import type { Arena } from "../../kernel/arena.js";
import type { Struct } from "../../kernel/struct.js";
import type { Call } from "../../kernel/team.js";
import type { Task } from "./tasks.js";

/** The kernels know a step of a front by these numbers. */
const [solveStep, panelStep, borderStep] = [0, 1, 2];
/** The least stretch of memory worth an allocation, in doubles. */
const leastStretch = 4096;

/** Work that yields calls that may run at once, and is resumed with their results. */
export type Rounds = Generator<Call[], void, number[]>;

/** Memory for the kernels, which ask for more when delayed pivots make a front larger than was foreseen. */
class Region {
  readonly struct: Struct<"MemoryRegion">;

  constructor(arena: Arena) {
    this.struct = arena.struct("MemoryRegion", {});
  }

  get isShort(): boolean {
    return this.struct.get("wanted") > 0;
  }

  get length(): number {
    return this.struct.get("length");
  }

  /** Moves on to a new stretch with what was asked for, and at least `least` doubles. */
  renew(arena: Arena, least: number): void {
    const length = Math.ceil(Math.max(this.struct.get("wanted"), least));
    this.struct.set({ start: arena.uninitializedReals(length), length, used: 0, wanted: 0 });
  }
}

/** The scratch memory of one task at a time. It also gathers what its tasks find out about the pivots. */
export class FrontWorker {
  readonly workspace: Struct<"FrontWorkspace">;
  private readonly regions: Record<"panels" | "exports" | "evenStack" | "oddStack" | "temporary", Region>;

  /** The factors go to `storage`. */
  constructor(
    private readonly arena: Arena,
    private readonly storage: Arena,
    private readonly factor: Struct<"SparseFactor">,
  ) {
    const [panels, exports, evenStack, oddStack, temporary] = Array.from({ length: 5 }, () => new Region(arena));
    this.regions = { panels, exports, evenStack, oddStack, temporary };
    this.workspace = arena.struct("FrontWorkspace", {
      ...Object.fromEntries(Object.entries(this.regions).map(([name, region]) => [name, region.struct])),
      localRows: arena.integers(factor.get("size")),
      failure: -1,
      leastPivot: Infinity,
    });
  }

  /** The place of a column for which there was no pivot, or -1. */
  get failure(): number {
    return this.workspace.get("failure");
  }

  /** Makes factors of about `length` doubles, and puts the updates for later tasks in `exports`. */
  *run(task: Task, length: number, exports: Arena): Rounds {
    const { factor, workspace, regions } = this;
    const temporary = this.arena.child();
    const lend = (): void => this.lend(length / 8, exports, temporary);
    workspace.set({ first: task.first, end: task.end });
    regions.panels.renew(this.storage, length);
    regions.exports.renew(exports, task.isLarge ? 0 : leastStretch);
    regions.temporary.renew(temporary, leastStretch);
    if (task.isLarge) {
      while (!this.arena.kernels.placeFront(factor, workspace, task.first)) lend();
      yield* this.factorLargeFront(task.first);
    } else {
      for (let next = task.first; ; lend()) {
        [next] = yield [["factorFronts", factor, workspace, next]];
        if (next === task.end || this.failure >= 0) break;
      }
    }
    temporary.release();
  }

  private *factorLargeFront(front: number): Rounds {
    const { factor, workspace } = this;
    const parts = this.arena.team.size;
    yield Array.from({ length: parts }, (_, part): Call => ["clearFront", factor, front, part, parts]);
    const [blockCount] = yield [["openFront", factor, workspace, front]];
    // The last rows are the longest, so they start first.
    const allRows = (step: number): Call[] =>
      Array.from({ length: blockCount }, (_, i) => ["updateFrontRows", factor, front, step, blockCount - 1 - i]);
    while ((yield [["eliminateColumns", factor, workspace, front]])[0]) {
      yield allRows(solveStep);
      yield allRows(panelStep);
    }
    if (this.failure < 0) yield allRows(borderStep);
  }

  private lend(morePanels: number, exportArena: Arena, temporaryArena: Arena): void {
    const { panels, exports, evenStack, oddStack, temporary } = this.regions;
    if (panels.isShort) panels.renew(this.storage, morePanels);
    if (exports.isShort) exports.renew(exportArena, leastStretch);
    for (const stack of [evenStack, oddStack]) {
      if (stack.isShort) stack.renew(this.arena, Math.max(leastStretch, 2 * stack.length));
    }
    if (temporary.isShort) temporary.renew(temporaryArena, 2 * temporary.length);
  }
}
