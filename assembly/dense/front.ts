import { F64, I32 } from "../arrays";
import { subtractProduct } from "./gemm";

export const cholesky = 0;
export const ldl = 1;
export const lu = 2;

/** Rows are updated in blocks of so many strips. Blocks are independent, and the same for any number of threads. */
export const blockStrips = 16;
/** A run of so many strips and columns stays in the second-level cache while a block of rows passes over it. */
const runStrips = 32;
const runDepth = 256;

/**
 * A dense frontal matrix (Duff and Reid 1983). Its first rows and columns are fully summed and may be eliminated;
 * the others, its border, start at the next multiple of four. It is held as packed lower triangles, each in two parts:
 * a panel of the summed columns, which becomes the factor, and the update that the border passes to the parent.
 */
@unmanaged
export class Front {
  method: i32;
  summedCount: i32;
  borderCount: i32;
  /** Columns before this are eliminated. Summed columns that are left over in the end are delayed to the parent. */
  eliminated: i32;
  /** Columns before this have been subtracted from the rest of the panel. */
  applied: i32;
  /** The column at which the search for a pivot goes on. */
  candidate: i32;
  negativeCount: i32;
  /** L. An eliminated column has the reciprocal of its diagonal entry. */
  lower: F64;
  /** What multiplies L from the right, transposed: L itself, L D (while the front is open), or Uᵀ. */
  upper: F64;
  lowerUpdate: F64;
  /** The transposed upper triangle of the update, for LU. */
  upperUpdate: F64;
  /** For LDLᵀ, the diagonal and the subdiagonal entry of D⁻¹ in each column. */
  inverse: F64;
  /** The places in the elimination order of the summed rows and columns, which differ only for LU. */
  rows: I32;
  columns: I32;
  leastPivot: f64;


  @inline
  get summedStrips(): i32 {
    return stripsOf(this.summedCount);
  }


  @inline
  get stripCount(): i32 {
    return this.summedStrips + stripsOf(this.borderCount);
  }

  /** Where a strip starts in a panel. */
  @inline
  stripStart(strip: i32): i32 {
    const top = min(strip, this.summedStrips);
    return triangleStart(top) + 4 * (strip - top) * this.summedCount;
  }

  /** Where an entry on or below the diagonal stands in a panel. */
  @inline
  index(row: i32, column: i32): i32 {
    return this.stripStart(row >> 2) + 4 * column + (row & 3);
  }

  /** Any entry whose row or column is summed. */
  @inline
  entry(row: i32, column: i32): F64 {
    if (row >= column) return this.lower.from(this.index(row, column));
    return (this.method == lu ? this.upper : this.lower).from(this.index(column, row));
  }
}


@inline
export function stripsOf(rowCount: i32): i32 {
  return (rowCount + 3) >> 2;
}

/** Where a strip starts in a packed triangle. */
@inline
export function triangleStart(strip: i32): i32 {
  return 8 * strip * (strip + 1);
}

/** The length of a packed triangle, in floating point because that of a front too large for memory must be told. */
export function triangleLength(rowCount: i32): f64 {
  const strips = <f64>stripsOf(rowCount);
  return 8 * strips * (strips + 1);
}

export function panelLength(summedCount: i32, borderCount: i32): f64 {
  return triangleLength(summedCount) + 4 * <f64>stripsOf(borderCount) * <f64>summedCount;
}

export function rowBlockCount(front: Front): i32 {
  return (front.stripCount + blockStrips - 1) / blockStrips;
}

/** Subtracts the newly eliminated columns from the remaining summed ones, in one block of rows. */
export function updatePanel(front: Front, block: i32): void {
  updatePanelSide(front, front.lower, front.upper, block);
  if (front.method == lu) updatePanelSide(front, front.upper, front.lower, block);
}

function updatePanelSide(front: Front, own: F64, other: F64, block: i32): void {
  const from = front.applied;
  const to = front.eliminated;
  const endStrip = min(front.stripCount, (block + 1) * blockStrips);
  if (to == front.summedCount) return;
  for (let run = to >> 2; run < min(front.summedStrips, endStrip); run += runStrips) {
    const right = other.from(triangleStart(run) + 4 * from);
    const first = max(to - 4 * run, 0);
    for (let strip = max(run, block * blockStrips); strip < endStrip; strip++) {
      const row = own.from(front.stripStart(strip));
      const end = min(4 * min(strip + 1, run + runStrips), front.summedCount) - 4 * run;
      subtractProduct(to - from, row.from(4 * from), right, 16 * (run + 1), 16, row.from(16 * run), first, end);
    }
  }
}

/** Subtracts all eliminated columns from the update, in one block of rows. */
export function updateBorder(front: Front, block: i32): void {
  updateBorderSide(front, front.lower, front.upper, front.lowerUpdate, block);
  if (front.method == lu) updateBorderSide(front, front.upper, front.lower, front.upperUpdate, block);
}

function updateBorderSide(front: Front, own: F64, other: F64, update: F64, block: i32): void {
  const firstStrip = block * blockStrips - front.summedStrips;
  const endStrip = min(stripsOf(front.borderCount), firstStrip + blockStrips);
  const stride = 4 * front.summedCount;
  for (let from = 0; from < front.eliminated; from += runDepth) {
    const depth = min(runDepth, front.eliminated - from);
    const start = triangleStart(front.summedStrips) + 4 * from;
    for (let run = 0; run < endStrip; run += runStrips) {
      const right = other.from(start + run * stride);
      for (let strip = max(run, firstStrip); strip < endStrip; strip++) {
        const target = update.from(triangleStart(strip) + 16 * run);
        const end = 4 * min(strip + 1 - run, runStrips);
        subtractProduct(depth, own.from(start + strip * stride), right, stride, 0, target, 0, end);
      }
    }
  }
}
