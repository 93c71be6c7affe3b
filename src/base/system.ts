/** A sparse matrix in compressed rows, with both of its triangles. */
export interface CompressedRows {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The first entry of each row, and one more. */
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** The equations of a static problem, for its free unknowns. The prescribed values have gone into the right-hand side. */
export interface LinearSystem {
  readonly matrix: CompressedRows;
  readonly rhs: Float64Array;
  /** The number of each equation's unknown among all of them: node · components + component. Vertices come first. */
  readonly unknowns: Int32Array;
}
