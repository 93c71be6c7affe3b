// `polyvem/worker` in browsers.
import { script } from "#worker-script";
import type { Thread } from "./connection.js";
import { type WorkerPool, poolOf, type WorkerPoolOptions } from "./pool.js";

export { PolyvemError } from "../../base/error.js";

let builtIn: string | undefined;

/** Workers of your own, which `close` ends. */
export function createWorkerPool(options: WorkerPoolOptions = {}): WorkerPool {
  return poolOf((onLost) => spawn(options.url ?? builtInUrl(), onLost), options);
}

/** The `solve` of the main entry, run in a worker that all calls share. */
export const solve: WorkerPool["solve"] = createWorkerPool().solve;

function builtInUrl(): string {
  return (builtIn ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

function spawn(url: string | URL, onLost: (reason: string) => void): Thread {
  const worker = new Worker(url);
  worker.addEventListener("error", (event) => onLost(event.message || "its script could not be loaded"));
  worker.addEventListener("messageerror", () => onLost("its answer could not be read"));
  return { endpoint: worker, terminate: () => worker.terminate() };
}
