import { loadModule } from "#wasm";
import { PolyvemError } from "../base/error.js";
import { Monitor } from "../base/monitor.js";
import { Arena } from "./arena.js";
import { Heap } from "./heap.js";

/** WebAssembly memory never shrinks, so a heap that has grown past this is dropped in place of being kept. */
const largestIdleBytes = 512 * 2 ** 20;

let compiled: Promise<WebAssembly.Module> | undefined;
let idle: Heap | undefined;

/** Supplies the compiled `polyvem/kernels.wasm`, for a runtime that forbids compiling the built-in copy. */
export function init(module: WebAssembly.Module): void {
  compiled = Promise.resolve(module);
}

/**
 * Runs `work` with an arena, and frees all its memory afterwards: copy out what is to be kept.
 * Calls may overlap, since each has an instance of the kernels to itself.
 */
export async function withArena<T>(work: (arena: Arena) => T | Promise<T>, monitor = new Monitor()): Promise<T> {
  const reused = idle;
  idle = undefined;
  const heap = reused ?? (await createHeap());
  const arena = new Arena(heap, monitor);
  try {
    return await work(arena);
  } finally {
    arena.release();
    if (heap.buffer.byteLength <= largestIdleBytes) idle = heap;
  }
}

async function createHeap(): Promise<Heap> {
  compiled ??= loadModule().catch((cause: unknown) => {
    throw new PolyvemError(
      "unsupported",
      "This runtime could not compile polyvem's kernels, which need WebAssembly with SIMD. " +
        "Use a current runtime, and allow 'wasm-unsafe-eval' in a Content Security Policy.",
      { cause },
    );
  });
  const memory = new WebAssembly.Memory({ initial: 16 });
  return new Heap(memory, await WebAssembly.instantiate(await compiled, { env: { memory } }));
}
