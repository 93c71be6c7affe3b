import type { Arena } from "../../kernel/arena.js";
import type { Struct } from "../../kernel/struct.js";
import type { Call } from "../../kernel/team.js";
import { FrontWorker, type Rounds } from "./front-worker.js";
import type { Analysis } from "./symbolic.js";

/** The kernels know a method by its index here. */
export const methods = ["cholesky", "ldl", "lu"] as const;
export type Method = (typeof methods)[number];

export interface Outcome {
  /** The place of a column for which there was no pivot, or -1. */
  failure: number;
  negativeCount: number;
  /** Of Cholesky's method, relative to the diagonal. */
  leastPivot: number;
  /** The most rows of any front. */
  mostRows: number;
}

/** With several threads, so many tasks for each may be under way. More would even out the load, and cost memory. */
const tasksPerThread = 6;

interface Running {
  readonly index: number;
  readonly worker: FrontWorker;
  readonly rounds: Rounds;
  calls: Call[];
}

/**
 * Factors all fronts. What the solves need is allocated from `storage`. A window moves along the tasks, and those in it
 * whose sources are done advance together, a round of calls at a time. The arithmetic does not depend on its width.
 */
export function factorNumerically(storage: Arena, factor: Struct<"SparseFactor">, { tasks, tree }: Analysis): Outcome {
  return storage.scoped((scratch) => {
    const { team, kernels, monitor } = scratch;
    const width = team.size === 1 ? 1 : tasksPerThread * team.size;
    const workers: FrontWorker[] = [];
    const free: FrontWorker[] = [];
    const exports: Arena[] = [];
    const isDone = tasks.map(() => false);
    const takers = tasks.map(() => 0);
    for (const { sources } of tasks) for (const source of sources) takers[source]++;
    const totalWork = tasks.reduce((sum, task) => sum + task.work, 0);
    let [oldest, end, failure, doneWork] = [0, tasks.length, -1, 0];

    const start = (index: number): Running => {
      const task = tasks[index];
      if (free.length === 0) workers.push((free[0] = new FrontWorker(scratch, storage, factor)));
      const [worker] = free.splice(-1);
      const length = kernels.predictFactorLength(tree, factor.get("method"), task.first, task.end);
      const rounds = worker.run(task, length, (exports[index] = scratch.child()));
      return { index, worker, rounds, calls: rounds.next().value ?? [] };
    };
    const finish = ({ index, worker }: Running): void => {
      // Earlier tasks go on after a failure, so that the first one is reported, as it is by one thread.
      if (worker.failure < 0) free.push(worker);
      else if (index < end) [end, failure] = [index, worker.failure];
      for (const source of tasks[index].sources) if (--takers[source] === 0) exports[source].release();
      isDone[index] = true;
      doneWork += tasks[index].work;
      while (isDone[oldest]) oldest++;
    };

    for (let running: Running[] = []; oldest < end;) {
      for (let index = oldest; index < Math.min(end, oldest + width); index++) {
        if (!exports[index] && tasks[index].sources.every((source) => isDone[source])) running.push(start(index));
      }
      // A call that cannot be divided starts early, and the blocks of rows fill the gaps.
      running.sort((a, b) => a.calls.length - b.calls.length || tasks[b.index].work - tasks[a.index].work);
      const results = team.run(running.flatMap(({ calls }) => calls));
      for (const run of running) {
        run.calls = run.rounds.next(results.splice(0, run.calls.length)).value ?? [];
        if (run.calls.length === 0) finish(run);
      }
      running = running.filter(({ index }) => !isDone[index]);
      monitor.progress("factor", Math.min(doneWork / totalWork, 1));
    }
    return { failure, ...pivotsOf(workers) };
  });
}

function pivotsOf(workers: readonly FrontWorker[]): Omit<Outcome, "failure"> {
  const all = (field: Exclude<keyof Outcome, "failure">): number[] =>
    workers.map(({ workspace }) => workspace.get(field));
  return {
    negativeCount: all("negativeCount").reduce((sum, count) => sum + count, 0),
    leastPivot: Math.min(...all("leastPivot")),
    mostRows: Math.max(0, ...all("mostRows")),
  };
}
