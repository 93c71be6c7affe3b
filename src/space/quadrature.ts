/** Ascending points on [−1, 1], and their weights. */
export interface LineRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** Points of the unit simplex, `dimension` coordinates each, and weights that sum to 1. */
export interface SimplexRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const gaussRules = new Map<string, LineRule>();

/** The Legendre polynomials of degree 0 to `degree` at s, by the three-term recurrence. */
export function legendre(degree: number, s: number, values = new Float64Array(degree + 1)): Float64Array {
  values[0] = 1;
  if (degree > 0) values[1] = s;
  for (let j = 2; j <= degree; j++) values[j] = ((2 * j - 1) * s * values[j - 1] - (j - 1) * values[j - 2]) / j;
  return values;
}

/** Exact to degree 2 count − 1. */
export function gaussRule(count: number): LineRule {
  return jacobiRule(count, 0, 0);
}

/** The points of the Gauss–Lobatto rule, both ends included. */
export function lobattoPoints(count: number): Float64Array {
  return Float64Array.of(-1, ...jacobiRule(count - 2, 1, 1).points, 1);
}

/** A rule with positive weights and interior points, exact to `degree` on a segment, triangle or tetrahedron. */
export function simplexRule(dimension: number, degree: number): SimplexRule {
  if (degree === 2 && dimension > 1) return symmetricQuadraticRule(dimension);
  // Stroud's conical product: each new axis shrinks the simplex so far towards a new apex.
  let points: number[][] = [[]];
  let weights = [1];
  for (let axis = 0; axis < dimension; axis++) {
    const line = jacobiRule(Math.floor(degree / 2) + 1, axis, 0);
    const heights = Array.from(line.points, (s) => (1 + s) / 2);
    const base = { points, weights };
    points = heights.flatMap((t) => base.points.map((point) => [...point.map((value) => value * (1 - t)), t]));
    weights = [...line.weights].flatMap((weight) => base.weights.map((other) => (other * weight) / 2));
  }
  return { points: Float64Array.from(points.flat()), weights: Float64Array.from(weights) };
}

/** One point towards each corner (Hammer and Stroud, 1956). */
function symmetricQuadraticRule(dimension: number): SimplexRule {
  const far = (1 - 1 / Math.sqrt(dimension + 2)) / (dimension + 1);
  const points = new Float64Array((dimension + 1) * dimension).fill(far);
  for (let axis = 0; axis < dimension; axis++) points[axis * dimension + axis] = 1 - dimension * far;
  return { points, weights: new Float64Array(dimension + 1).fill(1 / (dimension + 1)) };
}

/** The Gauss rule for the weight (1 − s)^a (1 + s)^b, scaled so that its weights sum to 2. */
function jacobiRule(count: number, a: number, b: number): LineRule {
  const key = `${count} ${a} ${b}`;
  const known = gaussRules.get(key);
  if (known) return known;

  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  const slopeAt = (s: number): number => ((count + a + b + 1) / 2) * jacobi(count - 1, a + 1, b + 1, s);
  for (let i = 0; i < count; i++) {
    let s = -Math.cos(((i + 0.75 + b / 2) * Math.PI) / (count + (a + b + 1) / 2));
    // Newton's method, with the roots already found divided out.
    for (let step = 1, tries = 0; Math.abs(step) > 1e-16 && tries < 50; tries++) {
      const value = jacobi(count, a, b, s);
      const pull = points.subarray(0, i).reduce((sum, root) => sum + 1 / (s - root), 0);
      step = value / (slopeAt(s) - value * pull);
      s -= step;
    }
    points[i] = s;
    weights[i] = 1 / ((1 - s * s) * slopeAt(s) ** 2);
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const rule = { points, weights: weights.map((weight) => (2 * weight) / total) };
  gaussRules.set(key, rule);
  return rule;
}

/** The Jacobi polynomial P_degree^(a, b) at s. */
function jacobi(degree: number, a: number, b: number, s: number): number {
  let [before, value] = [1, (a - b + (a + b + 2) * s) / 2];
  if (degree === 0) return before;
  for (let n = 2; n <= degree; n++) {
    const c = 2 * n + a + b;
    const next = (c - 1) * (c * (c - 2) * s + a * a - b * b) * value - 2 * (n + a - 1) * (n + b - 1) * c * before;
    before = value;
    value = next / (2 * n * (n + a + b) * (c - 2));
  }
  return value;
}
