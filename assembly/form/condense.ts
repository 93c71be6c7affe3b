// Static condensation: each element solves for its inner unknowns in terms of those that it shares.
import { F64 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { PointSet } from "../cell/points";
import { addProduct, addTransposeProduct, Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { copy, dot } from "../dense/vector";
import { exists, List, none, Stack } from "../stack";

/** The local matrices of a batch and, where they are present, their stabilizing parts and the local vectors. */
@unmanaged
export class Locals {
  components: i32;
  matrices: List<Matrix>;
  stabilizations: List<Matrix>;
  vectors: List<Matrix>;
}

/** Replaces the locals by those of the shared unknowns. Stops early, at an element whose inner block is singular. */
export function condenseLocals(batch: Batch, locals: Locals): void {
  const scratch = batch.scratch;
  for (; batch.next < batch.count; batch.next++) {
    const index = batch.next;
    const element = batch.elements[index];
    const size = locals.components * element.unknownCount;
    const matrix = Matrix.uninitialized(scratch, size, size);
    const vector = Matrix.uninitialized(scratch, locals.components, element.unknownCount);
    const stabilization = exists(locals.stabilizations) ? Matrix.uninitialized(scratch, size, size) : none<Matrix>();
    const mark = scratch.top;
    const extension = extensionOf(scratch, element, locals, index);
    if (!exists(extension)) return;

    const whole = locals.matrices[index];
    const rows = Matrix.uninitialized(scratch, size, whole.columns);
    for (let i = 0; i < size; i++) copy(whole.columns, whole.row(sharedPlace(element, i)), rows.row(i));
    const forces = Matrix.zeros(scratch, size, size + 1);
    addProduct(forces, 1, rows, extension);
    for (let i = 0; i < size; i++) {
      copy(size, forces.row(i), matrix.row(i));
      vector.entries[i] = loadAt(locals, index, sharedPlace(element, i)) - forces.get(i, size);
    }
    if (exists(stabilization)) {
      extendEnergy(scratch, locals.stabilizations[index], extension, stabilization);
      locals.stabilizations[index] = stabilization;
    }
    locals.matrices[index] = matrix;
    if (exists(locals.vectors)) locals.vectors[index] = vector;
    scratch.top = mark;
  }
}

/** Makes all the unknowns of each element, a row for each component. Stops early as `condenseLocals` does. */
export function recoverLocals(batch: Batch, locals: Locals, solution: F64, recovered: List<Matrix>): void {
  const scratch = batch.scratch;
  const components = locals.components;
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const count = element.unknownCount;
    const all = Matrix.uninitialized(scratch, components, element.width);
    const mark = scratch.top;
    const extension = extensionOf(scratch, element, locals, batch.next);
    if (!exists(extension)) return;
    const shared = scratch.reals(extension.columns);
    for (let i = 0; i < components * count; i++)
      shared[i] = solution[element.unknowns[i % count] * components + i / count];
    shared[components * count] = 1;
    for (let i = 0; i < extension.rows; i++) all.entries[i] = dot(extension.columns, extension.row(i), shared);
    recovered[batch.next] = all;
    scratch.top = mark;
  }
}

/** One operator of one component at every point, from what `recoverLocals` made. */
export function evaluateLocals(
  batch: Batch,
  points: PointSet,
  recovered: List<Matrix>,
  component: i32,
  operator: i32,
  target: F64,
): void {
  for (let index = 0; index < batch.count; index++) {
    const matrix = batch.elements[index].operators[operator];
    points.evaluate(index, matrix, matrix.columns, recovered[index].row(component), target);
  }
}

/** The matrix from the shared unknowns, followed by a 1 for the loads, to all unknowns. Absent if there is none. */
function extensionOf(stack: Stack, element: Element, locals: Locals, index: i32): Matrix {
  const whole = locals.matrices[index];
  const shared = locals.components * element.unknownCount;
  const inner = locals.components * element.innerCount;
  const block = Matrix.uninitialized(stack, inner, inner);
  const response = Matrix.uninitialized(stack, inner, shared + 1);
  const places = stack.integers(shared + inner);
  for (let i = 0; i < shared; i++) places[i] = sharedPlace(element, i);
  for (let i = 0; i < inner; i++) places[shared + i] = innerPlace(element, i);
  for (let i = 0; i < inner; i++) {
    const row = whole.row(places[shared + i]);
    for (let j = 0; j < inner; j++) block.set(i, j, row[places[shared + j]]);
    for (let j = 0; j < shared; j++) response.set(i, j, -row[places[j]]);
    response.set(i, shared, loadAt(locals, index, places[shared + i]));
  }
  if (!solveGeneral(block, response)) return none<Matrix>();

  const extension = Matrix.zeros(stack, shared + inner, shared + 1);
  for (let i = 0; i < shared; i++) extension.set(places[i], i, 1);
  for (let i = 0; i < inner; i++) copy(shared + 1, response.row(i), extension.row(places[shared + i]));
  return extension;
}

/** target = Eᵀ S E, without the loads' column of the extension E. */
function extendEnergy(stack: Stack, energy: Matrix, extension: Matrix, target: Matrix): void {
  const half = Matrix.zeros(stack, extension.rows, extension.columns);
  addProduct(half, 1, energy, extension);
  const product = Matrix.zeros(stack, target.rows, extension.columns);
  addTransposeProduct(product, 1, extension, half);
  for (let i = 0; i < target.rows; i++) copy(target.columns, product.row(i), target.row(i));
}

/** Where one of the shared unknowns, counted through all components, stands in a local matrix. */
@inline
function sharedPlace(element: Element, index: i32): i32 {
  return index + (index / element.unknownCount) * element.innerCount;
}


@inline
function innerPlace(element: Element, index: i32): i32 {
  return index + (index / element.innerCount + 1) * element.unknownCount;
}


@inline
function loadAt(locals: Locals, index: i32, place: i32): f64 {
  return exists(locals.vectors) ? locals.vectors[index].entries[place] : 0;
}
