// Gradients at the nodes of polygons: for each node and component, the two derivatives.
import { F64 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { PointSet } from "../cell/points";
import { addProduct, Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { dot } from "../dense/vector";
import { exists, Stack } from "../stack";

/**
 * Takes each cell's gradient into the running mean at each of its nodes: its value there or, if there are `centroids`, at
 * the centroid. `totals` holds the weights so far.
 */
export function addNodeGradients(
  batch: Batch,
  centroids: PointSet,
  solution: F64,
  components: i32,
  byArea: bool,
  gradients: F64,
  totals: F64,
): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const basis = exists(centroids)
      ? centroids.samples[batch.next]
      : element.basis.sample(scratch, element.nodes, element.nodeCount);
    const own = gradientCoefficients(scratch, element, basis.rows, solution, components);
    const weight = byArea ? element.measure : 1;
    for (let node = 0; node < element.nodeCount; node++) {
      const unknown = element.unknowns[node];
      const mean = gradients.from(own.columns * unknown);
      const before = totals[unknown];
      totals[unknown] = before + weight;
      for (let k = 0; k < own.columns; k++) {
        let value = 0.0;
        for (let a = 0; a < own.rows; a++) value += own.get(a, k) * basis.get(a, exists(centroids) ? 0 : node);
        mean[k] = (before * mean[k] + weight * value) / (before + weight);
      }
    }
    scratch.top = mark;
  }
}

/**
 * Writes the entries xx, xy and yy of ∫ z zᵀ for each cell, where z is a polynomial made from the nodes' gradients, less
 * the cell's own. That is their least-squares fit or, at order 1 only, their projection.
 */
export function measureMisfits(
  batch: Batch,
  solution: F64,
  components: i32,
  gradients: F64,
  leastSquares: bool,
  tensors: F64,
): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const nodal = Matrix.uninitialized(scratch, element.nodeCount, 2 * components);
    for (let node = 0; node < nodal.rows; node++) {
      for (let k = 0; k < nodal.columns; k++) nodal.set(node, k, gradients[element.unknowns[node] * nodal.columns + k]);
    }
    const misfit = gradientCoefficients(scratch, element, element.basis.size, solution, components);
    addProduct(misfit, -1, leastSquares ? nodeFit(scratch, element) : element.value, nodal);
    const tensor = tensors.from(3 * batch.indices[batch.next]);
    for (let k = 0; k < misfit.rows * misfit.columns; k += 2) {
      const x = misfit.entries[k];
      const y = misfit.entries[k + 1];
      tensor[0] += element.measure * x * x;
      tensor[1] += element.measure * x * y;
      tensor[2] += element.measure * y * y;
    }
    scratch.top = mark;
  }
}

/** A row for each function of the basis, and a column for each derivative of each component. */
function gradientCoefficients(stack: Stack, element: Element, size: i32, solution: F64, components: i32): Matrix {
  const coefficients = Matrix.zeros(stack, size, 2 * components);
  const local = stack.reals(element.unknownCount);
  for (let component = 0; component < components; component++) {
    for (let i = 0; i < element.unknownCount; i++) local[i] = solution[element.unknowns[i] * components + component];
    for (let axis = 0; axis < 2; axis++) {
      const derivative = element.operators[1 + axis];
      for (let a = 0; a < derivative.rows; a++) {
        coefficients.set(a, 2 * component + axis, dot(element.unknownCount, derivative.row(a), local));
      }
    }
  }
  return coefficients;
}

/** From values at the nodes to their best fit. Up to order 2 the nodes determine it, and the basis keeps it well posed. */
function nodeFit(stack: Stack, element: Element): Matrix {
  const size = element.value.rows;
  const fit = element.basis.sample(stack, element.nodes, element.nodeCount).top(stack, size);
  const gram = Matrix.uninitialized(stack, size, size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) gram.set(a, b, dot(fit.columns, fit.row(a), fit.row(b)));
  }
  solveGeneral(gram, fit);
  return fit;
}
