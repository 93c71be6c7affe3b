import { indices as allIndices, type Lists } from "../base/lists.js";
import type { Arena } from "../kernel/arena.js";
import { Stack } from "../kernel/stack.js";
import { cellCount, type Mesh } from "../mesh/mesh.js";
import { Batch, type Stacks } from "./batch.js";
import { Points, type GivenPoints, type Placement } from "./points.js";
import type { Projection, Space } from "./space.js";
import { simplexRuleView } from "./views.js";

export interface DomainOptions extends Projection {
  /**
   * Where the points go. A number asks for quadrature that is exact to that degree, and 0 for the centroids alone.
   * The default, `data`, suits the space's order. A function gets each batch and its place in the domain.
   */
  points?: number | "data" | "vertices" | ((indices: Int32Array, start: number) => GivenPoints);
}

/** Some cells or faces of a space, with points on them, visited a batch at a time. */
export interface Domain {
  /** How many cells or faces it has. */
  readonly size: number;
  forEach(arena: Arena, visit: (at: Points) => void): void;
  /** The same domain with its elements and points built once, for analyses that visit it at every step. */
  keep(arena: Arena): Domain;
}

type Stretch = [start: number, end: number];
type Placer = (indices: Int32Array, start: number) => Placement;

/**
 * From this many cells on, data is sampled two degrees lower, and at order 1 at only d + 1 points a cell. The error of
 * that is still far below the element's own.
 */
const manyCells = 10_000;

/** The least degree of quadrature for shape functions that are no polynomials. */
export const explicitDegree = 8;

/** Some cells, or all of them. */
export function onCells(space: Space, cells?: Int32Array, options: DomainOptions = {}): Domain {
  return new Part(space, "cells", cells ?? allIndices(cellCount(space.mesh)), options);
}

export function onFaces(space: Space, faces: Int32Array, options: DomainOptions = {}): Domain {
  return new Part(space, "faces", faces, options);
}

/** A domain that builds its elements afresh at each visit, and so holds the memory of one batch at most. */
class Part implements Domain {
  readonly size: number;

  constructor(
    private readonly space: Space,
    private readonly kind: Batch["kind"],
    private readonly indices: Int32Array,
    private readonly options: DomainOptions,
  ) {
    this.size = indices.length;
  }

  forEach(arena: Arena, visit: (at: Points) => void): void {
    if (this.size === 0) return;
    arena.scoped((scratch) => {
      const stacks = { store: new Stack(scratch), scratch: new Stack(scratch) };
      const place = this.placer(scratch);
      for (const stretch of this.stretches()) {
        scratch.scoped((batchArena) => visit(this.pointsOn(batchArena, stacks, stretch, place)));
        stacks.store.clear();
        stacks.scratch.clear();
      }
    });
  }

  keep(arena: Arena): Domain {
    const stacks = { store: new Stack(arena), scratch: new Stack(arena) };
    const place = this.placer(arena);
    const batches = [...this.stretches()].map((stretch) => this.pointsOn(arena, stacks, stretch, place));
    const forEach: Domain["forEach"] = (_, visit) => {
      for (const at of batches) {
        stacks.scratch.clear();
        visit(at);
      }
    };
    const kept: Domain = { size: this.size, forEach, keep: () => kept };
    return kept;
  }

  private pointsOn(arena: Arena, stacks: Stacks, [start, end]: Stretch, place: Placer): Points {
    const indices = this.indices.subarray(start, end);
    return new Points(new Batch(arena, stacks, this.space, this.kind, indices, this.options), place(indices, start));
  }

  /** Batches small enough to stay in the cache: an element's matrices grow as the square of its unknowns. */
  private *stretches(): Generator<Stretch> {
    const { mesh, cellUnknowns } = this.space;
    const meanUnknowns = cellUnknowns.items.length / cellCount(mesh);
    const length = Math.max(1, Math.min(2048, Math.floor(2 ** 15 / (meanUnknowns ** 2 * (mesh.dimension - 1) ** 2))));
    for (let start = 0; start < this.size; start += length) yield [start, start + length];
  }

  private placer(arena: Arena): Placer {
    const { points = "data" } = this.options;
    const { mesh, order, degree: highest } = this.space;
    if (typeof points === "function") return points;
    if (points === "vertices") {
      return (indices) => verticesOf(mesh, this.kind === "cells" ? mesh.cellVertices : mesh.faceVertices, indices);
    }
    const least = this.space.explicit && this.options.value === "pointwise" && points !== 0 ? explicitDegree : 0;
    const isFine = this.kind === "cells" && cellCount(mesh) >= manyCells;
    const fewest = least === 0 && points === "data" && isFine && highest === 1;
    const degree = Math.max(least, points === "data" ? 2 * Math.max(isFine ? order : order + 1, highest) : points);
    const dimension = this.kind === "cells" ? mesh.dimension : mesh.dimension - 1;
    const placement: Placement = { simplex: degree > 0 ? simplexRuleView(arena, dimension, degree) : 0, fewest };
    return () => placement;
  }
}

function verticesOf({ coordinates, dimension }: Mesh, lists: Lists, indices: Int32Array): GivenPoints {
  const offsets = new Int32Array(indices.length + 1);
  indices.forEach((index, i) => (offsets[i + 1] = offsets[i] + lists.offsets[index + 1] - lists.offsets[index]));
  const count = offsets[indices.length];
  const vertices = new Int32Array(count);
  const table = new Float64Array(4 * count).fill(1, 3 * count);
  indices.forEach((index, i) => {
    for (let point = offsets[i], k = lists.offsets[index]; point < offsets[i + 1]; point++, k++) {
      vertices[point] = lists.items[k];
      for (let axis = 0; axis < dimension; axis++)
        table[axis * count + point] = coordinates[dimension * vertices[point] + axis];
    }
  });
  return { offsets, table, vertices };
}
