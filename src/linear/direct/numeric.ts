import type { Arena } from "../../kernel/arena.js";
import type { Struct } from "../../kernel/struct.js";
import type { Analysis } from "./symbolic.js";
import type { Task } from "./tasks.js";

/** The kernels know a method, and a step of a front, by its index here. */
export const methods = ["cholesky", "ldl", "lu"] as const;
export type Method = (typeof methods)[number];
const [solveStep, panelStep, borderStep] = [0, 1, 2];

export interface Outcome {
  /** The place of a column for which there was no pivot, or -1. */
  failure: number;
  negativeCount: number;
  /** Of Cholesky's method, relative to the diagonal. */
  leastPivot: number;
  /** The most rows of any front. */
  mostRows: number;
}

type Factor = Struct<"SparseFactor">;

/** Factors all fronts. What the solves need is allocated from `storage`. */
export function factorNumerically(storage: Arena, factor: Factor, { tasks, tree }: Analysis): Outcome {
  return storage.scoped((scratch) => {
    const worker = new FrontWorker(scratch, factor);
    const totalWork = tasks.reduce((sum, task) => sum + task.work, 0);
    const waiting = new Map<Task, Arena>();
    let doneWork = 0;
    const report = (): void => scratch.monitor.progress("factor", doneWork / totalWork);
    for (const task of tasks) {
      const exports = scratch.child();
      waiting.set(task, exports);
      const length = scratch.kernels.predictFactorLength(tree, factor.get("method"), task.first, task.end);
      worker.run(task, length, storage, exports, report);
      if (worker.hasFailed) break;
      for (const [source, updates] of waiting) {
        if (source.lastParent >= task.end) continue;
        updates.release();
        waiting.delete(source);
      }
      doneWork += task.work;
      report();
    }
    return worker.outcome;
  });
}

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

  empty(): void {
    this.struct.set({ length: 0, used: 0 });
  }

  /** Moves on to a new stretch with what was asked for, and at least `least` doubles. */
  renew(arena: Arena, least: number): void {
    const length = Math.ceil(Math.max(this.struct.get("wanted"), least));
    this.struct.set({ start: arena.uninitializedReals(length), length, used: 0, wanted: 0 });
  }
}

/** The least stretch of memory worth an allocation, in doubles. */
const leastStretch = 4096;

/** Runs tasks one after another, with the scratch memory of one thread. */
class FrontWorker {
  private readonly regions: Record<"panels" | "exports" | "evenStack" | "oddStack" | "temporary", Region>;
  private readonly workspace: Struct<"FrontWorkspace">;
  private temporaryArena: Arena;

  constructor(
    private readonly arena: Arena,
    private readonly factor: Factor,
  ) {
    const [panels, exports, evenStack, oddStack, temporary] = Array.from({ length: 5 }, () => new Region(arena));
    this.regions = { panels, exports, evenStack, oddStack, temporary };
    this.temporaryArena = arena.child();
    this.workspace = arena.struct("FrontWorkspace", {
      ...Object.fromEntries(Object.entries(this.regions).map(([name, region]) => [name, region.struct])),
      localRows: arena.integers(factor.get("size")),
      failure: -1,
      leastPivot: Infinity,
    });
  }

  get hasFailed(): boolean {
    return this.workspace.get("failure") >= 0;
  }

  get outcome(): Outcome {
    const { workspace } = this;
    return {
      failure: workspace.get("failure"),
      negativeCount: workspace.get("negativeCount"),
      leastPivot: workspace.get("leastPivot"),
      mostRows: workspace.get("mostRows"),
    };
  }

  /** Puts the factors, of about `length` doubles, in `storage`, and the updates for later tasks in `exports`. */
  run(task: Task, length: number, storage: Arena, exports: Arena, report: () => void): void {
    const { factor, workspace, regions } = this;
    const { kernels } = this.arena;
    workspace.set({ first: task.first, end: task.end });
    regions.panels.empty();
    regions.exports.empty();
    if (task.isLarge) {
      let blockCount: number;
      while ((blockCount = kernels.openFront(factor, workspace, task.first)) === 0) this.lend(length, storage, exports);
      this.factorLargeFront(task.first, blockCount, report);
      return;
    }
    let next = task.first;
    while ((next = kernels.factorFronts(factor, workspace, next)) < task.end && !this.hasFailed) {
      this.lend(length, storage, exports);
    }
  }

  private factorLargeFront(front: number, blockCount: number, report: () => void): void {
    const { factor, workspace } = this;
    const { kernels } = this.arena;
    const updateAllRows = (step: number): void => {
      for (let block = 0; block < blockCount; block++) kernels.updateFrontRows(factor, front, step, block);
      report();
    };
    while (kernels.eliminateColumns(factor, workspace, front)) {
      updateAllRows(solveStep);
      updateAllRows(panelStep);
    }
    if (!this.hasFailed) updateAllRows(borderStep);
  }

  private lend(factorLength: number, storage: Arena, exportArena: Arena): void {
    const { panels, exports, evenStack, oddStack, temporary } = this.regions;
    if (panels.isShort) panels.renew(storage, panels.length === 0 ? factorLength : factorLength / 8);
    if (exports.isShort) exports.renew(exportArena, leastStretch);
    for (const stack of [evenStack, oddStack]) {
      if (stack.isShort) stack.renew(this.arena, Math.max(leastStretch, 2 * stack.length));
    }
    if (temporary.isShort) {
      this.temporaryArena.release();
      this.temporaryArena = this.arena.child();
      temporary.renew(this.temporaryArena, leastStretch);
    }
  }
}
