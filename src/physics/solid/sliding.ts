// Supports that hold the normal displacement. Where the faces stand for a curved wall, each node has one normal: to hold
// it against every face that meets there would clamp it.
import { listAt } from "../../base/lists.js";
import type { Constraints } from "../../form/constraints.js";
import type { Arena } from "../../kernel/arena.js";
import { faceNormal } from "../../mesh/geometry.js";
import { vertexAt, type Mesh } from "../../mesh/mesh.js";
import { onFaces } from "../../space/domain.js";
import { axesOf, pointOf, type Space } from "../../space/space.js";

type Vector = readonly number[];

/** Faces that meet at more than this angle form a corner. */
const cornerAngle = (35 * Math.PI) / 180;
/** A normal with less than this left, beside the directions that are held already, is one of them. */
const leastNew = 0.1;
const roundOff = 1e-12;

/** Ties the normal displacement on some faces, and returns for each the components in which it can push. */
export function addSliding(
  arena: Arena,
  { space, components }: { space: Space; components: number },
  faces: Int32Array,
  constraints: Constraints,
): Map<number, boolean[]> {
  const walls = new Walls(space.mesh, faces);
  const normals = new Map<number, Vector[]>();
  const pushes = new Map<number, boolean[]>();
  onFaces(space, faces).forEach(arena, ({ batch }) => {
    const lists = batch.unknowns();
    batch.indices.forEach((face, index) => {
      const own = Array.from(listAt(lists, index), (unknown) => {
        const normal = unknown < space.nodeCount ? walls.atNode(face, pointOf(space, unknown)) : walls.ofFace(face);
        if (!normals.get(unknown)?.push(normal)) normals.set(unknown, [normal]);
        return normal;
      });
      pushes.set(
        face,
        axesOf(space.mesh).map((axis) => own.some((normal) => Math.abs(normal[axis]) > roundOff)),
      );
    });
  });
  for (const [unknown, some] of normals) tieAlong(constraints, unknown * components, some);
  return pushes;
}

/** The smooth walls that some faces approximate. */
class Walls {
  private readonly faces = new Map<number, { normal: Vector; measure: number }>();
  private readonly around = new Map<number, number[]>();

  constructor(
    private readonly mesh: Mesh,
    faces: Int32Array,
  ) {
    for (const face of faces) {
      const normal = new Float64Array(mesh.dimension);
      const measure = faceNormal(mesh, face, normal);
      this.faces.set(face, { normal: [...normal], measure });
      for (const vertex of listAt(mesh.faceVertices, face)) {
        if (!this.around.get(vertex)?.push(face)) this.around.set(vertex, [face]);
      }
    }
  }

  ofFace(face: number): Vector {
    return this.faces.get(face)?.normal ?? [];
  }

  /** Between the normals at the ends of the side on which the node lies. */
  atNode(face: number, point: Float64Array): Vector {
    const loop = [...listAt(this.mesh.faceVertices, face)];
    const distance = (vertex: number, to: Float64Array): number =>
      Math.hypot(...vertexAt(this.mesh, vertex).map((x, axis) => x - to[axis]));
    const sides = loop.map((from, i) => {
      const to = loop[(i + 1) % loop.length];
      const [before, after] = [distance(from, point), distance(to, point)];
      return { from, to, before, after, detour: before + after - distance(from, vertexAt(this.mesh, to)) };
    });
    const { from, to, before, after } = sides.reduce((best, side) => (side.detour < best.detour ? side : best));
    return direction([this.atVertex(face, from), this.atVertex(face, to)], [after, before]);
  }

  /** Weights inverse to the sizes of the faces give the true normal of a circle (Max, 1999). */
  private atVertex(face: number, vertex: number): Vector {
    const isSmooth = (a: number, b: number): boolean => dot(this.ofFace(a), this.ofFace(b)) > Math.cos(cornerAngle);
    const wall = new Set([face]);
    for (const known of wall) this.around.get(vertex)?.forEach((other) => isSmooth(known, other) && wall.add(other));
    return direction(
      Array.from(wall, (member) => this.ofFace(member)),
      Array.from(wall, (member) => 1 / (this.faces.get(member)?.measure ?? 1)),
    );
  }
}

/** Makes the vector that starts at unknown `first` perpendicular to each normal, by elimination with pivoting. */
function tieAlong(constraints: Constraints, first: number, normals: readonly Vector[]): void {
  const solved: { pivot: number; row: Vector }[] = [];
  for (const normal of normals) {
    const rest = solved.reduce((left, { pivot, row }) => left.map((x, axis) => x - left[pivot] * row[axis]), normal);
    const sizes = rest.map((x, axis) => (constraints.ties.has(first + axis) ? 0 : Math.abs(x)));
    if (Math.max(...sizes) < leastNew) continue;
    const pivot = sizes.indexOf(Math.max(...sizes));
    const row = rest.map((x) => x / rest[pivot]);
    solved.push({ pivot, row });
    constraints.tie(
      first + pivot,
      row.flatMap((x, axis) => (axis === pivot || Math.abs(x) < roundOff ? [] : [[first + axis, -x] as const])),
    );
  }
}

function direction(vectors: readonly Vector[], weights: Vector): Vector {
  const total = vectors[0].map((_, axis) => vectors.reduce((sum, vector, i) => sum + weights[i] * vector[axis], 0));
  return total.map((x) => x / Math.hypot(...total));
}

function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, x, axis) => sum + x * b[axis], 0);
}
