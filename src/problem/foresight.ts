// The size of a problem on a generated mesh, known before any cell is made.
import type { Monitor } from "../base/monitor.js";
import type { Constant } from "../expression/schema.js";
import type { Scope } from "../expression/scope.js";
import { requireRoomFor } from "../form/memory.js";
import { mostCells } from "../mesh/generate/request.js";
import { polynomialCount } from "../space/primal.js";

interface Sizes {
  physics: string;
  mesh?: { shape?: { type: string }; holes?: unknown; pattern?: string; divisions?: Constant[]; count?: Constant };
  space?: { family?: string; order?: unknown };
}

interface Size {
  cells: number;
  unknowns: number;
  entries: number;
}

/** The average cell of a large mesh: its vertices, edges and faces, and its share of those of the whole mesh. */
type Cell = [own: number[], shares: number[]];

const polygon = (sides: number): Cell => [
  [sides, sides],
  [sides / 2 - 1, sides / 2],
];
const polyhedron = (vertices: number, faces: number, cellsAtVertex: number): Cell => [
  [vertices, vertices + faces - 2, faces],
  [vertices / cellsAtVertex, vertices / cellsAtVertex + faces / 2 - 1, faces / 2],
];
const cells: Record<string, [plane: Cell, solid: Cell] | undefined> = {
  grid: [polygon(4), polyhedron(8, 6, 8)],
  triangle: [polygon(3), polyhedron(4, 4, 24)],
  tetrahedron: [polygon(3), polyhedron(4, 4, 24)],
  hexagon: [polygon(6), polyhedron(12, 8, 6)],
  nonconvex: [polygon(6), polyhedron(12, 8, 6)],
  // Short edges are collapsed, which leaves fewer sides than six.
  voronoi: [polygon(5.3), polyhedron(22, 13, 4)],
};

/** The physics whose field has at least one component for each axis. */
const solids = /elasticity|electricity|corotational|fracture/;

/** Refuses a problem whose matrix is sure not to fit. Where it cannot tell, the count of the matrix's entries will. */
export function requireRoom(problem: unknown, scope: Scope, monitor: Monitor): void {
  const size = foresee(problem as Sizes, scope);
  if (!size) return;
  // A caller's own limit is the tighter one, so its cure comes first.
  monitor.admit(size.cells, "cell");
  requireRoomFor(size.unknowns, size.entries, ["mesh"]);
}

export function foresee({ physics, mesh, space }: Sizes, scope: Scope): Size | undefined {
  const { family = "conforming", order = 1 } = space ?? {};
  if (!mesh?.shape || family !== "conforming" || typeof order !== "number") return undefined;
  const dimension = mesh.shape.type === "box" ? 3 : 2;
  const cell = cells[mesh.pattern ?? (mesh.divisions ? "grid" : "voronoi")]?.[dimension - 2];
  if (!cell) return undefined;
  const count = cellCountOf(mesh, dimension, cell, scope);
  // The generator refuses so many cells at once, and in its own words.
  if (count > mostCells.regular2D) return undefined;
  const components = solids.test(physics) ? dimension : 1;
  const { unknowns, entries } = perCell(cell, order);
  return { cells: count, unknowns: count * unknowns * components, entries: count * entries * components ** 2 };
}

/** Zero if it is not known. */
function cellCountOf(mesh: NonNullable<Sizes["mesh"]>, dimension: number, [own]: Cell, scope: Scope): number {
  const read = (value: Constant, ...path: (string | number)[]): number =>
    Math.max(0, scope.constant(value, "1", ["mesh", ...path]));
  if (mesh.count !== undefined) return read(mesh.count, "count");
  const fillsBox = !mesh.holes && (dimension === 3 || mesh.shape?.type === "rectangle");
  if (!fillsBox || mesh.divisions?.length !== dimension) return 0;
  const inStep = own[0] > dimension + 1 ? 1 : dimension === 2 ? 2 : 6;
  return mesh.divisions.reduce<number>((count, steps, axis) => count * read(steps, "divisions", axis), inStep);
}

/** Two unknowns are coupled if a cell holds both. Inclusion and exclusion count the pairs that cells share. */
function perCell([own, shares]: Cell, order: number): Size {
  const dimension = own.length;
  const interior = [1, order - 1, polynomialCount(2, order - 2), polynomialCount(3, order - 2)];
  const total = (counts: number[]): number => counts.reduce((sum, count, kind) => sum + count * interior[kind], 0);
  const sides = (2 * own[1]) / own[2];
  const closures = [[1], [2, 1], ...(dimension === 3 ? [[sides, sides, 1]] : []), [...own, 1]].map(total);
  const entries = [...shares, 1].reduce(
    (sum, share, kind) => sum + (-1) ** (dimension - kind) * share * closures[kind] ** 2,
    0,
  );
  return { cells: 1, unknowns: total([...shares, 1]), entries };
}
