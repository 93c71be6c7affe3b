// The bilinear finite element, as an element with polynomial operators. Each operator is the quadratic that has the
// bilinear function's value or derivative at the four Gauss points. On a parallelogram the two agree everywhere.
import { F64, I32 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { Vector3 } from "../cell/vector3";
import { addProduct, Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { Stack } from "../stack";

/**
 * Changes the flagged cells of a batch, which must have been built with a basis of degree 2. `shapes` holds the four
 * shape functions at each Gauss point, then their derivatives along ξ, then those along η.
 */
export function useBilinearElements(batch: Batch, flags: I32, shapes: F64): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    if (flags[batch.indices[batch.next]]) makeBilinear(batch.store, batch.scratch, batch.elements[batch.next], shapes);
    batch.scratch.top = mark;
  }
}

function makeBilinear(store: Stack, scratch: Stack, element: Element, shapes: F64): void {
  const corners = element.basis.shape.corners;
  const points = Vector3.row(scratch, 4);
  const sampled = scratch.list<Matrix>(3);
  for (let operator = 0; operator < 3; operator++) sampled[operator] = Matrix.uninitialized(scratch, 4, 4);
  for (let point = 0; point < 4; point++) {
    const values = shapes.from(4 * point);
    const alongXi = values.from(16);
    const alongEta = values.from(32);
    points.at(point).setScaled(1, combination(scratch, values, corners));
    const xi = combination(scratch, alongXi, corners);
    const eta = combination(scratch, alongEta, corners);
    const jacobian = xi.x * eta.y - xi.y * eta.x;
    for (let i = 0; i < 4; i++) {
      sampled[0].set(point, i, values[i]);
      sampled[1].set(point, i, (eta.y * alongXi[i] - xi.y * alongEta[i]) / jacobian);
      sampled[2].set(point, i, (xi.x * alongEta[i] - eta.x * alongXi[i]) / jacobian);
    }
  }
  const fit = interpolator(scratch, element.basis.sample(scratch, points, 4));
  for (let operator = 0; operator < 3; operator++) {
    const coefficients = Matrix.zeros(store, fit.rows, 4);
    addProduct(coefficients, 1, fit, sampled[operator]);
    element.operators[operator] = coefficients;
  }
}

function combination(stack: Stack, weights: F64, corners: Vector3): Vector3 {
  const sum = Vector3.zero(stack);
  for (let i = 0; i < 4; i++) sum.addScaled(weights[i], corners.at(i));
  return sum;
}

/** From values at the points to coefficients, by the linear polynomials and the quadratic that alternates most there. */
function interpolator(stack: Stack, samples: Matrix): Matrix {
  const span = Matrix.zeros(stack, samples.rows, 4);
  for (let a = 0; a < samples.rows; a++) {
    const row = samples.row(a);
    span.set(a, min(a, 3), a < 3 ? 1 : row[0] - row[1] + row[2] - row[3]);
  }
  const atPoints = Matrix.zeros(stack, 4, 4);
  for (let a = 0; a < samples.rows; a++) {
    for (let point = 0; point < 4; point++)
      atPoints.add(point, min(a, 3), samples.get(a, point) * span.get(a, min(a, 3)));
  }
  const inverse = Matrix.identity(stack, 4);
  solveGeneral(atPoints, inverse);
  const fit = Matrix.zeros(stack, samples.rows, 4);
  addProduct(fit, 1, span, inverse);
  return fit;
}
