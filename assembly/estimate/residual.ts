// The strong residual of ∫ σ·∇v = ∫ s v + ∮ g v on polygons: s + div σ in the cells, and g − Σ σ·n on the edges.
import { F64 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { MeshView } from "../cell/mesh";
import { polynomialCount } from "../cell/monomials";
import { PointSet } from "../cell/points";
import { Vector3 } from "../cell/vector3";
import { Matrix } from "../dense/small";
import { addScaled, dot } from "../dense/vector";
import { Stack } from "../stack";
import { coefficientsOf } from "./samples";

/** Of one component. */
@unmanaged
export class Residuals {
  mesh: MeshView;
  /** `size` coefficients for each cell, in its own basis. */
  cells: F64;
  size: i32;
  /** The values at the Gauss points of each edge, from its first vertex to its second. */
  edges: F64;
  gaussCount: i32;
  /** On (0, 1). */
  gaussPoints: F64;
  gaussWeights: F64;

  /** An element's basis at the Gauss points of an edge. */
  basisOn(stack: Stack, element: Element, edge: i32): Matrix {
    const ends = this.mesh.cornersOf(stack, this.mesh.faceVertices.at(edge), 2, element.basis.shape.origin);
    const points = Vector3.row(stack, this.gaussCount);
    for (let i = 0; i < this.gaussCount; i++) {
      const along = this.gaussPoints[i];
      points
        .at(i)
        .setScaled(1 - along, ends.at(0))
        .addScaled(along, ends.at(1));
    }
    return element.basis.sample(stack, points, this.gaussCount);
  }
}

/** Adds s and σ, each of which may be absent. σ is first projected onto the polynomials of the element's gradient. */
export function addCellResiduals(
  batch: Batch,
  points: PointSet,
  residuals: Residuals,
  source: F64,
  fluxX: F64,
  fluxY: F64,
): void {
  const scratch = batch.scratch;
  const mesh = residuals.mesh;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const cell = batch.indices[batch.next];
    const element = batch.elements[batch.next];
    const fluxSize = element.operators[1].rows;
    const inside = coefficientsOf(batch, points, source, element.basis.size);
    const x = coefficientsOf(batch, points, fluxX, fluxSize);
    const y = coefficientsOf(batch, points, fluxY, fluxSize);
    const sides = fluxX.given || fluxY.given ? mesh.cellFaces.lengthAt(cell) : 0;
    const outflows = scratch.reals(sides * residuals.gaussCount);
    const normalFlux = scratch.reals(fluxSize);
    const corners = element.basis.shape.corners;
    for (let side = 0; side < sides; side++) {
      const from = corners.at(side);
      const to = corners.at(side + 1 < sides ? side + 1 : 0);
      const length = sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
      for (let a = 0; a < fluxSize; a++) normalFlux[a] = (x[a] * (to.y - from.y) - y[a] * (to.x - from.x)) / length;
      const outflow = outflows.from(side * residuals.gaussCount);
      for (let i = 0; i < residuals.gaussCount; i++) outflow[i] = normalFlux[0];
      if (fluxSize == 1) continue;
      const basis = residuals.basisOn(scratch, element, mesh.cellFaces.at(cell)[side]);
      addVaryingFlux(residuals, basis, normalFlux, fluxSize, length / element.measure, outflow, inside);
    }
    addScaled(element.basis.size, 1, inside, residuals.cells.from(cell * residuals.size));
    for (let side = 0; side < sides; side++) {
      const edge = residuals.edges.from(mesh.cellFaces.at(cell)[side] * residuals.gaussCount);
      addScaled(residuals.gaussCount, -1, outflows.from(side * residuals.gaussCount), edge);
    }
    scratch.top = mark;
  }
}

/**
 * Adds all but the constant of σ·n to the outflow through one edge, and that edge's part of div σ. In an orthonormal
 * basis, ∫ q div σ = ∮ q τ·n, where τ holds the terms of σ whose degree is above that of q.
 */
function addVaryingFlux(
  residuals: Residuals,
  basis: Matrix,
  normalFlux: F64,
  size: i32,
  scale: f64,
  outflow: F64,
  divergence: F64,
): void {
  let highest = 1;
  while (polynomialCount(2, highest) < size) highest++;
  for (let i = 0; i < residuals.gaussCount; i++) {
    let above = 0.0;
    for (let degree = highest; degree > 0; degree--) {
      const first = (degree * (degree + 1)) / 2;
      for (let a = first; a <= first + degree; a++) above += normalFlux[a] * basis.get(a, i);
      const weighted = scale * residuals.gaussWeights[i] * above;
      for (let b = first - degree; b < first; b++) divergence[b] += weighted * basis.get(b, i);
    }
    outflow[i] += above;
  }
}

/** Adds g on a batch of edges. */
export function addFaceResiduals(batch: Batch, points: PointSet, residuals: Residuals, supply: F64): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const edge = batch.indices[batch.next];
    const element = batch.elements[batch.next];
    const coefficients = coefficientsOf(batch, points, supply, element.basis.size);
    const basis = residuals.basisOn(batch.scratch, element, edge);
    const target = residuals.edges.from(edge * residuals.gaussCount);
    for (let a = 0; a < basis.rows; a++) addScaled(basis.columns, coefficients[a], basis.row(a), target);
    batch.scratch.top = mark;
  }
}

/** Writes the mean square of the residual on each cell and on each edge. */
export function measureResiduals(residuals: Residuals, cellCount: i32, cells: F64, edgeCount: i32, edges: F64): void {
  for (let cell = 0; cell < cellCount; cell++) {
    const coefficients = residuals.cells.from(cell * residuals.size);
    cells[cell] = dot(residuals.size, coefficients, coefficients);
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    const values = residuals.edges.from(edge * residuals.gaussCount);
    let square = 0.0;
    for (let i = 0; i < residuals.gaussCount; i++) square += residuals.gaussWeights[i] * values[i] * values[i];
    edges[edge] = square;
  }
}
