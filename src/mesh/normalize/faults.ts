import { PolyvemError } from "../../base/error.js";
import { counted, formatPoint } from "../../base/wording.js";
import type { RawMesh } from "../raw.js";

/** What messages need of a raw mesh. */
export type Source = Pick<RawMesh, "dimension" | "coordinates" | "path" | "sourceOf">;

export function cellName(source: Source, cell: number): string {
  return source.sourceOf?.(cell).name ?? `cell ${cell}`;
}

/** Vertices are named by their place: files number them in their own ways. */
export function placeOf({ coordinates, dimension }: Source, vertex: number): string {
  return formatPoint(coordinates.subarray(dimension * vertex, dimension * (vertex + 1)));
}

/** The error that says `fault` of a cell, with its line or path. */
export function cellFault(source: Source, cell: number, fault: string): PolyvemError {
  const { line, path = source.path } = source.sourceOf?.(cell) ?? {};
  return new PolyvemError("invalid", `${cellName(source, cell)} ${fault}`, { path, line });
}

export function indexFault(source: Source, cell: number, vertex: number): PolyvemError {
  const vertices = counted(source.coordinates.length / source.dimension, "vertex", "vertices");
  return cellFault(source, cell, `names vertex ${vertex}, but the mesh has ${vertices}, numbered from 0.`);
}

export function finiteFault(source: Source, cell: number): PolyvemError {
  return cellFault(source, cell, "has a vertex whose coordinates are not all finite numbers.");
}

export function shortEdgeFault(source: Source, cell: number, vertex: number): PolyvemError {
  const place = placeOf(source, vertex);
  return cellFault(source, cell, `has an edge of zero length: two of its vertices are both at ${place}. Merge them.`);
}

export function overlapFault(source: Source, cell: number, other: number | undefined, place: string): PolyvemError {
  const name = other === undefined ? "another cell" : cellName(source, other);
  const cure =
    "Cells must not cover one another: look for a misplaced vertex that folds a cell over, or a part given twice.";
  return cellFault(source, cell, `overlaps ${name} near ${place}. ${cure}`);
}

/**
 * The error for a cell that lies on the same side of a face as `rival`, where `opposite` is on the other side, or −1.
 */
export function sideFault(source: Source, cell: number, rival: number, opposite: number, vertex: number): PolyvemError {
  const place = placeOf(source, vertex);
  if (opposite < 0) return overlapFault(source, cell, rival, place);
  const face = source.dimension === 2 ? "an edge" : "a face";
  const others = `${cellName(source, opposite)} and ${cellName(source, rival)}`;
  return cellFault(
    source,
    cell,
    `shares ${face} at ${place} with both ${others}, and overlaps the latter. At most two cells can meet there.`,
  );
}
