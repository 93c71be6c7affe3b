import type { Address } from "#kernels";
import type { Heap } from "./heap.js";

export type NumberArray = Float64Array | Int32Array;

export interface ArrayType<T extends NumberArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/** An array in the kernels' memory. Pass it to a kernel as it is: it converts to its address. */
export class Block<T extends NumberArray> implements Address<T> {
  declare readonly holds?: T;

  constructor(
    private readonly heap: Heap,
    private readonly type: ArrayType<T>,
    readonly address: number,
    readonly length: number,
  ) {}

  /** The contents. **Any allocation may move the memory and empty this view**, so take it after the last one. */
  get view(): T {
    return new this.type(this.heap.buffer, this.address, this.length);
  }

  /** A copy that outlives the arena. */
  toArray(): T {
    return new this.type(this.heap.buffer, this.address, this.length).slice() as T;
  }

  /** The block of `length` entries that starts at entry `start` of this one. */
  part(start: number, length = this.length - start): Block<T> {
    return new Block(this.heap, this.type, this.address + start * this.type.BYTES_PER_ELEMENT, length);
  }

  valueOf(): number {
    return this.address;
  }
}

export type Reals = Block<Float64Array>;
export type Integers = Block<Int32Array>;
