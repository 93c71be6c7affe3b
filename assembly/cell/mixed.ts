// The mixed element of order k (Beirão da Veiga et al., 2016), hybridized. What it shares are pressures: moments to
// degree k on each face, and its own moments. The flux is its inner unknowns:
//   the moments of the outward flux on each face, in the order of the pressures there;
//   the coefficients of the divergence after the first, times the diameter;
//   the coefficients of the projected flux that are orthogonal to all gradients.
// The paper has other moments inside the cell. They span the same space, and no stabilization weighs them.
import { F64 } from "../arrays";
import { addTransposeProduct, Matrix } from "../dense/small";
import { addScaled, copy, dot, scale } from "../dense/vector";
import { List, Stack } from "../stack";
import { plainBasis } from "./basis";
import { Batch, Element } from "./element";
import { defineMoments } from "./moments";
import { polynomialCount } from "./monomials";
import { PointSet } from "./points";
import { cellPolytope } from "./polytope";
import { cellSides, completeBasis } from "./primal";
import { BoundaryTerms, integrateSides } from "./projectors";
import { Side } from "./side";
import { countOn, PrimalSpace } from "./space";


@unmanaged
export class MixedSpace {
  /** The layout of the pressures: that of a nonconforming space of order k + 1, with other moments in the cells. */
  pressures: PrimalSpace;
  /** Whether the flux is projected onto gradients alone. */
  irrotational: i32;
  /** Whether the remainder on a face is weighed by the face's own size, in place of the cell's measure. */
  faceWeights: i32;
}

export function buildMixedCells(batch: Batch, space: MixedSpace, withFlux: bool): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    batch.accept(mixedElement(batch.store, batch.scratch, space, batch.indices[batch.next], withFlux));
    batch.scratch.top = mark;
  }
}

/** The normal flux at points of faces, from the recovered unknowns of one cell of each. It leaves that cell. */
export function evaluateOutflow(
  faces: Batch,
  points: PointSet,
  cells: Batch,
  recovered: List<Matrix>,
  target: F64,
): void {
  for (let index = 0; index < faces.count; index++) {
    const face = faces.elements[index];
    const cell = cells.elements[index];
    const moments = recovered[index].entries.from(cell.unknownCount + cell.placeOf(face.unknowns[0]));
    points.evaluate(index, face.value, face.unknownCount, moments, target);
  }
}

/** Its operators: the pressure; the flux along each axis; the divergence; the pressure and the flux on the boundary. */
function mixedElement(store: Stack, scratch: Stack, space: MixedSpace, cell: i32, withFlux: bool): Element {
  const pressures = space.pressures;
  const mesh = pressures.mesh;
  const dimension = mesh.dimension;
  const basis = plainBasis(store, cellPolytope(store, mesh, cell), pressures.order);
  const lists = pressures.cellUnknowns;
  const element = Element.create(store, basis, lists.at(cell), lists.lengthAt(cell), dimension + 4);
  element.momentCount = countOn(pressures.cellStarts, cell);
  const sides = cellSides(scratch, pressures, element, cell);
  const sideCount = mesh.cellFaces.lengthAt(cell);
  completeBasis(store, scratch, pressures, element, sides, sideCount);
  element.operators[0] = defineMoments(store, pressures, element);
  element.remainder = Matrix.zeros(store, 0, element.unknownCount);
  if (!withFlux) return element;

  const size = polynomialCount(dimension, basis.degree - 1);
  const rotations = space.irrotational ? 0 : dimension * size - (basis.size - 1);
  element.innerCount = element.unknownCount - 1 + rotations;
  const terms = integrateSides(scratch, element, sides, sideCount, dimension);
  const outflows = outflowMoments(scratch, element, sides, sideCount);
  const divergence = divergenceOf(store, element, outflows);
  // ∫ v·∇q = ∮ q v·n − ∫ q div v
  addScaled(divergence.rows * element.width, -1, divergence.entries, outflows.entries);
  const flux = projectFlux(scratch, terms, outflows, rotations);
  for (let axis = 0; axis < dimension; axis++) {
    element.operators[1 + axis] = Matrix.uninitialized(store, size, element.width);
    copy(size * element.width, flux.row(axis * size), element.operators[1 + axis].entries);
  }
  element.operators[dimension + 1] = divergence;
  element.operators[dimension + 2] = onBoundary(store, element, sides, sideCount, 0);
  element.operators[dimension + 3] = onBoundary(store, element, sides, sideCount, element.unknownCount);
  element.remainder = fluxRemainder(store, space, element, sides, sideCount);
  return element;
}

/** ∮ q v·n / |K| for each polynomial q of the basis. */
function outflowMoments(stack: Stack, element: Element, sides: List<Side>, sideCount: i32): Matrix {
  const moments = Matrix.zeros(stack, element.basis.size, element.width);
  for (let index = 0; index < sideCount; index++) {
    const face = sides[index].element;
    const share = face.measure / element.measure;
    for (let i = 0; i < face.unknownCount; i++) {
      const place = sides[index].places[i];
      for (let a = 0; a < moments.rows; a++) {
        moments.set(a, element.unknownCount + place, share * element.unknownsOfBasis.get(place, a));
      }
    }
  }
  return moments;
}

/** Its mean is the net outflow, and the other coefficients are unknowns. */
function divergenceOf(stack: Stack, element: Element, outflows: Matrix): Matrix {
  const divergence = Matrix.zeros(stack, element.momentCount, element.width);
  copy(element.width, outflows.row(0), divergence.row(0));
  const before = 2 * element.unknownCount - element.momentCount - 1;
  for (let a = 1; a < divergence.rows; a++) divergence.set(a, before + a, 1 / element.basis.shape.diameter);
  return divergence;
}

/**
 * The coefficients of the projected flux, one axis after another, from its `moments` against the gradient of each
 * polynomial. Gram–Schmidt makes those gradients orthonormal, and what they leave out are the last unknowns.
 */
function projectFlux(stack: Stack, terms: BoundaryTerms, moments: Matrix, rotations: i32): Matrix {
  const size = terms.derivatives[0].columns;
  const length = terms.axisCount * size;
  const width = moments.columns;
  const gradients = moments.rows - 1;
  const fields = Matrix.zeros(stack, gradients + rotations, length);
  const amounts = Matrix.zeros(stack, fields.rows, width);
  for (let a = 0; a < gradients; a++) {
    for (let axis = 0; axis < terms.axisCount; axis++) {
      copy(size, terms.derivatives[axis].row(1 + a), fields.row(a).from(axis * size));
    }
    copy(width, moments.row(1 + a), amounts.row(a));
    orthonormalizeRow(fields, a, amounts.row(a), amounts);
  }
  const ignored = stack.zeros(width);
  for (let a = gradients; a < fields.rows; a++) {
    fields.set(a, leastCovered(fields), 1);
    orthonormalizeRow(fields, a, ignored, amounts);
    amounts.set(a, width - fields.rows + a, 1);
  }
  const flux = Matrix.zeros(stack, length, width);
  addTransposeProduct(flux, 1, fields, amounts);
  return flux;
}

/** Against the rows before it, twice for thin cells. `amount`, the moment against that row, follows along. */
function orthonormalizeRow(fields: Matrix, index: i32, amount: F64, amounts: Matrix): void {
  const row = fields.row(index);
  for (let step = 0; step < 2 * index; step++) {
    const overlap = dot(fields.columns, row, fields.row(step % index));
    addScaled(fields.columns, -overlap, fields.row(step % index), row);
    addScaled(amounts.columns, -overlap, amounts.row(step % index), amount);
  }
  const inverse = 1 / sqrt(dot(fields.columns, row, row));
  scale(fields.columns, inverse, row);
  scale(amounts.columns, inverse, amount);
}

/** The unit vector that is farthest from the span of some orthonormal rows. */
function leastCovered(fields: Matrix): i32 {
  let best = 0;
  let least = Infinity;
  for (let j = 0; j < fields.columns; j++) {
    let covered = 0.0;
    for (let a = 0; a < fields.rows; a++) covered += fields.get(a, j) * fields.get(a, j);
    if (covered >= least) continue;
    least = covered;
    best = j;
  }
  return best;
}

/** The moments on the faces that start at column `first`, scaled so that a term of two such operators is a ∮. */
function onBoundary(stack: Stack, element: Element, sides: List<Side>, sideCount: i32, first: i32): Matrix {
  const count = element.unknownCount - element.momentCount;
  const trace = Matrix.zeros(stack, count, first + count);
  for (let index = 0; index < sideCount; index++) {
    const side = sides[index];
    for (let i = 0; i < side.element.unknownCount; i++) {
      trace.set(side.places[i], first + side.places[i], sqrt(side.element.measure / element.measure));
    }
  }
  return trace;
}

/** The moments of (v − Πv)·n on each face, times the root of a volume. */
function fluxRemainder(stack: Stack, space: MixedSpace, element: Element, sides: List<Side>, sideCount: i32): Matrix {
  const remainder = Matrix.zeros(stack, element.unknownCount - element.momentCount, element.width);
  for (let index = 0; index < sideCount; index++) {
    const side = sides[index];
    const shape = side.element.basis.shape;
    const weight = sqrt(space.faceWeights ? shape.measure * shape.diameter : element.measure);
    for (let i = 0; i < side.element.unknownCount; i++) {
      const place = side.places[i];
      remainder.set(place, element.unknownCount + place, weight);
      for (let axis = 0; axis <= shape.dimension; axis++) {
        const flux = element.operators[1 + axis];
        for (let a = 0; a < flux.rows; a++) {
          const moment = side.normal.components[axis] * element.unknownsOfBasis.get(place, a);
          addScaled(element.width, -weight * moment, flux.row(a), remainder.row(place));
        }
      }
    }
  }
  return remainder;
}
