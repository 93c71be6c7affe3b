// Polynomials that are orthonormal in the mean over a polytope, and ordered by degree, with q₀ = 1.
import { addProduct, Matrix, weightedProducts } from "../dense/small";
import { factorCholesky, solveLower } from "../dense/small-solve";
import { scale } from "../dense/vector";
import { exists, none, Stack } from "../stack";
import { polynomialCount, sampleMonomials } from "./monomials";
import { Polytope } from "./polytope";
import { Rule, ruleOn, SimplexRule } from "./quadrature";
import { Vector3 } from "./vector3";

/** Below this ratio of a pivot to its diagonal entry, one Cholesky factorization has lost too many digits. */
const safePivot = 1e-3;
const mostPasses = 4;


@unmanaged
export class Basis {
  shape: Polytope;
  degree: i32;
  size: i32;
  /** Each polynomial (row) in whitened monomials. Absent on a segment, and where the monomials serve as they are. */
  coefficients: Matrix;
  /** How far from orthonormal round-off has left it: large only on thin, bent cells at high degree. */
  defect: f64;

  /** The polynomials (rows) at some points (columns). */
  sample(stack: Stack, points: Vector3, count: i32): Matrix {
    const shape = this.shape;
    if (shape.dimension == 1) return sampleLegendre(stack, shape, this.degree, points, count);
    if (!exists(this.coefficients)) return sampleMonomials(stack, shape, shape.whitening, this.degree, points, count);
    const values = Matrix.zeros(stack, this.size, count);
    const mark = stack.top;
    addProduct(
      values,
      1,
      this.coefficients,
      sampleMonomials(stack, shape, shape.whitening, this.degree, points, count),
    );
    stack.top = mark;
    return values;
  }
}

/** Orthonormal as it stands on a segment, or up to degree 1; otherwise after `orthonormalize`. */
@inline
export function plainBasis(stack: Stack, shape: Polytope, degree: i32): Basis {
  const basis = stack.make<Basis>();
  basis.shape = shape;
  basis.degree = degree;
  basis.size = polynomialCount(shape.dimension, degree);
  basis.coefficients = none<Matrix>();
  basis.defect = 0;
  return basis;
}

/**
 * Cholesky QR, starting from the Gram matrix of the whitened monomials. Where that cancels many digits, it is repeated
 * with Gram matrices made from values of the basis so far. `simplex` must be exact to twice the degree.
 */
export function orthonormalize(store: Stack, scratch: Stack, basis: Basis, gram: Matrix, simplex: SimplexRule): void {
  basis.coefficients = Matrix.identity(store, basis.size);
  if (divideByFactor(scratch, gram, basis.coefficients) > safePivot) return;

  const start = scratch.top;
  const rule = ruleOn(scratch, basis.shape, simplex);
  const mark = scratch.top;
  for (let pass = 0; pass <= mostPasses; pass++) {
    gram = gramFromValues(scratch, basis, rule);
    basis.defect = distanceFromIdentity(gram);
    if (basis.defect < 1e-13 || pass == mostPasses) break;
    divideByFactor(scratch, gram, basis.coefficients);
    scratch.top = mark;
  }
  scratch.top = start;
}

/** coefficients ← L⁻¹ coefficients. A Gram matrix that round-off has made indefinite is shifted (Fukaya et al., 2020). */
function divideByFactor(scratch: Stack, gram: Matrix, coefficients: Matrix): f64 {
  for (let shift = 0.0; shift < 1; shift = max(1e-14, 100 * shift)) {
    const factor = gram.top(scratch, gram.rows);
    for (let i = 0; i < gram.rows; i++) factor.add(i, i, shift * gram.get(i, i));
    const smallestPivot = factorCholesky(factor);
    if (smallestPivot == 0) continue;
    solveLower(factor, coefficients);
    return shift == 0 ? smallestPivot : 0;
  }
  return 0;
}

export function gramFromValues(scratch: Stack, basis: Basis, rule: Rule): Matrix {
  const values = basis.sample(scratch, rule.points, rule.count);
  const gram = weightedProducts(scratch, basis.size, values, rule.weights, basis.size, values);
  scale(basis.size * basis.size, 1 / basis.shape.measure, gram.entries);
  return gram;
}

function distanceFromIdentity(matrix: Matrix): f64 {
  let largest = 0.0;
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j <= i; j++) largest = max(largest, abs(matrix.get(i, j) - (i == j ? 1 : 0)));
  }
  return largest;
}

/** By the three-term recurrence in ξ = √3 s, scaled to unit mean square. */
function sampleLegendre(stack: Stack, shape: Polytope, degree: i32, points: Vector3, count: i32): Matrix {
  const values = Matrix.uninitialized(stack, degree + 1, count);
  for (let i = 0; i < count; i++) {
    values.set(0, i, 1);
    if (degree > 0) values.set(1, i, shape.whitening.dotDifference(points.at(i), shape.centroid));
  }
  for (let n = 2, before = 1.0; n <= degree; n++) {
    const step = n * sqrt(3.0 / (4 * n * n - 1));
    for (let i = 0; i < count; i++) {
      values.set(n, i, (values.get(1, i) * values.get(n - 1, i) - before * values.get(n - 2, i)) / step);
    }
    before = step;
  }
  return values;
}
