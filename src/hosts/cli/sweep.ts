// A sweep from the command line: on all cores, and able to go on after an interruption.
import { appendFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Result } from "../../analysis/result.js";
import { counted } from "../../base/wording.js";
import type { Problem } from "../../problem/catalog.js";
import { solve, type SolveOptions } from "../../problem/solve.js";
import { Plan } from "../../problem/sweep/plan.js";
import { runnerOf, runSweep, type Journal, type RunOutcome } from "../../problem/sweep/run.js";
import { parcelOf } from "../queue/parcel.js";
import { createWorkerPool } from "../worker/node.js";
import { tell, type Terminal } from "./terminal.js";

export async function sweepHere(problem: unknown, options: SolveOptions, terminal: Terminal): Promise<Result> {
  const plan = new Plan(problem);
  const { id } = await parcelOf(problem, plan, options.readFile);
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const journal = new FileJournal(join(cache, "polyvem", `sweep-${id}.jsonl`), terminal);
  if (journal.finished.size > 0) tell(terminal, `Going on from ${counted(journal.finished.size, "finished run")}.`);

  const workers = Math.min(options.threads ?? availableParallelism(), plan.count);
  const pool = createWorkerPool({ workers });
  const solveRun = (run: unknown): Promise<Result> =>
    (workers > 1 ? pool.solve : solve)(run as Problem, {
      signal: options.signal,
      readFile: options.readFile,
      threads: 1,
    });
  try {
    const result = await runSweep(plan, runnerOf(solveRun, workers), options, journal);
    journal.remove();
    return result;
  } finally {
    pool.close();
  }
}

/** One line for each solved run. A failed run is tried again, and a line that was cut short is passed over. */
class FileJournal implements Journal {
  readonly finished = new Map<number, RunOutcome>();
  private writable = true;

  constructor(
    private readonly path: string,
    private readonly terminal: Terminal,
  ) {
    for (const line of attempt(() => readFileSync(path, "utf8").split("\n")) ?? []) {
      attempt(() => this.finished.set(...(JSON.parse(line) as [number, RunOutcome])));
    }
  }

  record(run: number, outcome: RunOutcome): void {
    if ("error" in outcome || !this.writable) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, `\n${JSON.stringify([run, outcome])}`);
    } catch {
      this.writable = false;
      tell(
        this.terminal,
        `warning: Cannot write ${this.path}, so an interrupted sweep would start again. Set XDG_CACHE_HOME.`,
      );
    }
  }

  remove(): void {
    attempt(() => rmSync(this.path));
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
