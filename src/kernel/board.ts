// Where one thread posts calls of kernels, and all threads take them.

const capacity = 1024;
/** A slot holds the kernel's index, the number of its arguments, and those. The result replaces the first. */
const slotLength = 16;
const headerBytes = 64;
/** The counters in the header. */
const [unclaimed, unfinished, trapped, memoryPages] = [0, 1, 2, 3];
/** Tens of microseconds: the next job is usually nearer than a wake-up would be. */
const spinsBeforeSleep = 20_000;
const pageBytes = 65536;

type Kernel = (...parameters: number[]) => number;

export class Board {
  static readonly capacity = capacity;
  private readonly counters: Int32Array;
  private readonly slots: Float64Array;
  private readonly kernels: Kernel[];
  private readonly indices: Map<string, number>;
  private knownPages = 0;

  /** Each thread has its own instance of the kernels, on the same memory. */
  constructor(
    instance: WebAssembly.Instance,
    private readonly memory: WebAssembly.Memory,
    readonly buffer = new SharedArrayBuffer(headerBytes + 8 * slotLength * capacity),
  ) {
    this.counters = new Int32Array(buffer, 0, headerBytes / 4);
    this.slots = new Float64Array(buffer, headerBytes);
    this.kernels = Object.values(instance.exports) as Kernel[];
    this.indices = new Map(Object.keys(instance.exports).map((name, index) => [name, index]));
  }

  /** Posts the calls, takes its own share of them, and returns when all are done. They start in the order given. */
  run(calls: readonly (readonly [string, ...unknown[]])[]): number[] {
    const { counters, slots } = this;
    const slotOf = (index: number): number => slotLength * (calls.length - 1 - index);
    calls.forEach((call, index) => {
      const slot = slotOf(index);
      slots[slot] = this.indices.get(call[0]) ?? -1;
      slots[slot + 1] = call.length - 1;
      for (let i = 1; i < call.length; i++) slots[slot + 1 + i] = Number(call[i]);
    });
    counters[trapped] = 0;
    counters[memoryPages] = this.knownPages = this.memory.buffer.byteLength / pageBytes;
    Atomics.store(counters, unfinished, calls.length);
    Atomics.store(counters, unclaimed, calls.length);
    Atomics.notify(counters, unclaimed, calls.length - 1);
    this.takeCalls();
    for (let left; (left = Atomics.load(counters, unfinished)) > 0;) this.waitWhile(unfinished, left);
    if (counters[trapped]) throw new WebAssembly.RuntimeError("A kernel trapped in a call that threads shared.");
    return calls.map((_, index) => slots[slotOf(index)]);
  }

  /** The whole life of a helper thread. */
  serve(): never {
    for (;;) {
      this.waitWhile(unclaimed, 0);
      this.takeCalls();
    }
  }

  private takeCalls(): void {
    const { counters } = this;
    for (let left; (left = Atomics.load(counters, unclaimed)) > 0;) {
      if (Atomics.compareExchange(counters, unclaimed, left, left - 1) !== left) continue;
      this.execute(slotLength * (left - 1));
      if (Atomics.sub(counters, unfinished, 1) === 1) Atomics.notify(counters, unfinished);
    }
  }

  private execute(slot: number): void {
    const { counters, slots } = this;
    try {
      // An instance may not yet know that another thread has grown the memory. Growing by nothing tells it.
      if (this.knownPages < counters[memoryPages]) this.knownPages = this.memory.grow(0);
      slots[slot] = this.kernels[slots[slot]](...slots.subarray(slot + 2, slot + 2 + slots[slot + 1]));
    } catch {
      counters[trapped] = 1;
    }
  }

  /** May return early. The thread of a web page must never sleep. */
  private waitWhile(counter: number, value: number): void {
    for (let spin = 0; spin < spinsBeforeSleep; spin++) if (Atomics.load(this.counters, counter) !== value) return;
    if (!("document" in globalThis)) Atomics.wait(this.counters, counter, value);
  }
}
