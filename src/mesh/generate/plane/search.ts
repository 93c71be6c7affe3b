import Flatbush from "flatbush";
import type { Bounds } from "./polygon.js";

/** Gives a function that lists, in ascending order, which of the boxes meet another. */
export function boxSearch(boxes: readonly Bounds[]): (bounds: Bounds) => number[] {
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return (bounds) => index.search(...bounds).sort((a, b) => a - b);
}

/** The same for a flat list of points. */
export function pointSearch(points: readonly number[]): (bounds: Bounds) => number[] {
  const box = (k: number): Bounds => [points[2 * k], points[2 * k + 1], points[2 * k], points[2 * k + 1]];
  return boxSearch(Array.from({ length: points.length / 2 }, (_, k) => box(k)));
}
