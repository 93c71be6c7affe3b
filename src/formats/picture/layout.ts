import { element, type Figure, ink, label, placed, shorten, svgDocument, textWidth } from "./markup.js";

/** The width of a page inside its margins. */
export const pageWidth = 900;
export const gap = 28;

const margin = 30;
const legendLimit = 24;

/** Sets figures side by side, and starts a new row where the next one would pass `width`. */
export function flow(figures: Figure[], width: number, across = gap, down = gap): Figure {
  let [x, y, right, bottom, markup] = [0, 0, 0, 0, ""];
  for (const figure of figures) {
    if (markup && x + figure.width > width + 0.5) [x, y] = [0, bottom + down];
    markup += placed(figure.markup, x, y);
    right = Math.max(right, x + figure.width);
    bottom = Math.max(bottom, y + figure.height);
    x += figure.width + across;
  }
  return { width: right, height: bottom, markup };
}

export function stack(figures: Figure[], spacing = gap): Figure {
  const visible = figures.filter(({ height }) => height > 0);
  return flow(visible, -1, 0, spacing);
}

export function columnWidth(columns: number): number {
  return (pageWidth - gap * (columns - 1)) / columns;
}

export function note(text: string): Figure {
  return { width: textWidth(text), height: 14, markup: label(text, 0, 11) };
}

export interface LegendEntry {
  name: string;
  color: string;
  shape: "area" | "line" | "point";
}

export function legend(entries: LegendEntry[], width: number): Figure {
  const figures = entries.slice(0, legendLimit).map(({ name, color, shape }) => {
    const text = shorten(name, Math.min(width - 22, 260));
    const [wide, high] = { area: [14, 12], line: [16, 3], point: [8, 8] }[shape];
    const size = { x: 8 - wide / 2, y: 7 - high / 2, width: wide, height: high, rx: shape === "point" ? 4 : 1.5 };
    const markup = element("rect", { ...size, fill: color }) + label(text, 22, 11, { fill: ink });
    return { width: 22 + textWidth(text), height: 14, markup };
  });
  if (entries.length > legendLimit) figures.push(note(`and ${entries.length - legendLimit} more`));
  return flow(figures, width, 14, 6);
}

/** A document with a title above its sections. */
export function page(title: string, subtitle: string, sections: Figure[]): string {
  const markup = label(title, 0, 18, { "font-size": 20, "font-weight": 600, fill: ink }) + label(subtitle, 0, 38);
  const header = { width: Math.max(textWidth(title, 20), textWidth(subtitle)), height: 38, markup };
  const body = stack([header, ...sections]);
  const size = { width: body.width + 2 * margin, height: body.height + 2 * margin };
  return svgDocument({ ...size, markup: placed(body.markup, margin, margin) }, title);
}
