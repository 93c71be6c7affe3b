// The layout of a primal space: values at vertices, then values on edges, moments on faces and moments in cells.
import { F64, I32 } from "../arrays";
import { exists, List, Stack } from "../stack";
import { IndexLists, MeshView } from "./mesh";
import { SimplexRule } from "./quadrature";


@unmanaged
export class PrimalSpace {
  mesh: MeshView;
  /** The highest, if the cells have their own. */
  order: i32;
  cellOrders: I32;
  /** For each cell, the degree of a gradient that needs no stabilization, or −1. May be absent. */
  gradientDegrees: I32;
  /** Whether there are values at the vertices. If not, faces have moments alone. */
  continuous: i32;
  /** Whether a least-squares fit to the nodes stands for Π∇. */
  leastSquares: i32;
  /** Whether, without a cell mean, the mean over the boundary fixes the constant, in place of that over the nodes. */
  boundaryMean: i32;
  closedForm: i32;
  /** The first unknown of each edge, face and cell, and one entry more. Absent where that kind has no unknowns. */
  edgeStarts: I32;
  faceStarts: I32;
  cellStarts: I32;
  cellUnknowns: IndexLists;
  /** Whether moments are taken against scaled monomials, in place of orthonormal polynomials. */
  monomialMoments: i32;
  /** Whether the remainder holds moments against scaled monomials, whatever the unknowns are. */
  monomialRemainder: i32;
  /** Entry 3 p + d − 1 is exact to degree 2 p on a simplex of dimension d. */
  simplexRules: List<SimplexRule>;
  /** Entry k holds the places in (0, 1) of the k − 1 inner nodes of an edge of order k. */
  edgeNodes: List<F64>;


  @inline
  orderOf(cell: i32): i32 {
    return this.cellOrders.given ? this.cellOrders[cell] : this.order;
  }


  @inline
  gradientDegreeOf(cell: i32): i32 {
    return this.gradientDegrees.given ? this.gradientDegrees[cell] : -1;
  }


  @inline
  productRule(dimension: i32, degree: i32): SimplexRule {
    return this.simplexRules[3 * degree + dimension - 1];
  }

  /** The inner nodes of an edge run from its lower vertex to its higher one, as a segment does. */
  unknownsOfEdge(stack: Stack, edge: i32, from: i32, to: i32): I32 {
    const unknowns = stack.integers(2 + countOn(this.edgeStarts, edge));
    unknowns[0] = min(from, to);
    unknowns[1] = max(from, to);
    append(unknowns, 2, this.edgeStarts, edge);
    return unknowns;
  }

  /** Writes the unknowns of a face other than a conforming edge, if there is a target, and returns their number. */
  listFace(face: i32, target: I32): i32 {
    let count = this.continuous ? appendVertices(target, this.mesh.faceVertices, face) : 0;
    for (let i = 0, sides = exists(this.edgeStarts) ? count : 0; i < sides; i++) {
      count = append(target, count, this.edgeStarts, this.mesh.faceEdges.at(face)[i]);
    }
    return append(target, count, this.faceStarts, face);
  }

  /** Writes the unknowns of a cell, and returns their number. */
  listCell(cell: i32, target: I32): i32 {
    const mesh = this.mesh;
    const faces = mesh.cellFaces.at(cell);
    const faceCount = mesh.cellFaces.lengthAt(cell);
    let count = this.continuous ? appendVertices(target, mesh.cellVertices, cell) : 0;
    for (let i = 0; i < faceCount; i++) {
      if (mesh.dimension == 2) count = append(target, count, this.edgeStarts, faces[i]);
      else if (exists(this.edgeStarts)) count = this.appendNewEdges(target, count, faces[i]);
    }
    for (let i = 0; i < faceCount; i++) count = append(target, count, this.faceStarts, faces[i]);
    return append(target, count, this.cellStarts, cell);
  }

  private appendNewEdges(target: I32, count: i32, face: i32): i32 {
    for (let i = 0; i < this.mesh.faceEdges.lengthAt(face); i++) {
      const edge = this.mesh.faceEdges.at(face)[i];
      let seen = false;
      for (let place = 0; place < count && !seen; place++) seen = target[place] == this.edgeStarts[edge];
      if (!seen) count = append(target, count, this.edgeStarts, edge);
    }
    return count;
  }
}

/** Fills `space.cellUnknowns` for a range of cells, which must follow the ranges already done. */
export function listCellUnknowns(space: PrimalSpace, first: i32, end: i32): void {
  const lists = space.cellUnknowns;
  for (let cell = first; cell < end; cell++) {
    lists.offsets[cell + 1] = lists.offsets[cell] + space.listCell(cell, lists.at(cell));
  }
}

/** How many unknowns one edge, face or cell has of its own. */
@inline
export function countOn(starts: I32, index: i32): i32 {
  return starts.given ? starts[index + 1] - starts[index] : 0;
}

function append(target: I32, count: i32, starts: I32, index: i32): i32 {
  const own = countOn(starts, index);
  for (let i = 0; i < own && target.given; i++) target[count + i] = starts[index] + i;
  return count + own;
}

function appendVertices(target: I32, lists: IndexLists, index: i32): i32 {
  const count = lists.lengthAt(index);
  for (let i = 0; i < count && target.given; i++) target[i] = lists.at(index)[i];
  return count;
}
