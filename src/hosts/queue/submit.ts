// The submitter's side. A run is done when its outcome is in the sweep's hash, and every run that is not gets offered
// again under the same job id. So no run is lost with a worker, with Redis or with a submitter, and none counts twice.
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { version } from "#catalog/version";
import { PolyvemError } from "../../base/error.js";
import type { Plan } from "../../problem/sweep/plan.js";
import type { Runner, RunOutcome } from "../../problem/sweep/run.js";
import { digestOf, filesNamedIn, type Parcel } from "./parcel.js";
import { fileKey, keptSeconds, queueName, resultsKey, within, type JobData, type Link } from "./redis.js";

const pollMilliseconds = 100;
const offerMilliseconds = 10_000;
/** How long Redis may be away, as for a restart. */
const patienceMilliseconds = 60_000;
/** So many runs stand in the queue at most, which bounds the memory of Redis and the work of each poll. */
const mostOffered = 2000;

export function queueRunner(
  link: Link,
  parcel: Parcel,
  { signal, onWaiting }: { signal?: AbortSignal; onWaiting?: () => void },
): Runner {
  return async (plan, runs, report) => {
    const submission = new Submission(link, parcel, plan, runs, report);
    const gone = (): Error =>
      new PolyvemError(
        "unsupported",
        `Redis at ${link.place} has stopped answering. Start it and submit again: finished runs are kept.`,
      );
    const idle = setTimeout(
      () =>
        void submission.isUntouched().then(
          (untouched) => untouched && onWaiting?.(),
          () => undefined,
        ),
      3000,
    );
    try {
      while (!(await within(patienceMilliseconds, submission.advance(), gone))) {
        if (signal?.aborted)
          throw new PolyvemError("cancelled", "The solve was cancelled. Runs that were submitted go on.");
        await sleep(pollMilliseconds);
      }
    } finally {
      clearTimeout(idle);
      void submission.queue.close().catch(() => undefined);
    }
  };
}

class Submission {
  readonly queue: Queue<JobData>;
  private readonly pending: Set<number>;
  private readonly offered = new Set<number>();
  private readonly stored = new Set<string>();
  private readonly meshes = new WeakMap<object, { digest: string; bytes: Uint8Array }>();
  private lastOffer = performance.now();

  constructor(
    private readonly link: Link,
    private readonly parcel: Parcel,
    private readonly plan: Plan,
    private readonly runs: readonly number[],
    private readonly report: (run: number, outcome: RunOutcome) => void,
  ) {
    this.pending = new Set(runs);
    this.queue = new link.bullmq.Queue<JobData>(queueName, { connection: link.redis }).on("error", () => undefined);
  }

  /** One round of collecting and offering. Returns whether all runs are done. */
  async advance(): Promise<boolean> {
    const window = [...this.pending].slice(0, mostOffered);
    if (window.length === 0) return true;
    const outcomes = await this.link.redis.hmget(resultsKey(this.parcel.id), ...window.map(String));
    outcomes.forEach((outcome, i) => outcome && this.finish(window[i], JSON.parse(outcome) as RunOutcome));
    if (performance.now() - this.lastOffer > offerMilliseconds) {
      await this.collectFailures();
      this.offered.clear();
      this.stored.clear();
      this.lastOffer = performance.now();
    }
    await this.offer(window.filter((run) => this.pending.has(run) && !this.offered.has(run)));
    return this.pending.size === 0;
  }

  async isUntouched(): Promise<boolean> {
    return this.pending.size === this.runs.length && (await this.queue.getActiveCount()) === 0;
  }

  private finish(run: number, outcome: RunOutcome): void {
    this.pending.delete(run);
    this.report(run, outcome);
  }

  /** Jobs that BullMQ has given up on, such as one that kills every worker that takes it. */
  private async collectFailures(): Promise<void> {
    for (const job of await this.queue.getFailed()) {
      if (job?.data.sweep !== this.parcel.id) continue;
      this.finish(job.data.run, {
        error: { code: "no-convergence", message: `No worker could finish this run: ${job.failedReason}` },
      });
      await job.remove();
    }
  }

  private async offer(runs: readonly number[]): Promise<void> {
    const jobs = [];
    for (const run of runs) {
      const opts = {
        jobId: `${this.parcel.id}-${run}`,
        attempts: 3,
        removeOnComplete: true,
        removeOnFail: { age: keptSeconds },
      };
      jobs.push({ name: "run", data: await this.dataOf(run), opts });
      this.offered.add(run);
    }
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  private async dataOf(run: number): Promise<JobData> {
    const { mesh, ...rest } = this.plan.problemOf(run) as { mesh?: object };
    const files: [string, string][] = [];
    for (const name of filesNamedIn({ mesh, rest })) {
      const file = this.parcel.files.get(name);
      if (file) files.push([name, await this.store(file)]);
    }
    const data = { version, sweep: this.parcel.id, run, files: Object.fromEntries(files) };
    if (!mesh || typeof mesh !== "object" || !("vertices" in mesh)) return { ...data, problem: { ...rest, mesh } };
    if (!this.meshes.has(mesh)) {
      const bytes = new TextEncoder().encode(JSON.stringify(mesh));
      this.meshes.set(mesh, { digest: digestOf(bytes), bytes });
    }
    const inline = this.meshes.get(mesh);
    return { ...data, problem: rest, mesh: inline && (await this.store(inline)) };
  }

  private async store({ digest, bytes }: { digest: string; bytes: Uint8Array }): Promise<string> {
    const { redis } = this.link;
    if (!this.stored.has(digest) && !(await redis.expire(fileKey(digest), keptSeconds))) {
      await redis.set(fileKey(digest), Buffer.from(bytes), "EX", keptSeconds);
    }
    this.stored.add(digest);
    return digest;
  }
}
