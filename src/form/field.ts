/** Values of one quantity over a mesh, for pictures and files. */
export interface Field {
  location: "vertex" | "cell";
  /** 1 for a scalar, the dimension for a vector, 6 for a symmetric tensor (xx, yy, zz, yz, xz, xy). */
  components: number;
  /** The components of each vertex or cell in turn. */
  values: Float64Array;
  /** The SI unit, if the problem has units. */
  unit?: string;
}

export type Fields = Record<string, Field>;
