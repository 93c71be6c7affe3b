import { F64 } from "../arrays";
import { PointSet } from "../cell/points";
import { Stack } from "../stack";

/** A constant, unless it has `values` at the quadrature points of a batch. */
@unmanaged
export class Coefficient {
  constant: f64;
  values: F64;

  /** The mean over one element. */
  @inline
  meanOn(points: PointSet, index: i32): f64 {
    if (!this.values.given) return this.constant;
    const rule = points.rules[index];
    const values = this.values.from(points.offsets[index]);
    let integral = 0.0;
    let measure = 0.0;
    for (let i = 0; i < rule.count; i++) {
      integral += rule.weights[i] * values[i];
      measure += rule.weights[i];
    }
    return integral / measure;
  }

  /** The values on one element, each times its quadrature weight. */
  @inline
  timesWeights(stack: Stack, points: PointSet, index: i32): F64 {
    const rule = points.rules[index];
    const values = this.values.from(points.offsets[index]);
    const weighted = stack.reals(rule.count);
    for (let i = 0; i < rule.count; i++) weighted[i] = rule.weights[i] * values[i];
    return weighted;
  }
}
