// The meshes of an adaptive run, colored by their indicators.
import type { Result } from "../../analysis/result.js";
import { counted } from "../../base/wording.js";
import { drawBody } from "./body.js";
import { bandOf, colorBar, colorScale, mix } from "./colors.js";
import { columnWidth, flow, note, pageWidth } from "./layout.js";
import { type Figure, heading, label, placed } from "./markup.js";
import { fitProjection } from "./projection.js";
import { surfaceOf } from "./surface.js";
import { rangeOf } from "./ticks.js";

const mostSteps = 24;

export function stepSheet({ steps = [] }: Result): Figure[] {
  const kept = steps.flatMap(({ geometry: mesh, fields: { indicator }, unknowns = 0 }, index) =>
    mesh && indicator ? [{ mesh, values: indicator.values, unknowns, index }] : [],
  );
  if (kept.length === 0) return [];
  const stride = Math.ceil(kept.length / mostSteps);
  const shown = kept.filter((_, place) => (kept.length - 1 - place) % stride === 0);
  const [scale, width] = [colorScale([0, 1]), columnWidth(shown.length > 6 ? 4 : 3)];
  // Pale colors let the edges show.
  const colors = {
    ...scale,
    colors: scale.colors.map((_, band, { length }) => mix("#f4f7fb", "#e8590c", band / (length - 1))),
  };
  const panels = shown.map(({ mesh, values, unknowns, index }) => {
    const [surface, view] = [surfaceOf(mesh), fitProjection(2, [mesh.coordinates], width, 300)];
    const largest = rangeOf(values)[1] || 1;
    const indices = surface.cells.map((cell) => bandOf(colors.levels, values[cell] / largest));
    const body = drawBody(mesh, surface, view, { colors: colors.colors, indices }, 0.7);
    const captions = heading(`Step ${index + 1}`, width) + label(counted(unknowns, "unknown"), 62, 14);
    return { width, height: view.height + 26, markup: captions + placed(body, 0, 26) };
  });
  const rest = shown.length < steps.length ? [note(`${shown.length} of ${steps.length} steps`)] : [];
  return [flow(panels, pageWidth), colorBar(colors, 360, "indicator, relative to the largest of its step"), ...rest];
}
