// Draws a surface pixel by pixel: a depth buffer hides what lies behind, and the size does not grow with the mesh.
import { vectorArea } from "../../mesh/loops.js";
import { bandOf, channelsOf } from "./colors.js";
import { element } from "./markup.js";
import { pngDataUrl } from "./png.js";
import type { Projection } from "./projection.js";
import type { Surface } from "./surface.js";

/** Colors by bands of a value at the nodes, or by an index for each polygon. */
export type Paint = { colors: string[] } & ({ values: Float64Array; levels: number[] } | { indices: Int32Array });

/** For each pixel, the polygon that is seen there (−1 for none) and the index of its color. */
interface Coverage {
  columns: number;
  polygons: Int32Array;
  colors: Int32Array;
}

/** Towards the light, on the screen's axes: right, down, and towards the viewer. */
const light = [-0.3, -0.62, 0.72];
const outlineShade = 0.3;

/** `edgeOpacity` darkens the borders between cells. */
export function rasterImage(surface: Surface, projection: Projection, paint: Paint, edgeOpacity: number): string {
  const { width, height } = projection;
  const density = "indices" in paint && surface.cells.length > width * height * 0.1 ? 1 : 2;
  const [columns, rows] = [Math.ceil(density * width) + 2, Math.ceil(density * height) + 2];
  const onPixels = projection.screen.map((value) => density * value + 1);
  const coverage = cover(surface, onPixels, paint, columns, rows);
  const pixels = shade(surface, coverage, paint.colors, lighting(surface, projection.screen), edgeOpacity);
  const frame = { x: -1 / density, y: -1 / density, width: columns / density, height: rows / density };
  return element("image", { ...frame, href: pngDataUrl(pixels, columns, rows) });
}

function cover(
  { triangles, owners }: Surface,
  at: Float64Array,
  paint: Paint,
  columns: number,
  rows: number,
): Coverage {
  const polygons = new Int32Array(columns * rows).fill(-1);
  const colors = new Int32Array(columns * rows);
  const depths = new Float32Array(columns * rows).fill(-Infinity);
  for (let triangle = 0; triangle < owners.length; triangle++) {
    const [a, b, c] = [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
    const [ax, ay, bx, by, cx, cy] = [at[3 * a], at[3 * a + 1], at[3 * b], at[3 * b + 1], at[3 * c], at[3 * c + 1]];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (area === 0) continue;
    for (let row = Math.ceil(Math.min(ay, by, cy) - 0.5); row + 0.5 <= Math.max(ay, by, cy); row++) {
      for (let column = Math.ceil(Math.min(ax, bx, cx) - 0.5); column + 0.5 <= Math.max(ax, bx, cx); column++) {
        const ofB = ((column + 0.5 - ax) * (cy - ay) - (cx - ax) * (row + 0.5 - ay)) / area;
        const ofC = ((bx - ax) * (row + 0.5 - ay) - (column + 0.5 - ax) * (by - ay)) / area;
        const ofA = 1 - ofB - ofC;
        if (Math.min(ofA, ofB, ofC) < -1e-9) continue;
        const pixel = row * columns + column;
        const depth = ofA * at[3 * a + 2] + ofB * at[3 * b + 2] + ofC * at[3 * c + 2];
        if (depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        polygons[pixel] = owners[triangle];
        colors[pixel] =
          "indices" in paint
            ? paint.indices[owners[triangle]]
            : bandOf(paint.levels, ofA * paint.values[a] + ofB * paint.values[b] + ofC * paint.values[c]);
      }
    }
  }
  return { columns, polygons, colors };
}

/** The brightness of each face of a 3D surface, in a few steps so that the image compresses well. */
function lighting({ polygons, faces }: Surface, screen: Float64Array): Float64Array | undefined {
  if (!faces) return undefined;
  const normal = new Float64Array(3);
  return Float64Array.from(faces, (_, polygon) => {
    const area = vectorArea(screen, polygons.items, polygons.offsets[polygon], polygons.offsets[polygon + 1], normal);
    const facing = normal.reduce((sum, part, axis) => sum + part * light[axis], 0) / (area || 1);
    return Math.min(1, Math.round(50 * (0.7 + 0.34 * Math.max(0, facing * Math.sign(normal[2])))) / 50);
  });
}

function shade(
  { cells }: Surface,
  { columns, polygons, colors }: Coverage,
  palette: string[],
  brightness: Float64Array | undefined,
  edgeOpacity: number,
): Uint8Array {
  const channels = palette.map(channelsOf);
  const border = (own: number, other: number): number => {
    if (other === own) return 1;
    if (other < 0) return outlineShade;
    if (brightness && Math.abs(brightness[own] - brightness[other]) > 0.07) return Math.min(0.6, 1 - edgeOpacity);
    return cells[own] === cells[other] ? 1 : 1 - edgeOpacity;
  };
  const pixels = new Uint8Array(4 * polygons.length);
  for (let pixel = 0; pixel < polygons.length; pixel++) {
    const own = polygons[pixel];
    if (own < 0) continue;
    const factor =
      polygons[pixel - 1] < 0 || polygons[pixel - columns] < 0
        ? outlineShade
        : Math.min(border(own, polygons[pixel + 1]), border(own, polygons[pixel + columns]));
    for (let c = 0; c < 3; c++) pixels[4 * pixel + c] = channels[colors[pixel]][c] * factor * (brightness?.[own] ?? 1);
    pixels[4 * pixel + 3] = 255;
  }
  return pixels;
}
