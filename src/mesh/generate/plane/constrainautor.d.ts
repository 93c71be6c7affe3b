// The package gives its TypeScript source as its types, and that does not compile as an ES module's dependency.
// The `paths` of tsconfig.json send the compiler here instead.
import type Delaunator from "delaunator";

export default class Constrainautor {
  constructor(delaunay: Delaunator<Float64Array>);

  /** Makes the segment between two points an edge. No other point may lie on it. */
  constrainOne(start: number, end: number): number;
}
