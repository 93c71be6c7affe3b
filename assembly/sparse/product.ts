// The product of two sparse matrices, row by row (Gustavson 1978). `marks` has an entry for each column of B, starts
// at zero for each of the two passes, and holds one more than the last row that met the column.
import { F64, I32 } from "../arrays";
import { SparseRows } from "./rows";

export function countProduct(first: i32, last: i32, a: SparseRows, b: SparseRows, marks: I32, counts: I32): void {
  const offsetsA = a.offsets;
  const columnsA = a.columns;
  const offsetsB = b.offsets;
  const columnsB = b.columns;
  for (let row = first; row < last; row++) {
    let count = 0;
    for (let i = offsetsA[row], endA = offsetsA[row + 1]; i < endA; i++) {
      const middle = columnsA[i];
      for (let j = offsetsB[middle], endB = offsetsB[middle + 1]; j < endB; j++) {
        const column = columnsB[j];
        count += <i32>(marks[column] <= row);
        marks[column] = row + 1;
      }
    }
    counts[row] = count;
  }
}

/** `sums` has a zero for each column of B, before and after. */
export function fillProduct(
  first: i32,
  last: i32,
  a: SparseRows,
  b: SparseRows,
  marks: I32,
  sums: F64,
  product: SparseRows,
): void {
  const offsetsA = a.offsets;
  const columnsA = a.columns;
  const valuesA = a.values;
  const offsetsB = b.offsets;
  const columnsB = b.columns;
  const valuesB = b.values;
  for (let row = first; row < last; row++) {
    const columns = product.columns.from(product.offsets[row]);
    const values = product.values.from(product.offsets[row]);
    let count = 0;
    for (let i = offsetsA[row], endA = offsetsA[row + 1]; i < endA; i++) {
      const middle = columnsA[i];
      const factor = valuesA[i];
      for (let j = offsetsB[middle], endB = offsetsB[middle + 1]; j < endB; j++) {
        const column = columnsB[j];
        sums[column] += factor * valuesB[j];
        if (marks[column] <= row) {
          marks[column] = row + 1;
          columns[count++] = column;
        }
      }
    }
    sortColumns(count, columns);
    for (let k = 0; k < count; k++) {
      values[k] = sums[columns[k]];
      sums[columns[k]] = 0;
    }
  }
}

/** A sparse row being summed. `marks` and `sums` have an entry for each column, and start at zero. */
@unmanaged
export class RowSum {
  marks: I32;
  sums: F64;
  /** The columns met, with room for one more than there are. */
  columns: I32;
}

/**
 * Rows of A B C, without storing A B: `middle` sums a row of it, and `outer` the row of the result. It writes the offsets
 * too, and stops at the first row that would pass `capacity` entries. Returns the row it stopped at.
 */
export function fillTripleProduct(
  first: i32,
  last: i32,
  a: SparseRows,
  b: SparseRows,
  c: SparseRows,
  middle: RowSum,
  outer: RowSum,
  capacity: i32,
  product: SparseRows,
): i32 {
  for (let row = first; row < last; row++) {
    let length = 0;
    for (let k = a.offsets[row], end = a.offsets[row + 1]; k < end; k++) {
      length = addRow(middle, length, a.values[k], b, a.columns[k]);
    }
    let count = 0;
    for (let i = 0; i < length; i++)
      count = addRow(outer, count, take(middle, middle.columns[i]), c, middle.columns[i]);
    const start = product.offsets[row];
    if (count > capacity - start) {
      for (let i = 0; i < count; i++) take(outer, outer.columns[i]);
      return row;
    }
    sortColumns(count, outer.columns);
    for (let i = 0; i < count; i++) {
      product.columns[start + i] = outer.columns[i];
      product.values[start + i] = take(outer, outer.columns[i]);
    }
    product.offsets[row + 1] = start + count;
  }
  return last;
}

/** Adds a multiple of a matrix's row to a sum of `length` entries, and returns its new length. */
@inline
function addRow(sum: RowSum, length: i32, factor: f64, matrix: SparseRows, row: i32): i32 {
  const marks = sum.marks;
  const sums = sum.sums;
  const met = sum.columns;
  const columns = matrix.columns;
  const values = matrix.values;
  for (let k = matrix.offsets[row], end = matrix.offsets[row + 1]; k < end; k++) {
    const column = columns[k];
    sums[column] += factor * values[k];
    met[length] = column;
    length += 1 - marks[column];
    marks[column] = 1;
  }
  return length;
}

/** Removes an entry from the sum, and returns it. */
@inline
function take(sum: RowSum, column: i32): f64 {
  const value = sum.sums[column];
  sum.sums[column] = 0;
  sum.marks[column] = 0;
  return value;
}

/** Shell's sort, which on the short, nearly ordered rows that are usual is a plain insertion sort. */
export function sortColumns(count: i32, columns: I32): void {
  let gap = 1;
  while (gap * 24 < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const column = columns[i];
      let j = i;
      for (; j >= gap && columns[j - gap] > column; j -= gap) columns[j] = columns[j - gap];
      columns[j] = column;
    }
  }
}
