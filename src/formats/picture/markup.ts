// The few kinds of SVG element that pictures are made of.

/** A piece of a picture, drawn from its own top left corner. */
export interface Figure {
  width: number;
  height: number;
  markup: string;
}

export type Attributes = Record<string, string | number | undefined>;

export const ink = "#1c2430";
export const mutedInk = "#5b6675";
export const hairline = "#e2e6ec";

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Makes any text safe in the content and attributes of XML and HTML. What XML cannot hold becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => entities[character])
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** `content` is markup already. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? +value.toFixed(2) : escapeMarkup(String(value))}"`)
    .join("");
  return content === undefined ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element("text", { x, y, ...attributes }, escapeMarkup(text));
}

export function heading(text: string, width: number): string {
  return label(shorten(text, width, 14), 0, 14, { "font-size": 14, "font-weight": 600, fill: ink });
}

export function placed(markup: string, x: number, y: number): string {
  return element("g", { transform: `translate(${+x.toFixed(2)} ${+y.toFixed(2)})` }, markup);
}

/** An estimate, since the font is the reader's. */
export function textWidth(text: string, size = 12): number {
  return 0.56 * size * text.length;
}

export function shorten(text: string, width: number, size = 12): string {
  const fitting = Math.max(2, Math.floor(width / textWidth("x", size)));
  return text.length <= fitting ? text : `${text.slice(0, fitting - 1)}…`;
}

/** Path data for a line through x, y, x, y, …, in relative steps of a tenth of a pixel, which keeps files small. */
export function polyline(points: ArrayLike<number>, closed = false): string {
  let [x, y] = [Math.round(10 * points[0]), Math.round(10 * points[1])];
  const start = `M${x / 10} ${y / 10}`;
  const steps: number[] = [];
  for (let k = 2; k < points.length; k += 2) {
    const [nextX, nextY] = [Math.round(10 * points[k]), Math.round(10 * points[k + 1])];
    if (nextX === x && nextY === y) continue;
    steps.push((nextX - x) / 10, (nextY - y) / 10);
    [x, y] = [nextX, nextY];
  }
  return steps.length === 0 ? "" : `${start}l${steps.join(" ").replaceAll(" -", "-")}${closed ? "z" : ""}`;
}

export function stroke(path: string, color: string, width: number, attributes: Attributes = {}): string {
  return path && element("path", { d: path, fill: "none", stroke: color, "stroke-width": width, ...attributes });
}

/** A whole SVG document. */
export function svgDocument({ width, height, markup }: Figure, title: string): string {
  const [right, bottom] = [Math.ceil(width), Math.ceil(height)];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width: right,
    height: bottom,
    viewBox: `0 0 ${right} ${bottom}`,
    role: "img",
    "font-family": "Inter, 'Segoe UI', Helvetica, Arial, sans-serif",
    "font-size": 12,
    fill: mutedInk,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  const background = element("rect", { width: right, height: bottom, fill: "#fff" });
  return `${element("svg", attributes, element("title", {}, escapeMarkup(title)) + background + markup)}\n`;
}
