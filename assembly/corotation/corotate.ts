// From the forces and stiffness of a polygon in its own rotated frame to those in global axes (Crisfield and Moita,
// 1996). The frame turns with the polar rotation of the cell's mean deformation gradient.
import { F64, I32 } from "../arrays";
import { Batch, Element } from "../cell/element";
import { Matrix } from "../dense/small";
import { addScaled, dot } from "../dense/vector";
import { List } from "../stack";


@unmanaged
export class Corotation {
  solution: F64;
  /** For each element: the cosine and the sine of its rotation, and the trace of its stretch. */
  frames: F64;
  /** The first corner of each cell of the mesh. */
  corners: I32;
  /** Four numbers a corner. Each cell has its rotated displacements, and then its stabilizing forces. */
  committed: F64;
  trial: F64;
  /** Receives the work of the stabilizing forces since the committed state. */
  work: f64;
}

/** Completes the local `vectors` with the stabilizing forces, and changes them and the `matrices` to global axes. */
export function corotate(
  batch: Batch,
  state: Corotation,
  matrices: List<Matrix>,
  stabilizations: List<Matrix>,
  vectors: List<Matrix>,
): void {
  const mark = batch.scratch.top;
  for (; batch.next < batch.count; batch.next++) {
    const index = batch.next;
    const element = batch.elements[index];
    const size = 2 * element.unknownCount;
    const work = batch.scratch.reals(3 * size);
    const frame = state.frames.from(3 * index);
    const start = 4 * state.corners[batch.indices[index]];
    const trial = state.trial.from(start);
    const forces = vectors[index].entries;
    locate(element, state.solution, frame, trial, work);
    state.work += stabilize(size, stabilizations[index], state.committed.from(start), trial, work.from(size));
    addScaled(size, 1, trial.from(size), forces);
    addTurning(element, frame[2], matrices[index], forces, work);
    rotate(element.unknownCount, frame[0], frame[1], matrices[index], forces);
    batch.scratch.top = mark;
  }
}

/**
 * Rotates into the frame the displacements, and sets `lever` to the rate at which the corners move there as the frame
 * turns. Both are measured from the first corner.
 */
@inline
function locate(element: Element, solution: F64, frame: F64, displacements: F64, lever: F64): void {
  const count = element.unknownCount;
  const cosine = frame[0];
  const sine = frame[1];
  const first = solution.from(2 * element.unknowns[0]);
  for (let i = 0; i < count; i++) {
    const own = solution.from(2 * element.unknowns[i]);
    const u = own[0] - first[0];
    const v = own[1] - first[1];
    const x = element.nodes.at(i).x - element.nodes.x + u;
    const y = element.nodes.at(i).y - element.nodes.y + v;
    displacements[i] = cosine * u + sine * v;
    displacements[count + i] = cosine * v - sine * u;
    lever[i] = cosine * y - sine * x;
    lever[count + i] = -cosine * x - sine * y;
  }
}

/**
 * The stabilizing forces accumulate, so they do not jump when yielding lowers the stabilization. The rotated
 * displacements differ from the local ones by a linear field, which it does not feel. Returns their work.
 */
@inline
function stabilize(size: i32, stabilization: Matrix, committed: F64, trial: F64, change: F64): f64 {
  for (let i = 0; i < size; i++) change[i] = trial[i] - committed[i];
  for (let i = 0; i < size; i++) trial[size + i] = committed[size + i] + dot(size, stabilization.row(i), change);
  return (dot(size, committed.from(size), change) + dot(size, trial.from(size), change)) / 2;
}

/** Adds what the turning of the frame contributes, still in the frame's axes. `work` starts with the lever. */
@inline
function addTurning(element: Element, stretch: f64, stiffness: Matrix, forces: F64, work: F64): void {
  const count = element.unknownCount;
  const size = 2 * count;
  const lever = work;
  const spin = work.from(size);
  const coupling = work.from(2 * size);
  const moment = dot(size, forces, lever);
  for (let i = 0; i < size; i++) coupling[i] = dot(size, stiffness.row(i), lever);
  let curvature = dot(size, coupling, lever);
  for (let i = 0; i < count; i++) {
    const alongX = element.operators[1].get(0, i) / stretch;
    const alongY = element.operators[2].get(0, i) / stretch;
    spin[i] = -alongY;
    spin[count + i] = alongX;
    coupling[i] -= forces[count + i] + moment * alongX;
    coupling[count + i] += forces[i] - moment * alongY;
    curvature += forces[i] * lever[count + i] - forces[count + i] * lever[i];
  }
  addScaled(size, curvature / 2, spin, coupling);
  for (let i = 0; i < size; i++) {
    addScaled(size, coupling[i], spin, stiffness.row(i));
    addScaled(size, spin[i], coupling, stiffness.row(i));
  }
  addScaled(size, moment, spin, forces);
}


@inline
function rotate(count: i32, cosine: f64, sine: f64, stiffness: Matrix, forces: F64): void {
  rotatePairs(count, cosine, sine, forces);
  rotatePairs(2 * count * count, cosine, sine, stiffness.entries);
  for (let i = 0; i < 2 * count; i++) rotatePairs(count, cosine, sine, stiffness.row(i));
}

/** `entries` has so many x components, and then as many y components. */
function rotatePairs(count: i32, cosine: f64, sine: f64, entries: F64): void {
  for (let i = 0; i < count; i++) {
    const x = entries[i];
    entries[i] = cosine * x - sine * entries[count + i];
    entries[count + i] = sine * x + cosine * entries[count + i];
  }
}
