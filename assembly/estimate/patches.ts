// Polynomial-preserving recovery (Guo, Xie and Zhao, 2019): the gradient, at a vertex, of the quadratic that best fits
// the values at the vertices around it.
import { F64, I32 } from "../arrays";
import { IndexLists, MeshView } from "../cell/mesh";
import { clear } from "../dense/vector";

/** In the order x, y, x², xy, y², 1. The leading ones alone give the fits that pass through the vertex's own value. */
const monomials = 6;
/** Samples close to a conic would magnify errors, so a patch grows until its least pivot is sound. */
const soundPivot = 0.03;
const mostLayers = 4;
/** A thin, slanted patch never gets there, and makes do with this. */
const leastPivot = 1e-6;


@unmanaged
export class Patches {
  mesh: MeshView;
  vertexCells: IndexLists;
  /** A patch stays among the cells whose entry in `regions` is `region`. */
  regions: I32;
  region: i32;
  /** Whether the fit passes through the vertex's own value. */
  anchored: i32;
  components: i32;
  values: F64;
  /** For each vertex and component, the two derivatives. */
  gradients: F64;
  /** How many vertices had no patch that determines a quadratic. */
  linearCount: i32;

  /** The patch at hand: its members are listed, and bear its stamp. */
  stamp: i32;
  cells: I32;
  cellCount: i32;
  cellStamps: I32;
  samples: I32;
  sampleCount: i32;
  sampleStamps: I32;
  /** Seven rows of 6 + `components` entries: the triangular factor with its right-hand sides, and one row to work in. */
  factor: F64;
  width: f64;
  height: f64;

  add(cell: i32): void {
    if (cell < 0 || this.cellStamps[cell] == this.stamp || this.regions[cell] != this.region) return;
    this.cellStamps[cell] = this.stamp;
    this.cells[this.cellCount++] = cell;
    const vertices = this.mesh.cellVertices.at(cell);
    for (let i = 0, count = this.mesh.cellVertices.lengthAt(cell); i < count; i++) {
      if (this.sampleStamps[vertices[i]] == this.stamp) continue;
      this.sampleStamps[vertices[i]] = this.stamp;
      this.samples[this.sampleCount++] = vertices[i];
    }
  }

  start(vertex: i32): void {
    this.stamp++;
    this.cellCount = 0;
    this.sampleCount = 0;
    for (let i = 0; i < this.vertexCells.lengthAt(vertex); i++) this.add(this.vertexCells.at(vertex)[i]);
  }

  /** Adds the cells that share an edge with the patch, and tells whether there were any. */
  grow(): bool {
    const count = this.cellCount;
    for (let i = 0; i < count; i++) {
      const cell = this.cells[i];
      for (let side = 0; side < this.mesh.cellFaces.lengthAt(cell); side++) this.add(this.neighbor(cell, side));
    }
    return this.cellCount > count;
  }

  /** Whether the first layer goes all around its vertex. */
  surrounds(vertex: i32): bool {
    for (let i = 0; i < this.cellCount; i++) {
      const vertices = this.mesh.cellVertices.at(this.cells[i]);
      let side = 0;
      while (vertices[side] != vertex) side++;
      const next = this.neighbor(this.cells[i], side);
      if (next < 0 || this.regions[next] != this.region) return false;
    }
    return true;
  }


  @inline
  neighbor(cell: i32, side: i32): i32 {
    const both = this.mesh.faceCells.from(2 * this.mesh.cellFaces.at(cell)[side]);
    return both[0] + both[1] - cell;
  }
}

/** Writes the recovered gradients at some vertices of the region. */
export function fitPatches(patches: Patches, vertices: I32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const vertex = vertices[index];
    patches.start(vertex);
    if (patches.cellCount == 0) continue;
    // One layer on the boundary can have six samples that lie close to a conic.
    if (!patches.surrounds(vertex)) patches.grow();
    let pivot = factorPatch(patches, vertex);
    for (let layers = 1; pivot < soundPivot && layers < mostLayers && patches.grow(); layers++) {
      pivot = factorPatch(patches, vertex);
    }
    const determined = pivot > leastPivot;
    if (!determined) {
      patches.linearCount++;
      patches.start(vertex);
      factorPatch(patches, vertex);
    }
    solvePatch(patches, vertex, determined ? monomials - patches.anchored : 2);
  }
}

/** QR by Givens rotations, a sample at a time. It returns the least pivot, on a scale where 1 is the most. */
function factorPatch(patches: Patches, vertex: i32): f64 {
  const coordinates = patches.mesh.coordinates;
  const components = patches.components;
  const length = monomials + components;
  patches.width = 0;
  patches.height = 0;
  for (let i = 0; i < patches.sampleCount; i++) {
    const sample = patches.samples[i];
    patches.width = max(patches.width, abs(coordinates[2 * sample] - coordinates[2 * vertex]));
    patches.height = max(patches.height, abs(coordinates[2 * sample + 1] - coordinates[2 * vertex + 1]));
  }
  clear(monomials * length, patches.factor);
  const row = patches.factor.from(monomials * length);
  for (let i = 0; i < patches.sampleCount; i++) {
    const sample = patches.samples[i];
    const x = (coordinates[2 * sample] - coordinates[2 * vertex]) / patches.width;
    const y = (coordinates[2 * sample + 1] - coordinates[2 * vertex + 1]) / patches.height;
    row[0] = x;
    row[1] = y;
    row[2] = x * x;
    row[3] = x * y;
    row[4] = y * y;
    row[5] = 1;
    for (let k = 0; k < components; k++) {
      row[monomials + k] = patches.values[sample * components + k] - patches.values[vertex * components + k];
    }
    for (let pivot = 0; pivot < monomials; pivot++) {
      rotate(patches.factor.from(pivot * length + pivot), row.from(pivot), length - pivot);
    }
  }
  let least = Infinity;
  for (let pivot = 0; pivot < monomials; pivot++) least = min(least, patches.factor[pivot * length + pivot]);
  return least / sqrt(<f64>patches.sampleCount);
}

/** Rotates two rows so that the second starts with zero. */
@inline
function rotate(kept: F64, row: F64, length: i32): void {
  const size = sqrt(kept[0] * kept[0] + row[0] * row[0]);
  if (size == 0 || row[0] == 0) return;
  const cosine = kept[0] / size;
  const sine = row[0] / size;
  kept[0] = size;
  for (let k = 1; k < length; k++) {
    const upper = kept[k];
    kept[k] = cosine * upper + sine * row[k];
    row[k] = cosine * row[k] - sine * upper;
  }
}

function solvePatch(patches: Patches, vertex: i32, size: i32): void {
  const length = monomials + patches.components;
  const solution = patches.factor.from(monomials * length);
  for (let component = 0; component < patches.components; component++) {
    for (let i = size - 1; i >= 0; i--) {
      const row = patches.factor.from(i * length);
      let rest = row[monomials + component];
      for (let j = i + 1; j < size; j++) rest -= row[j] * solution[j];
      solution[i] = rest / row[i];
    }
    const gradient = patches.gradients.from(2 * (vertex * patches.components + component));
    gradient[0] = solution[0] / patches.width;
    gradient[1] = solution[1] / patches.height;
  }
}
