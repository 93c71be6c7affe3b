// Draws the cells of a mesh: as paths where that is small and exact, and as an image in 3D or for many cells.
import { indices, listAt } from "../../base/lists.js";
import { faceCount, type Mesh } from "../../mesh/mesh.js";
import { boundaryFaces } from "../../mesh/topology.js";
import { categoryColor } from "./colors.js";
import { edgePath, regionsAbove } from "./contours.js";
import { element, type Figure, ink, label, mutedInk, placed, polyline, stroke, textWidth } from "./markup.js";
import { type Projection, viewAxes } from "./projection.js";
import { type Paint, rasterImage } from "./raster.js";
import type { Surface } from "./surface.js";
import { linearTicks } from "./ticks.js";

const mostContouredCells = 20_000;
const mostFilledCells = 6000;

/** What a frame of axes takes from the room for the body. */
export const frameSize = { width: 56, height: 30 };

/** The edges of the cells fade from `edgeOpacity` as they crowd. */
export function drawBody(mesh: Mesh, surface: Surface, view: Projection, paint: Paint, edgeOpacity: number): string {
  const count = surface.cells.length;
  const cellPixels = Math.sqrt((view.width * view.height) / count);
  const opacity = cellPixels < 5 ? 0 : edgeOpacity * Math.min(1, cellPixels / 14);
  if (mesh.dimension === 3 || count > ("indices" in paint ? mostFilledCells : mostContouredCells)) {
    return rasterImage(surface, view, paint, 1.2 * opacity);
  }
  const regions =
    "indices" in paint
      ? filledCells(surface, view.screen, paint.indices, paint.colors.length)
      : regionsAbove(surface.triangles, view.screen, paint.values, [-Infinity, ...paint.levels]);
  // A thin stroke of the same color closes the seams between filled cells.
  const seam = (color: string): string | undefined => ("indices" in paint ? color : undefined);
  const fills = regions.map(
    (d, i) => d && element("path", { d, fill: paint.colors[i], stroke: seam(paint.colors[i]) }),
  );
  const edges = opacity > 0 ? facePath(mesh, indices(faceCount(mesh)), view.screen) : "";
  return (
    element("g", { "stroke-width": 0.6 }, fills.join("")) +
    stroke(edges, ink, 0.6, { "stroke-opacity": opacity }) +
    stroke(outlinePath(mesh, view.screen), ink, 1)
  );
}

/** The path along faces of a 2D mesh. */
export function facePath({ faceVertices: { items } }: Mesh, faces: Int32Array, screen: Float64Array): string {
  return edgePath(
    Array.from(faces, (face) => [items[2 * face], items[2 * face + 1]]),
    screen,
  );
}

export function outlinePath(mesh: Mesh, screen: Float64Array): string {
  return facePath(mesh, boundaryFaces(mesh), screen);
}

/** Adds rulers to the drawing of a 2D body, or the directions of the axes to that of a 3D one. */
export function framed(mesh: Mesh, view: Projection, drawing: string): Figure {
  const [left, top] = [frameSize.width - 10, 4];
  const axes = mesh.dimension === 2 ? rulers(view, left) : placed(triad(), 8 - left, view.height + 4);
  return {
    width: view.width + frameSize.width,
    height: view.height + frameSize.height,
    markup: placed(drawing + axes, left, top),
  };
}

function filledCells({ polygons }: Surface, screen: Float64Array, colors: Int32Array, colorCount: number): string[] {
  const paths = new Array<string>(colorCount).fill("");
  colors.forEach((color, polygon) => {
    const corners = [...listAt(polygons, polygon)].flatMap((vertex) => [screen[3 * vertex], screen[3 * vertex + 1]]);
    paths[color] += polyline(corners, true);
  });
  return paths;
}

function rulers({ width, height, ranges: [across, up] }: Projection, room: number): string {
  const scale = width / (across[1] - across[0]);
  const longest = Math.max(...linearTicks(across, 5).map(({ text }) => textWidth(text, 11)));
  const below = linearTicks(across, Math.min(7, width / (1.5 * longest + 40)))
    .filter((_, i) => i === 0 || width > 2.5 * longest)
    .map(({ value, text }) => {
      const x = scale * (value - across[0]);
      const mark = stroke(polyline([x, height + 5, x, height + 9]), mutedInk, 0.8);
      return mark + label(text, x, height + 22, { "text-anchor": "middle" });
    });
  const beside = linearTicks(up, Math.min(7, height / 60))
    .filter((_, i) => i === 0 || height > 40)
    .map(({ value, text }) => {
      const y = scale * (up[1] - value);
      const size = Math.min(11, (11 * (room + 8)) / textWidth(text, 11));
      const mark = stroke(polyline([-9, y, -5, y]), mutedInk, 0.8);
      return mark + label(text, -12, y + 4, { "text-anchor": "end", "font-size": size });
    });
  return element("g", { "font-size": 11 }, below.join("") + beside.join(""));
}

function triad(): string {
  const [right, up] = viewAxes(3);
  return ["x", "y", "z"]
    .map((name, axis) => {
      const [x, y, color] = [right[axis], -up[axis], categoryColor([3, 2, 0][axis])];
      const reach = 24 + 8 / Math.hypot(x, y);
      const text = label(name, reach * x, reach * y + 4, { "text-anchor": "middle", fill: color });
      return stroke(polyline([0, 0, 24 * x, 24 * y]), color, 1.5) + text;
    })
    .join("");
}
