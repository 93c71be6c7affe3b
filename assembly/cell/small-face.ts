// The stabilization of Park and Kwak for nonconforming elements, which tolerates arbitrarily small faces.
// Its quadratic form is written as a sum of squares, each row of the result being one of them over √(h_K^(d−2)).
import { F64 } from "../arrays";
import { addProduct, Matrix } from "../dense/small";
import { addScaled, copy } from "../dense/vector";
import { List, Stack } from "../stack";
import { Element } from "./element";
import { Side } from "./side";

export function smallFaceRemainder(
  store: Stack,
  scratch: Stack,
  element: Element,
  sides: List<Side>,
  count: i32,
): Matrix {
  const shape = element.basis.shape;
  const columns = element.unknownCount;
  const size = sides[0].element.basis.size;
  const moments = scratch.list<Matrix>(count);
  for (let i = 0; i < count; i++) moments[i] = remainderOnSide(scratch, element, sides[i]);

  const rowsPerSide = shape.dimension == 3 ? size : size + 1;
  const rows = Matrix.zeros(store, count * rowsPerSide, columns);
  for (let i = 0; i < count; i++) {
    const face = sides[i].element.basis.shape;
    const target = rows.row(i * rowsPerSide);
    if (shape.dimension == 3) {
      addScaled(size * columns, sqrt(face.measure) / face.diameter, moments[i].entries, target);
      continue;
    }
    // On an edge: what is left beside the mean, and the slope and bulge of the parabola through two vertex values.
    const weight = sqrt(shape.diameter / face.measure);
    const before = (i + count - 1) % count;
    const after = (i + 1) % count;
    const slope = target;
    const bulge = target.from(columns);
    addVertexValue(slope, weight, sides, moments, i, after);
    addVertexValue(slope, -weight, sides, moments, before, i);
    addScaled(columns, 2 * sqrt(3.0) * weight, moments[i].entries, bulge);
    addVertexValue(bulge, -sqrt(3.0) * weight, sides, moments, i, after);
    addVertexValue(bulge, -sqrt(3.0) * weight, sides, moments, before, i);
    addScaled((size - 1) * columns, weight, moments[i].row(1), target.from(2 * columns));
  }
  return rows;
}

/** From the element's unknowns to the coefficients, in a side's orthonormal basis, of the remainder's projection there. */
function remainderOnSide(stack: Stack, element: Element, side: Side): Matrix {
  const face = side.element;
  const own = Matrix.uninitialized(stack, face.unknownCount, element.unknownCount);
  for (let i = 0; i < face.unknownCount; i++) copy(own.columns, element.remainder.row(side.places[i]), own.row(i));
  const moments = Matrix.zeros(stack, face.basis.size, own.columns);
  addProduct(moments, 1, face.value, own);
  return moments;
}

/** The value between two edges is a mean of their means, in which the shorter edge weighs more. */
function addVertexValue(
  target: F64,
  factor: f64,
  sides: List<Side>,
  moments: List<Matrix>,
  first: i32,
  second: i32,
): void {
  const firstLength = sides[first].element.measure;
  const secondLength = sides[second].element.measure;
  const share = factor / (firstLength + secondLength);
  addScaled(moments[first].columns, share * secondLength, moments[first].entries, target);
  addScaled(moments[first].columns, share * firstLength, moments[second].entries, target);
}
