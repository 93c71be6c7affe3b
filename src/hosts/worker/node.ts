// `polyvem/worker` in Node, Deno and Bun.
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Thread } from "./connection.js";
import { nodeEndpoint } from "./node-endpoint.js";
import { type WorkerPool, poolOf, type WorkerPoolOptions } from "./pool.js";

export { PolyvemError } from "../../base/error.js";
export type { WorkerPool, WorkerPoolOptions };

/** Workers of your own, which `close` ends. An idle one does not keep the process alive. */
export function createWorkerPool(options: WorkerPoolOptions = {}): WorkerPool {
  return poolOf((onLost) => spawn(options.url ?? builtInScript(), onLost), options);
}

/** The `solve` of the main entry, run in a worker that all calls share. */
export const solve: WorkerPool["solve"] = createWorkerPool().solve;

function spawn(url: string | URL, onLost: (reason: string) => void): Thread {
  // The caller's own flags, such as --input-type, need not make sense for the worker.
  const worker = new Worker(typeof url === "string" && url.startsWith("file:") ? new URL(url) : url, { execArgv: [] });
  worker.on("error", (error) => onLost(error.message));
  worker.on("exit", (status) => onLost(`exit status ${status}`));
  return {
    endpoint: nodeEndpoint(worker),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

function builtInScript(): string {
  return createRequire(import.meta.url).resolve("#worker-thread");
}
