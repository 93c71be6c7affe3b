import { shapes, type Shape } from "../shapes.js";

export interface ElementType {
  readonly shape: Shape;
  readonly leastNodes: number;
  readonly mostNodes: number;
}

// A name is a family, the number of nodes, and letters for the formulation, which change nothing in the mesh.
const solid = /^(?:(?:C|DC|DCC|AC|EC|FC|EMC|QEC|Q|F|COH|GK)3D|SC|CSS)(\d+)/;
const sheet = /^(?:CPS|CPEG?|CG?AX|(?:DCC?|AC|COH|EMC)(?:2D|AX)|WARP2D|(?:M|SFM|R)3D|STRI|D?S)(\d)/;
const truss = /^(?:(?:T|R|RB)[23]D|DCC?1D|AC1D|RAX)([23])/;
/** These are named by the order of their interpolation; the cubic ones have two nodes. */
const beam = /^(?:(?:B|PIPE|ELBOW)[23]|D?SAX|MG?AX)([123])/;

/** Springs, masses, connectors, gaps, couplings, networks, infinite elements and a user's own have no shape that could be a cell. */
const shapeless = /^(?:D$|MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN|JOINT|D?GAP|DCOUP|ITS|ITT|A?CIN|ASI|PC3D|V?U\w*\d$)/;

const solids = new Map([
  [shapes.tetrahedron, [4, 10]],
  [shapes.pyramid, [5, 13]],
  [shapes.wedge, [6, 15]],
  [shapes.hexahedron, [8, 20, 27]],
]);
const sheets = new Map([
  [shapes.triangle, [3, 6]],
  [shapes.quadrilateral, [4, 8, 9]],
]);

export function isShapeless(name: string): boolean {
  return shapeless.test(name);
}

/** What an element type, in capitals, means for the mesh. */
export function elementType(name: string): ElementType | undefined {
  const order = beam.exec(name)?.[1];
  const lineNodes = order ? (order === "2" ? 3 : 2) : Number(truss.exec(name)?.[1]);
  if (lineNodes) return { shape: shapes.line, leastNodes: lineNodes, mostNodes: lineNodes };
  const count = Number((solid.exec(name) ?? sheet.exec(name))?.[1]);
  for (const [shape, counts] of solid.test(name) ? solids : sheets) {
    if (!counts.includes(count)) continue;
    // Two types may leave out nodes in the middles of faces.
    return { shape, leastNodes: count === 27 ? 21 : count, mostNodes: name.startsWith("C3D15V") ? 18 : count };
  }
  return undefined;
}
