import type { Kernels } from "#kernels";
import { loadModule, threading } from "#wasm";
import { PolyvemError } from "../base/error.js";
import { Monitor } from "../base/monitor.js";
import { Arena } from "./arena.js";
import { Board } from "./board.js";
import { Heap } from "./heap.js";
import { startHelper, usableThreads } from "./helpers.js";
import { Team } from "./team.js";

/** WebAssembly memory never shrinks, so a heap that has grown past this is dropped in place of being kept. */
const largestIdleBytes = 512 * 2 ** 20;
const initialPages = 16;

let supplied: WebAssembly.Module | undefined;
let plainModule: Promise<WebAssembly.Module> | undefined;
let sharedModule: Promise<WebAssembly.Module> | undefined;
let idle: { heap: Heap; threads: number } | undefined;

/** Supplies the compiled `polyvem/kernels.wasm`, for a runtime that forbids compiling. Solves then use one thread. */
export function init(module: WebAssembly.Module): void {
  supplied = module;
}

/**
 * Runs `work` with an arena, and frees all its memory afterwards: copy out what is to be kept.
 * Calls may overlap, since each has an instance of the kernels to itself.
 */
export async function withArena<T>(work: (arena: Arena) => T | Promise<T>, monitor = new Monitor()): Promise<T> {
  const threads = threading && !supplied ? usableThreads(monitor.options.threads) : 1;
  const reused = idle?.threads === threads ? idle.heap : undefined;
  if (reused) idle = undefined;
  const heap = reused ?? (await createSharedHeap(threads)) ?? (await createPlainHeap());
  const arena = new Arena(heap, monitor);
  try {
    return await work(arena);
  } finally {
    arena.release();
    heap.team.rest();
    if (heap.touchedBytes > largestIdleBytes) heap.team.dismiss();
    else {
      idle?.heap.team.dismiss();
      idle = { heap, threads };
    }
  }
}

async function createPlainHeap(): Promise<Heap> {
  const module = supplied ?? (await (plainModule ??= loadModule().catch(refuseRuntime)));
  const memory = new WebAssembly.Memory({ initial: initialPages });
  const kernels = kernelsOf(await WebAssembly.instantiate(module, { env: { memory } }));
  return new Heap(memory, kernels, new Team(kernels));
}

/** Nothing, if one thread is to work alone or the runtime will not share memory. */
async function createSharedHeap(threads: number): Promise<Heap | undefined> {
  if (threads === 1 || !threading) return undefined;
  const { helperScript, loadSharedModule } = threading;
  try {
    const module = await (sharedModule ??= loadSharedModule());
    const memory = new WebAssembly.Memory({ initial: initialPages, maximum: 65536, shared: true });
    const instance = await WebAssembly.instantiate(module, { env: { memory } });
    const [kernels, board] = [kernelsOf(instance), new Board(instance, memory)];
    const sharing = { board, threads, startHelper: () => startHelper(helperScript, module, memory, board.buffer) };
    return new Heap(memory, kernels, new Team(kernels, sharing));
  } catch {
    return undefined;
  }
}

function kernelsOf(instance: WebAssembly.Instance): Kernels {
  return instance.exports as unknown as Kernels;
}

function refuseRuntime(cause: unknown): never {
  throw new PolyvemError(
    "unsupported",
    "This runtime could not compile polyvem's kernels, which need WebAssembly with SIMD. " +
      "Use a current runtime, and allow 'wasm-unsafe-eval' in a Content Security Policy.",
    { cause },
  );
}
