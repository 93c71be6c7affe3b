import type { Integers, Reals } from "../kernel/block.js";

/** Where the entries of a sparse matrix stand: compressed rows, with ascending columns in each. */
export interface Pattern {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly offsets: Integers;
  readonly columns: Integers;
}

/** A square one stores both triangles and its whole diagonal, in a symmetric pattern. Matrices may share a pattern. */
export interface SparseMatrix {
  readonly pattern: Pattern;
  readonly values: Reals;
}
