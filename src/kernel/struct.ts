import { layouts, type Address, type Structs } from "#kernels";
import type { Heap } from "./heap.js";

/** An instance of one of the kernels' `@unmanaged` classes. Pass it to a kernel as it is. */
export class Struct<Name extends keyof Structs> implements Address<Name> {
  declare readonly holds?: Name;

  constructor(
    private readonly heap: Heap,
    private readonly name: Name,
    readonly address: number,
  ) {}

  set(values: Partial<Structs[Name]>): this {
    const memory = new DataView(this.heap.buffer, this.address);
    for (const [field, value] of Object.entries(values)) {
      const [offset, bytes] = layouts[this.name].fields[field];
      if (bytes === 8) memory.setFloat64(offset, Number(value), true);
      else memory.setUint32(offset, Number(value), true);
    }
    return this;
  }

  /** Reads an `i32` or `f64` field, which a kernel may have written. */
  get(field: keyof Structs[Name] & string): number {
    const memory = new DataView(this.heap.buffer, this.address);
    const [offset, bytes] = layouts[this.name].fields[field];
    return bytes === 8 ? memory.getFloat64(offset, true) : memory.getInt32(offset, true);
  }

  valueOf(): number {
    return this.address;
  }
}
