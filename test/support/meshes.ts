// The meshes on which the published and prototype values were computed, written out independently of the generators.

/** Inline polygons from loops of points. Points that coincide become one vertex. */
export function polygons(loops) {
  const numbers = new Map();
  const vertices = [];
  const numberOf = (point) => {
    const key = point.map((value) => Math.round(value * 1e11)).join();
    if (!numbers.has(key)) numbers.set(key, vertices.push(point) - 1);
    return numbers.get(key);
  };
  return { cells: loops.map((loop) => loop.map(numberOf)), vertices };
}

/** The unit square in n × n squares, each filled with the loops that `tile(i, j)` gives in its own coordinates. */
export function tiled(n, tile) {
  const loops = [];
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++)
      loops.push(...tile(i, j).map((loop) => loop.map(([x, y]) => [(i + x) / n, (j + y) / n])));
  }
  return polygons(loops);
}

/** Points from a flat list of coordinates. */
export const points = (...flat) => Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2));

export const squares = (n) => tiled(n, () => [points(0, 0, 1, 0, 1, 1, 0, 1)]);

/** Each square cut by its rising diagonal. */
export const triangles = (n) => tiled(n, () => [points(0, 0, 1, 0, 1, 1), points(0, 0, 1, 1, 0, 1)]);

/** Hexagons, non-convex above the first row: the midpoints of inner horizontal edges are raised by a quarter. */
export const chevrons = (n) =>
  tiled(n, (_, j) => [points(0, 0, 0.5, j > 0 ? 0.25 : 0, 1, 0, 1, 1, 0.5, j < n - 1 ? 1.25 : 1, 0, 1)]);

/** Each square cut by a zigzag into two hexagons that are not star-shaped about their centroids. */
export const zigzags = (n) =>
  tiled(n, () => [
    points(0, 0, 1, 0, 1, 0.5, 2 / 3, 0.25, 1 / 3, 0.75, 0, 0.5),
    points(0, 0.5, 1 / 3, 0.75, 2 / 3, 0.25, 1, 0.5, 1, 1, 0, 1),
  ]);

/** One cell shaped like a U, which is not star-shaped about any point. */
export const uCell = polygons([points(0, 0, 3, 0, 3, 2, 2, 2, 2, 1, 1, 1, 1, 2, 0, 2)]);

/** (−1, 1)² without the quadrant x > 0, y < 0, in squares of side 1/n. */
export const lShape = (n) =>
  moved(
    tiled(2 * n, (i, j) => (i >= n && j < n ? [] : [points(0, 0, 1, 0, 1, 1, 0, 1)])),
    ([x, y]) => [2 * x - 1, 2 * y - 1],
  );

export const moved = (mesh, move) => ({ ...mesh, vertices: mesh.vertices.map(move) });

export const scaled = (mesh, factor) => moved(mesh, (point) => point.map((value) => factor * value));

/** Prisms on a 2D mesh, in equal layers from z = 0 to z = 1. */
export function prisms({ vertices, cells }, layers) {
  const levels = Array.from({ length: layers + 1 }, (_, level) => level);
  const at = (level) => (vertex) => level * vertices.length + vertex;
  const prism = (low, high) => (loop) => [
    loop.map(low).reverse(),
    loop.map(high),
    ...loop.map((a, i) => [low(a), low(loop[(i + 1) % loop.length]), high(loop[(i + 1) % loop.length]), high(a)]),
  ];
  return {
    vertices: levels.flatMap((level) => vertices.map(([x, y]) => [x, y, level / layers])),
    cells: levels.slice(1).flatMap((level) => cells.map(prism(at(level - 1), at(level)))),
  };
}

/** Voronoi cells of a staggered lattice of seeds on the unit square. */
export const hexagons = (n) => ({ shape: { type: "rectangle" }, pattern: "hexagon", divisions: [n, n] });

/** Squares in which every vertex with two odd indices is moved by 0.6 of a side along the diagonal. */
export const rhombi = (n) =>
  moved(squares(n), ([x, y]) => (Math.round(n * x) % 2 && Math.round(n * y) % 2 ? [x + 0.6 / n, y + 0.6 / n] : [x, y]));

export const regularPolygon = (count) =>
  polygons([
    Array.from({ length: count }, (_, i) => [Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count)]),
  ]);

export const cubes = (n) => prisms(squares(n), n);
