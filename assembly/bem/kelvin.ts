// An isotropic polygon in plane strain as one boundary element, by collocation at its corners with Kelvin's solution
// (Lo Cascio, Milazzo and Benedetti). Unknowns are all x components, then all y components.
import { F64 } from "../arrays";
import { Batch } from "../cell/element";
import { Polytope } from "../cell/polytope";
import { Vector3 } from "../cell/vector3";
import { Matrix } from "../dense/small";
import { solveGeneral } from "../dense/small-solve";
import { addScaled, dot, scale } from "../dense/vector";
import { List, Stack } from "../stack";


@unmanaged
export class Kelvin {
  shear: f64;
  poisson: f64;
  /** A Gauss rule on [−1, 1]. */
  pointCount: i32;
  points: F64;
  weights: F64;
}

/** Adds factor · M G⁻¹ H to each local matrix. */
export function addKelvinMatrices(batch: Batch, kelvin: Kelvin, factor: f64, matrices: List<Matrix>): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const shape = batch.elements[batch.next].basis.shape;
    const count = shape.cornerCount;
    const tractions = tractionMatrix(scratch, shape, kelvin);
    const forces = Matrix.zeros(scratch, 2 * count, 2 * count);
    for (let from = count - 1, to = 0; to < count; from = to++) {
      const sixth = sqrt(shape.corners.at(from).squaredDistance(shape.corners.at(to))) / 6;
      for (let first = 0; first < 2 * count; first += count) {
        for (let k = 0; k < 4; k++) {
          const source = tractions.row(first + (k & 1 ? to : from));
          addScaled(2 * count, k % 3 ? sixth : 2 * sixth, source, forces.row(first + (k & 2 ? to : from)));
        }
      }
    }
    balance(scratch, shape, forces);
    addScaled(4 * count * count, factor, forces.entries, matrices[batch.next].entries);
    scratch.top = mark;
  }
}

/** Writes the traction on each corner of each element: x and y side by side. */
export function kelvinTractions(batch: Batch, kelvin: Kelvin, solution: F64, target: F64): void {
  const scratch = batch.scratch;
  const mark = scratch.top;
  for (let index = 0; index < batch.next; index++) target = target.from(2 * batch.elements[index].unknownCount);
  for (; batch.next < batch.count; batch.next++) {
    const element = batch.elements[batch.next];
    const count = element.unknownCount;
    const tractions = tractionMatrix(scratch, element.basis.shape, kelvin);
    const local = scratch.reals(2 * count);
    for (let i = 0; i < 2 * count; i++) local[i] = solution[2 * element.unknowns[i % count] + i / count];
    for (let i = 0; i < 2 * count; i++) target[2 * (i % count) + i / count] = dot(2 * count, tractions.row(i), local);
    target = target.from(2 * count);
    scratch.top = mark;
  }
}

/** G⁻¹ H. It is found at unit diameter, far from the one size at which the logarithm makes G singular. */
function tractionMatrix(stack: Stack, shape: Polytope, kelvin: Kelvin): Matrix {
  const count = shape.cornerCount;
  const single = Matrix.zeros(stack, 2 * count, 2 * count);
  const double = Matrix.zeros(stack, 2 * count, 2 * count);
  const corners = Vector3.row(stack, count);
  for (let i = 0; i < count; i++) corners.at(i).setScaled(1 / shape.diameter, shape.corners.at(i));
  for (let node = 0; node < count; node++) {
    for (let from = count - 1, to = 0; to < count; from = to++)
      addSide(kelvin, corners, node, from, to, single, double);
    // A translation takes no traction, which gives the singular integral and the free term at once.
    for (let k = 0; k < 4; k++) {
      const row = double.row((k >> 1) * count + node).from((k & 1) * count);
      let total = 0.0;
      for (let i = 0; i < count; i++) total += row[i];
      row[node] -= total;
    }
  }
  solveGeneral(single, double);
  // With the constants that `addSide` leaves out.
  scale(4 * count * count, (2 * kelvin.shear) / shape.diameter, double.entries);
  return double;
}

/** The integrals over one side: G without its factor −1 / (8 π μ (1 − ν)), and H without its −1 / (4 π (1 − ν)). */
function addSide(
  kelvin: Kelvin,
  corners: Vector3,
  node: i32,
  from: i32,
  to: i32,
  single: Matrix,
  double: Matrix,
): void {
  const length = sqrt(corners.at(from).squaredDistance(corners.at(to)));
  const tx = (corners.at(to).x - corners.at(from).x) / length;
  const ty = (corners.at(to).y - corners.at(from).y) / length;
  const startX = corners.at(from).x - corners.at(node).x;
  const startY = corners.at(from).y - corners.at(node).y;
  const logarithmic = 3 - 4 * kelvin.poisson;
  const isotropic = 1 - 2 * kelvin.poisson;
  const touches = node == from || node == to;
  for (let end = 0; touches && end < 2; end++) {
    const corner = end ? to : from;
    const log = logarithmic * (Math.log(length) - (corner == node ? 1.5 : 0.5));
    addBlock(single, node, corner, length / 2, log - tx * tx, -tx * ty, -tx * ty, log - ty * ty);
  }
  const nearest = max(0, min(length, -(startX * tx + startY * ty)));
  const distance = Math.hypot(startX + nearest * tx, startY + nearest * ty);
  for (let start = 0.0; start < length;) {
    // No stretch is longer than twice its distance from the node, so they shrink toward the nearest point.
    const clearance = max(distance, start < nearest ? (nearest - start) / 3 : start - nearest);
    const width = touches ? length : min(length - start, max(2 * clearance, 1e-9 * length));
    for (let point = 0; point < kelvin.pointCount; point++) {
      const along = start + (width * (1 + kelvin.points[point])) / 2;
      const dx = startX + along * tx;
      const dy = startY + along * ty;
      const r = sqrt(dx * dx + dy * dy);
      const rx = dx / r;
      const ry = dy / r;
      const slope = rx * ty - ry * tx;
      const twist = isotropic * (rx * tx + ry * ty);
      const log = logarithmic * Math.log(r);
      for (let end = 0; end < 2; end++) {
        const corner = end ? to : from;
        const weight = ((width * kelvin.weights[point]) / 2) * (end ? along / length : 1 - along / length);
        if (!touches) addBlock(single, node, corner, weight, log - rx * rx, -rx * ry, -rx * ry, log - ry * ry);
        if (corner == node) continue;
        const mixed = 2 * slope * rx * ry;
        const xx = slope * (isotropic + 2 * rx * rx);
        addBlock(double, node, corner, weight / r, xx, mixed + twist, mixed - twist, slope * (isotropic + 2 * ry * ry));
      }
    }
    start += width;
  }
}


@inline
function addBlock(target: Matrix, row: i32, column: i32, weight: f64, xx: f64, xy: f64, yx: f64, yy: f64): void {
  const count = target.rows >> 1;
  target.add(row, column, weight * xx);
  target.add(row, count + column, weight * xy);
  target.add(count + row, column, weight * yx);
  target.add(count + row, count + column, weight * yy);
}

/** Collocation leaves a small net force and moment. Taking them off lets the reactions balance the loads exactly. */
function balance(stack: Stack, shape: Polytope, forces: Matrix): void {
  const count = shape.cornerCount;
  const size = 2 * count;
  const motions = Matrix.zeros(stack, 3, size);
  const middle = Vector3.zero(stack);
  for (let i = 0; i < count; i++) middle.addScaled(1.0 / count, shape.corners.at(i));
  for (let i = 0; i < count; i++) {
    motions.set(0, i, 1);
    motions.set(1, count + i, 1);
    motions.set(2, i, middle.y - shape.corners.at(i).y);
    motions.set(2, count + i, shape.corners.at(i).x - middle.x);
  }
  for (let k = 0; k < 3; k++) {
    const motion = motions.row(k);
    const net = stack.zeros(size);
    for (let i = 0; i < size; i++) addScaled(size, motion[i], forces.row(i), net);
    const square = dot(size, motion, motion);
    for (let i = 0; i < size; i++) addScaled(size, -motion[i] / square, net, forces.row(i));
  }
}
