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
