import { I32 } from "../arrays";
import { Matrix } from "../dense/small";
import { List, none, Stack } from "../stack";
import { Basis } from "./basis";
import { Vector3 } from "./vector3";

/**
 * All that a form needs to know of one cell or face, whatever the family. It depends on geometry alone.
 * Its unknowns are values at nodes, then moments on its boundary, then its own moments.
 */
@unmanaged
export class Element {
  basis: Basis;
  /** The number of each unknown in the whole space. */
  unknowns: I32;
  unknownCount: i32;
  nodeCount: i32;
  momentCount: i32;
  /** Further unknowns, which have no number in the space: each cell eliminates its own. They are the last columns. */
  innerCount: i32;

  nodes: Vector3;
  /**
   * Matrices from the unknowns to polynomial coefficients. The first gives the value, and on a cell the next ones give
   * the derivative along each axis. A family may add more.
   */
  operators: List<Matrix>;
  /** The unknowns (rows) of each basis polynomial (columns). */
  unknownsOfBasis: Matrix;
  /** From the unknowns to what no polynomial accounts for. The stabilization is a weighted sum of its squares. */
  remainder: Matrix;
  /** A nonconforming element's other choice: combinations of the remainder on its faces. */
  faceRemainder: Matrix;


  @inline
  static create(stack: Stack, basis: Basis, unknowns: I32, unknownCount: i32, operatorCount: i32): Element {
    const element = stack.make<Element>();
    element.basis = basis;
    element.unknowns = unknowns;
    element.unknownCount = unknownCount;
    element.nodeCount = 0;
    element.momentCount = 0;
    element.innerCount = 0;
    element.nodes = none<Vector3>();
    element.operators = stack.list<Matrix>(operatorCount);
    element.unknownsOfBasis = none<Matrix>();
    element.remainder = none<Matrix>();
    element.faceRemainder = none<Matrix>();
    return element;
  }


  @inline
  get value(): Matrix {
    return this.operators[0];
  }


  @inline
  get measure(): f64 {
    return this.basis.shape.measure;
  }

  /** How many unknowns a form sees, inner ones included. */
  @inline
  get width(): i32 {
    return this.unknownCount + this.innerCount;
  }

  /** The place among the element's unknowns of one that it holds. */
  @inline
  placeOf(unknown: i32): i32 {
    let place = 0;
    while (this.unknowns[place] != unknown) place++;
    return place;
  }
}

/**
 * A few hundred cells or faces that pass through the kernels together. Every kernel on a batch works from `next`
 * onwards and changes nothing until it has the memory for an element, so it can go on after its stacks ran out.
 */
@unmanaged
export class Batch {
  count: i32;
  next: i32;
  /** The cell or face of each element. */
  indices: I32;
  elements: List<Element>;
  /** Lasts as long as the batch. */
  store: Stack;
  /** Lasts for one visit of the batch. */
  scratch: Stack;
  /** The largest defect of any basis, and the cell or face that has it. */
  worstDefect: f64;
  worstIndex: i32;
  /** Not zero if some element has inner unknowns. */
  hasInner: i32;


  @inline
  accept(element: Element): void {
    this.elements[this.next] = element;
    this.hasInner |= element.innerCount;
    if (element.basis.defect <= this.worstDefect) return;
    this.worstDefect = element.basis.defect;
    this.worstIndex = this.indices[this.next];
  }
}
