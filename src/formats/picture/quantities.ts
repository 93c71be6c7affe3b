// What pictures and the playground show of a result, found from its shape alone.
import type { Mode, Result, State, Step } from "../../analysis/result.js";
import { counted, formatNumber } from "../../base/wording.js";
import type { Field, Fields } from "../../form/field.js";
import { boundingBox } from "../../mesh/geometry.js";
import type { Mesh } from "../../mesh/mesh.js";
import { rangeOf, roundStep } from "./ticks.js";

/** One number at each vertex or cell: a scalar field, the length of a vector, or a component. */
export interface Quantity {
  /** `u`, `displacement` or `stress.xy` */
  name: string;
  /** The name with its unit. */
  caption: string;
  kind: "scalar" | "magnitude" | "component";
  location: Field["location"];
  values(): Float64Array;
}

const componentNames: Record<number, string[]> = {
  2: ["x", "y"],
  3: ["x", "y", "z"],
  6: ["xx", "yy", "zz", "yz", "xz", "xy"],
};

/** The largest displacement is drawn as about this share of the body's size. */
const visibleShare = 0.07;

export function withUnit(name: string, unit: string | undefined): string {
  return unit ? `${name} (${unit})` : name;
}

/** All that can be colored, the main field first. */
export function quantitiesOf(fields: Fields): Quantity[] {
  return Object.entries(fields).flatMap(([name, field]): Quantity[] => {
    const { location, components, values, unit } = field;
    if (components === 1)
      return [{ name, caption: withUnit(name, unit), kind: "scalar", location, values: () => values }];
    const parts = Array.from({ length: components }, (_, component): Quantity => {
      const part = `${name}.${componentNames[components]?.[component] ?? component}`;
      const pick = (): Float64Array => values.filter((_, i) => i % components === component);
      return { name: part, caption: withUnit(part, unit), kind: "component", location, values: pick };
    });
    const caption = withUnit(`|${name}|`, unit);
    const magnitude: Quantity = { name, caption, kind: "magnitude", location, values: () => lengths(field) };
    return components <= 3 ? [magnitude, ...parts] : parts;
  });
}

/** The field that moves the mesh, if there is one. */
export function displacementOf({ fields: { displacement } }: State, mesh: Mesh): Field | undefined {
  return displacement?.location === "vertex" && displacement.components === mesh.dimension ? displacement : undefined;
}

export function largestLength(field: Field): number {
  return rangeOf(lengths(field))[1];
}

/** The factor that makes a displacement easy to see. */
export function visibleScale(mesh: Mesh, displacement: Field): number {
  const scale = (visibleShare * diagonalOf(mesh)) / largestLength(displacement);
  return Number.isFinite(scale) ? scale : 1;
}

/** A round magnification for a small displacement, and 1 for one that shows as it is. */
export function statedScale(mesh: Mesh, displacement: Field): number {
  const scale = visibleScale(mesh, displacement);
  return scale < 3 ? 1 : roundStep(scale);
}

export function describeScale(scale: number): string {
  return scale === 1 ? "deformed to true scale" : `deformation × ${formatNumber(scale)}`;
}

export function diagonalOf(mesh: Mesh): number {
  const { min, max } = boundingBox(mesh);
  return Math.hypot(...Array.from(max, (high, axis) => high - min[axis]));
}

/** The number by which a mode is known. Without units a frequency may mean little, so the eigenvalue leads. */
export function describeMode({ hz, loadFactor, wavenumber, eigenvalue }: Mode, units: Result["units"]): string {
  if (loadFactor !== undefined) return `load factor ${formatNumber(loadFactor, 5)}`;
  if (hz !== undefined) return `${units ? "" : `λ = ${formatNumber(eigenvalue, 5)} · `}${formatNumber(hz, 5)} Hz`;
  if (wavenumber !== undefined) return `wavenumber ${formatNumber(wavenumber, 5)}`;
  return `λ = ${formatNumber(eigenvalue)}`;
}

export function describeStep({ factor, time, unknowns }: Step): string {
  if (factor !== undefined) return `factor ${formatNumber(factor, 5)}`;
  if (time !== undefined) return `t = ${formatNumber(time, 5)}`;
  return unknowns === undefined ? "" : counted(unknowns, "unknown");
}

export function titleOf({ physics }: Result): string {
  return physics.replaceAll("-", " ").replace(/^./, (first) => first.toUpperCase());
}

export function describeSize({ mesh, unknowns }: Result): string {
  return `${mesh.dimension}D · ${counted(mesh.cells, mesh.dimension === 1 ? "element" : "cell")} · ${counted(unknowns, "unknown")}`;
}

function lengths({ values, components }: Field): Float64Array {
  const squares = new Float64Array(values.length / components);
  for (let i = 0; i < values.length; i++) squares[Math.floor(i / components)] += values[i] ** 2;
  return squares.map(Math.sqrt);
}
