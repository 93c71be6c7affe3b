/** A kind of element. Every format lists the corners first, and all of them agree on the order up to a mirror image. */
export interface Shape {
  /** Its place in `shapeList`. */
  readonly index: number;
  readonly dimension: number;
  /** 0 if any number will do. */
  readonly corners: number;
  /** The corners of each face, or in 2D of each edge, in the order of Abaqus's S1, S2, … */
  readonly sides: readonly (readonly number[])[];
  /** VTK's cell types of this shape. The first is the linear one. */
  readonly vtkTypes: readonly number[];
  /** The number of nodes of each of Gmsh's element types of this shape: complete ones, then those with no inner nodes. */
  readonly gmshTypes: Readonly<Record<number, number>>;
}

export const endOfFace = -1;

export const shapeList: Shape[] = [];

function define(
  dimension: number,
  { corners, sides }: Pick<Shape, "corners" | "sides">,
  vtkTypes: number[],
  gmshTypes: Record<number, number> = {},
): Shape {
  const shape = { index: shapeList.length, dimension, corners, sides, vtkTypes, gmshTypes };
  shapeList.push(shape);
  return shape;
}

function ring(corners: number): { corners: number; sides: number[][] } {
  return { corners, sides: Array.from({ length: corners }, (_, k) => [k, (k + 1) % corners]) };
}

function cone(baseCorners: number): { corners: number; sides: number[][] } {
  const edges = ring(baseCorners).sides;
  return { corners: baseCorners + 1, sides: [edges.map(([a]) => a), ...edges.map(([a, b]) => [a, baseCorners, b])] };
}

function prism(baseCorners: number): { corners: number; sides: number[][] } {
  const edges = ring(baseCorners).sides;
  const walls = edges.map(([a, b]) => [a, a + baseCorners, b + baseCorners, b]);
  const top = edges.map(([a]) => a + baseCorners).reverse();
  return { corners: 2 * baseCorners, sides: [edges.map(([a]) => a), top, ...walls] };
}

// prettier-ignore
export const shapes = {
  point: define(0, { corners: 1, sides: [] }, [1], { 15: 1 }),
  line: define(1, { corners: 2, sides: [] }, [3, 21, 35, 68, 75], {
    1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11,
  }),
  triangle: define(2, ring(3), [5, 22, 34, 69, 76], {
    2: 3, 9: 6, 21: 10, 23: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
    20: 9, 22: 12, 24: 15, 52: 18, 53: 21, 54: 24, 55: 27, 56: 30,
  }),
  quadrilateral: define(2, ring(4), [9, 23, 28, 30, 70, 77], {
    3: 4, 10: 9, 36: 16, 37: 25, 38: 36, 47: 49, 48: 64, 49: 81, 50: 100, 51: 121,
    16: 8, 39: 12, 40: 16, 41: 20, 57: 24, 58: 28, 59: 32, 60: 36, 61: 40,
  }),
  polygon: define(2, ring(0), [7]),
  tetrahedron: define(3, cone(3), [10, 24, 71, 78], {
    4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 71: 84, 72: 120, 73: 165, 74: 220, 75: 286,
    137: 16, 32: 22, 33: 28,
  }),
  pyramid: define(3, cone(4), [14, 27, 37, 74, 81], {
    7: 5, 14: 14, 118: 30, 119: 55, 120: 91,
    19: 13, 125: 21, 126: 29, 127: 37,
  }),
  wedge: define(3, prism(3), [13, 26, 31, 32, 73, 80], {
    6: 6, 13: 18, 90: 40, 91: 75, 106: 126,
    18: 15, 111: 24, 112: 33, 113: 42,
  }),
  hexahedron: define(3, prism(4), [12, 25, 29, 33, 72, 79], {
    5: 8, 12: 27, 92: 64, 93: 125, 94: 216, 95: 343, 96: 512, 97: 729, 98: 1000,
    17: 20, 99: 32, 100: 44, 101: 56,
  }),
  pentagonalPrism: define(3, prism(5), [15]),
  hexagonalPrism: define(3, prism(6), [16]),
  /** Its nodes are those of each face in turn, and `endOfFace` after each. */
  polyhedron: define(3, ring(0), [42]),
};
