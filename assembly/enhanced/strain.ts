// What turns a conforming polygon with further moments into the enhanced element of D'Altri et al. (2021).
import { F64, I32 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { polynomialCount } from "../cell/monomials";
import { nodeMean } from "../cell/projectors";
import { addTransposeProduct, Matrix } from "../dense/small";
import { addScaled, copy, dot, scale } from "../dense/vector";
import { List, Stack } from "../stack";

/** One entry for each cell of the mesh. */
@unmanaged
export class Enhancement {
  strainDegrees: I32;
  /** The degree of the polynomials that the stabilization spares, or −1 for no stabilization. */
  sparedDegrees: I32;
  /** How many of its moments are loaded and stabilized. The others only keep the stress in equilibrium. */
  activeMoments: I32;
}

/** With `forLoads`, the value becomes the projection onto the active moments or, without any, the mean at the nodes. */
export function enhanceCells(batch: Batch, enhancement: Enhancement, forLoads: bool): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const cell = batch.indices[batch.next];
    const element = batch.elements[batch.next];
    const active = enhancement.activeMoments[cell];
    const spared = enhancement.sparedDegrees[cell];
    if (spared >= 0) element.remainder = misfitOf(batch.store, batch.scratch, element, active, spared);
    if (forLoads && active == 0) element.operators[0] = nodeMean(batch.store, element);
    else if (forLoads) element.value.rows = active;
    for (let axis = 0; axis < 2; axis++)
      element.operators[1 + axis].rows = polynomialCount(2, enhancement.strainDegrees[cell]);
    batch.scratch.top = mark;
  }
}

/** I − D D⁺ on the nodes and the active moments. D may lack rank, so its range comes from Gram–Schmidt with pivoting. */
function misfitOf(store: Stack, scratch: Stack, element: Element, active: i32, degree: i32): Matrix {
  const count = element.nodeCount + active;
  const width = element.unknownCount;
  const vectors = Matrix.zeros(scratch, polynomialCount(2, degree), width);
  for (let a = 0; a < vectors.rows; a++) {
    for (let i = 0; i < count; i++) vectors.set(a, i, element.unknownsOfBasis.get(i, a));
  }
  const range = Matrix.zeros(scratch, vectors.rows, width);
  for (let rank = 0, floor = 0.0; rank < vectors.rows; rank++) {
    let longest = vectors.row(0);
    for (let a = 1; a < vectors.rows; a++) {
      if (dot(count, vectors.row(a), vectors.row(a)) > dot(count, longest, longest)) longest = vectors.row(a);
    }
    const square = dot(count, longest, longest);
    if (!(square > floor)) break;
    if (rank == 0) floor = 1e-20 * square;
    const unit = range.row(rank);
    copy(count, longest, unit);
    for (let b = 0; b < rank; b++) removeAlong(count, range.row(b), unit);
    scale(count, 1 / Math.sqrt(dot(count, unit, unit)), unit);
    for (let a = 0; a < vectors.rows; a++) removeAlong(count, unit, vectors.row(a));
  }
  const misfit = Matrix.zeros(store, width, width);
  for (let i = 0; i < count; i++) misfit.set(i, i, 1);
  addTransposeProduct(misfit, -1, range, range);
  return misfit;
}

function removeAlong(count: i32, unit: F64, vector: F64): void {
  addScaled(count, -dot(count, unit, vector), unit, vector);
}

/** The trace of each local matrix once its idle moments are eliminated. It destroys the matrices. */
export function condensedTraces(batch: Batch, enhancement: Enhancement, matrices: List<Matrix>, traces: F64): void {
  for (let index = 0; index < batch.count; index++) {
    const element = batch.elements[index];
    const matrix = matrices[index];
    const kept = element.nodeCount + enhancement.activeMoments[batch.indices[index]];
    for (let pivot = 0; pivot < matrix.rows; pivot++) {
      if (pivot % element.unknownCount < kept) continue;
      for (let i = 0; i < matrix.rows; i++) {
        if (i != pivot)
          addScaled(matrix.columns, -matrix.get(i, pivot) / matrix.get(pivot, pivot), matrix.row(pivot), matrix.row(i));
      }
    }
    traces[index] = 0;
    for (let i = 0; i < matrix.rows; i++) if (i % element.unknownCount < kept) traces[index] += matrix.get(i, i);
  }
}
