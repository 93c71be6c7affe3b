import { type Endpoint, expose, type Remote, wrap } from "comlink";
import type { Result } from "../../analysis/result.js";
import { PolyvemError } from "../../base/error.js";
import type { SolveOptions } from "../../index.js";
import { type CallerSide, fromFailure, type WorkerSide } from "./protocol.js";

/** A worker as its runtime provides it. */
export interface Thread {
  endpoint: Endpoint;
  /** Whether the thread keeps the process alive, where that can be chosen. */
  hold?(busy: boolean): void;
  terminate(): void;
}

/** Starts a thread, and calls `onLost` with a reason if it fails to load or dies. */
export type Spawn = (onLost: (reason: string) => void) => Thread;

/** One thread, for one solve at a time. Once ended it is of no more use. */
export class Connection {
  ended = false;
  private readonly thread: Thread;
  private readonly remote: Remote<WorkerSide>;
  private readonly ready: Promise<void>;
  private readonly startTimer: ReturnType<typeof setTimeout>;
  private started = false;
  private job?: { options: SolveOptions; reject(error: unknown): void };

  constructor(spawn: Spawn, startSeconds: number) {
    try {
      this.thread = spawn((reason) => this.end(lost(reason, this.started)));
    } catch (error) {
      throw lost(error instanceof Error ? error.message : String(error), false);
    }
    this.remote = wrap<WorkerSide>(this.thread.endpoint);
    // A call to a worker that never listens would never settle.
    this.startTimer = setTimeout(() => this.end(lost(`no answer in ${startSeconds} s`, false)), 1000 * startSeconds);
    this.ready = new Promise((resolve) => expose(this.callerSide(resolve), this.thread.endpoint));
  }

  async solve(problem: unknown, options: SolveOptions): Promise<Result> {
    // A busy thread reads no messages, so the only way to stop its work is to end it.
    const cancel = (): void => this.end(cancelled());
    options.signal?.addEventListener("abort", cancel);
    this.thread.hold?.(true);
    try {
      return await new Promise<Result>((resolve, reject) => {
        this.job = { options, reject };
        this.send(problem, options).then(resolve, reject);
      });
    } finally {
      this.job = undefined;
      options.signal?.removeEventListener("abort", cancel);
      if (!this.ended) this.thread.hold?.(false);
    }
  }

  /** Ends the thread. A solve in progress rejects with `error`. */
  end(error: unknown): void {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.startTimer);
    this.thread.terminate();
    this.job?.reject(error);
  }

  private async send(
    problem: unknown,
    { threads, fields, stepFields, maxUnknowns, onProgress, onStep, onSystem, readFile }: SolveOptions,
  ): Promise<Result> {
    if (onSystem) throw new PolyvemError("unsupported", "A worker cannot hand over the system of equations.");
    await this.ready;
    const settings = {
      threads,
      fields,
      stepFields,
      maxUnknowns,
      reportsProgress: onProgress !== undefined,
      reportsSteps: onStep !== undefined,
      readsFiles: readFile !== undefined,
    };
    const outcome = await this.remote.solve(problem, settings).catch((cause: unknown) => {
      if (!(cause instanceof Error && cause.name === "DataCloneError")) throw cause;
      throw new PolyvemError("invalid", "Only plain data can be sent to a worker: copy the problem first.", { cause });
    });
    if ("failure" in outcome) throw fromFailure(outcome.failure);
    return outcome.result;
  }

  /** A listener that throws ends the solve. */
  private notify(call: (options: SolveOptions) => void): void {
    try {
      if (!this.ended && this.job) call(this.job.options);
    } catch (error) {
      this.end(error);
    }
  }

  private callerSide(onReady: () => void): CallerSide {
    return {
      ready: () => {
        this.started = true;
        clearTimeout(this.startTimer);
        onReady();
      },
      progress: (progress) => this.notify(({ onProgress }) => onProgress?.(progress)),
      step: (step) => this.notify((options) => options.onStep?.(step)),
      readFile: async (name) => {
        const readFile = this.job?.options.readFile;
        if (!readFile) throw cancelled();
        return readFile(name);
      },
    };
  }
}

export function cancelled(): PolyvemError {
  return new PolyvemError("cancelled", "The solve was cancelled.");
}

function lost(reason: string, started: boolean): PolyvemError {
  if (started) {
    return new PolyvemError("limit", `The worker died (${reason}). It may have run out of memory: try fewer unknowns.`);
  }
  return new PolyvemError(
    "unsupported",
    `The worker did not start (${reason}). If a bundler or a Content Security Policy is in the way, ` +
      "serve the worker's script as a file and pass its address to createWorkerPool({ url }).",
  );
}
