// What the kernels of the numerical phase share.
import { F64, I32 } from "../../arrays";
import { Front } from "../../dense/front";
import { FrontTree } from "./symbolic";

/** A matrix, scaled to R A C and permuted, and its factors. */
@unmanaged
export class SparseFactor {
  method: i32;
  size: i32;
  offsets: I32;
  columns: I32;
  values: F64;
  /** R and C by unknown: one array unless the method is LU. */
  rowScales: F64;
  columnScales: F64;
  order: I32;
  places: I32;
  tree: FrontTree;
  /** Room for a `Front` for each front of the tree. */
  fronts: F64;


  @inline
  front(index: i32): Front {
    return changetype<Front>(changetype<usize>(this.fronts) + <usize>index * offsetof<Front>());
  }


  @inline
  border(index: i32): I32 {
    return this.tree.borders.from(this.tree.borderStarts[index]);
  }
}

/** Memory that the host has lent, and that is handed out in order. */
@unmanaged
export class MemoryRegion {
  start: F64;
  length: i32;
  used: i32;
  /** The doubles that did not fit. The host lends a new stretch with at least so many, and calls again. */
  wanted: f64;


  @inline
  holds(length: f64): bool {
    if (<f64>this.used + length <= <f64>this.length) return true;
    this.wanted = length;
    return false;
  }


  @inline
  take(length: f64): F64 {
    const taken = this.start.from(this.used);
    this.used += <i32>length;
    return taken;
  }

  /** Gives back all from `address` on. One in an earlier stretch is older than everything in this one. */
  @inline
  releaseFrom(address: F64): void {
    const offset = (changetype<usize>(address) - changetype<usize>(this.start)) >> 3;
    this.used = offset <= <usize>this.used ? <i32>offset : 0;
  }
}

/** All that one thread writes to, apart from the fronts, while it factors the fronts from `first` up to `end`. */
@unmanaged
export class FrontWorkspace {
  first: i32;
  end: i32;
  panels: MemoryRegion;
  /** For the updates to fronts from `end` on. */
  exports: MemoryRegion;
  /** For the other updates, by the parity of their depth: a front's own never lies above those of its children. */
  evenStack: MemoryRegion;
  oddStack: MemoryRegion;
  /** Reused by every front. */
  temporary: MemoryRegion;
  /** The row of each place in the open front. */
  localRows: I32;
  /** Room for two columns of the open front. */
  buffer: F64;

  /** The place of a column that has no pivot, or -1. */
  failure: i32;
  negativeCount: i32;
  leastPivot: f64;
  /** The most rows, with padding, of any front. */
  mostRows: i32;
}
