// A mesh with its groups in color.
import { cellCount, faceCount, type Group, type Mesh } from "../../mesh/mesh.js";
import { drawBody, facePath, framed, frameSize } from "./body.js";
import { categoryColor, mix } from "./colors.js";
import { legend, type LegendEntry, pageWidth } from "./layout.js";
import { element, type Figure, stroke } from "./markup.js";
import { fitProjection } from "./projection.js";
import { atNodes, type Surface, surfaceOf } from "./surface.js";

interface Marked extends LegendEntry {
  members: Int32Array;
}

const plainCell = "#eef2f7";
const mostDots = 400;

export function meshFigures(mesh: Mesh): Figure[] {
  const surface = surfaceOf(mesh);
  const nodes = atNodes(surface, mesh.coordinates, mesh.dimension);
  const view = fitProjection(mesh.dimension, [nodes], pageWidth - frameSize.width, 680);
  const { cells, faces, vertices } = markGroups(mesh);
  // In 3D the faces would hide the cells, so they are shown only where the cells are all alike.
  const onFaces = surface.faces && cells.length < 2 && faces.length > 0 ? surface.faces : undefined;
  const areas = (onFaces ? faces : cells).map(pale);
  const indices = colorIndices(areas, onFaces ?? surface.cells, onFaces ? faceCount(mesh) : cellCount(mesh));
  const colors = [plainCell, ...areas.map(({ color }) => color)];
  const [lines, dots] = mesh.dimension === 2 ? [faces, vertices] : [[], []];
  const drawing = [
    drawBody(mesh, surface, view, { colors, indices }, 0.6),
    ...lines.map(({ members, color }) => stroke(facePath(mesh, members, view.screen), color, 3)),
    ...dots.map((group) => drawDots(group, view.screen)),
  ];
  const figure = framed(mesh, view, drawing.join(""));
  return [figure, legend([...areas, ...lines, ...dots], Math.max(figure.width, 420))];
}

/** Each group by its members of the highest dimension. */
function markGroups(mesh: Mesh): Record<keyof Group, Marked[]> {
  const marked: Record<keyof Group, Marked[]> = { cells: [], faces: [], vertices: [] };
  const shapes = { cells: "area", faces: "line", vertices: "point" } as const;
  [...mesh.groups].forEach(([name, group], index) => {
    const kind = (["cells", "faces", "vertices"] as const).find((key) => group[key].length > 0);
    if (kind) marked[kind].push({ name, members: group[kind], color: categoryColor(index), shape: shapes[kind] });
  });
  return marked;
}

function pale(group: Marked): Marked {
  return { ...group, color: mix(group.color, "#ffffff", 0.55), shape: "area" };
}

/** Where groups overlap, the smaller one shows. */
function colorIndices(groups: Marked[], owners: Surface["cells"], ownerCount: number): Int32Array {
  const colors = new Int32Array(ownerCount);
  const bySize = [...groups.entries()].sort(([, a], [, b]) => b.members.length - a.members.length);
  for (const [index, { members }] of bySize) for (const member of members) colors[member] = index + 1;
  return owners.map((owner) => colors[owner]);
}

function drawDots({ members, color }: Marked, screen: Float64Array): string {
  const stride = Math.ceil(members.length / mostDots);
  const dots = [...members.filter((_, i) => i % stride === 0)].map((vertex) =>
    element("circle", { cx: screen[3 * vertex], cy: screen[3 * vertex + 1], r: members.length > 20 ? 2.5 : 4.5 }),
  );
  return element("g", { fill: color, stroke: "#fff" }, dots.join(""));
}
