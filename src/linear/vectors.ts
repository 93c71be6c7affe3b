import { Matrix } from "ml-matrix";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import type { Call } from "../kernel/team.js";
import { shareRows } from "./rows.js";

/** So many rows of a few dozen vectors fit in the cache. */
const rowsPerCall = 1024;

/** `count` long vectors of `size` entries, one after another: the columns of a tall matrix V. */
export class Vectors {
  constructor(
    private readonly arena: Arena,
    readonly size: number,
    readonly count: number,
    readonly values: Reals = arena.uninitializedReals(size * count),
  ) {}

  at(index: number): Reals {
    return this.values.part(index * this.size, this.size);
  }

  /** The vectors from `first` up to `last`, in the same memory. */
  range(first: number, last = this.count): Vectors {
    const count = Math.min(last, this.count) - first;
    return new Vectors(this.arena, this.size, count, this.values.part(first * this.size, count * this.size));
  }

  /** Overwrites the first vectors with those of `source`, and returns them. */
  assign(source: Vectors): Vectors {
    const target = this.range(0, source.count);
    target.values.view.set(source.values.view.subarray(0, target.values.length));
    return target;
  }

  /** Vᵀ Y */
  innerProducts(others: Vectors): Matrix {
    const { arena, size, count } = this;
    return arena.scoped((scratch) => {
      const products = scratch.reals(count * others.count);
      this.forStretches((first, length) => {
        const [basis, y] = [this.values.part(first), others.values.part(first)];
        arena.kernels.addInnerProducts(length, size, basis, count, y, others.count, products);
      });
      return Matrix.from1DArray(others.count, count, products.view).transpose();
    });
  }

  /** V += B C */
  addCombinations(basis: Vectors, coefficients: Matrix): void {
    const { arena, size, count } = this;
    arena.scoped((scratch) => {
      const c = scratch.reals(coefficients.transpose().to1DArray());
      const callFor = (first: number, last: number): Call => {
        const [source, target] = [basis.values.part(first), this.values.part(first)];
        return ["addCombinations", last - first, size, source, basis.count, c, target, size, count];
      };
      shareRows(arena, size, callFor, rowsPerCall);
    });
  }

  /** Overwrites the first vectors with the columns of V C, and returns them. */
  recombine(coefficients: Matrix): Vectors {
    const { arena, size, count } = this;
    const { columns } = coefficients;
    arena.scoped((scratch) => {
      const c = scratch.reals(coefficients.transpose().to1DArray());
      const buffer = scratch.uninitializedReals(Math.min(size, rowsPerCall) * columns);
      this.forStretches((first, length) => {
        arena.kernels.clear(length * columns, buffer);
        arena.kernels.addCombinations(length, size, this.values.part(first), count, c, buffer, length, columns);
        for (let j = 0; j < columns; j++) arena.kernels.copy(length, buffer.part(j * length), this.at(j).part(first));
      });
    });
    return this.range(0, columns);
  }

  private forStretches(work: (first: number, length: number) => void): void {
    for (let first = 0; first < this.size; first += rowsPerCall) work(first, Math.min(rowsPerCall, this.size - first));
  }
}
