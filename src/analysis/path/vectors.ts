import type { Arena } from "../../kernel/arena.js";
import type { Reals } from "../../kernel/block.js";

export function dot({ kernels }: Arena, x: Reals, y: Reals): number {
  return kernels.dot(x.length, x, y);
}

export function norm(arena: Arena, x: Reals): number {
  return Math.sqrt(dot(arena, x, x));
}

/** x + factor · y */
export function added(arena: Arena, x: Reals, factor: number, y: Reals): Reals {
  const result = arena.uninitializedReals(x.length);
  assign(arena, result, x);
  arena.kernels.addScaled(x.length, factor, y, result);
  return result;
}

export function assign({ kernels }: Arena, target: Reals, source: Reals): void {
  kernels.copy(source.length, source, target);
}
