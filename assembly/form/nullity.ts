import { I32 } from "../arrays";
import { Batch } from "../cell/element";
import { Matrix } from "../dense/small";
import { addScaled } from "../dense/vector";
import { List } from "../stack";

/** Counts the zero-energy modes of positive semidefinite local matrices, by elimination with pivoting. It destroys them. */
export function countZeroModes(batch: Batch, matrices: List<Matrix>, counts: I32): void {
  for (let index = 0; index < batch.count; index++) {
    const matrix = matrices[index];
    let rank = 0;
    for (let floor = 0.0; rank < matrix.rows; rank++) {
      let best = 0;
      for (let i = 1; i < matrix.rows; i++) if (matrix.get(i, i) > matrix.get(best, best)) best = i;
      const pivot = matrix.get(best, best);
      if (!(pivot > floor)) break;
      if (rank == 0) floor = 1e-9 * pivot;
      for (let i = 0; i < matrix.rows; i++) {
        if (i != best) addScaled(matrix.columns, -matrix.get(i, best) / pivot, matrix.row(best), matrix.row(i));
      }
      for (let j = 0; j < matrix.columns; j++) matrix.set(best, j, 0);
    }
    counts[index] = matrix.rows - rank;
  }
}
