// Turns a surface and its values into the arrays that a graphics card draws.
import { BufferAttribute, BufferGeometry } from "three";
import type { Field } from "../../../form/field.js";
import { atNodes, type Surface } from "../../../formats/picture/surface.js";
import { isFlat, type Range } from "../../../formats/picture/ticks.js";
import type { Mesh } from "../../../mesh/mesh.js";
import type { Fit } from "./fit.js";

/** How each vertex moves, in the mesh's own lengths. */
export type Shift = Pick<Field, "values" | "components">;

export interface Body {
  mesh: Mesh;
  surface: Surface;
  location: Field["location"];
  values: Float64Array;
  range: Range;
  shift?: Shift;
  fit: Fit;
}

/** The body is centered and scaled to a diagonal of 1 before it is rounded to single precision. */
export function buffersOf(body: Body): { faces: BufferGeometry; edges: BufferGeometry } {
  const { mesh, surface, shift } = body;
  const { middle, size } = body.fit;
  const { coordinates, dimension } = mesh;
  const centered = coordinates.map((value, i) => value - middle[i % dimension]);
  const positions = atNodes(surface, centered, dimension);
  const shifts = shift && atNodes(surface, shift.values, shift.components);
  const geometryOf = (nodes: ArrayLike<number>): BufferGeometry =>
    new BufferGeometry()
      .setAttribute("position", gather(nodes, positions, dimension, size))
      .setAttribute("shift", gather(nodes, shifts ?? [], shift?.components ?? 0, size));
  return {
    faces: geometryOf(surface.triangles).setAttribute("share", sharesOf(body)),
    edges: geometryOf(edgeEnds(surface)),
  };
}

function gather(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  components: number,
  size: number,
): BufferAttribute {
  const gathered = new Float32Array(3 * nodes.length);
  for (let k = 0; k < nodes.length; k++) {
    for (let c = 0; c < components; c++) gathered[3 * k + c] = values[components * nodes[k] + c] / size;
  }
  return new BufferAttribute(gathered, 3);
}

/** For each corner of each triangle, where its value lies in the range, from 0 to 1. */
export function sharesOf({ surface, location, values, range }: Body): BufferAttribute {
  const { triangles, owners, cells } = surface;
  const known = location === "vertex" ? atNodes(surface, values) : values;
  const shares = new Float32Array(triangles.length).fill(0.5);
  if (isFlat(range)) return new BufferAttribute(shares, 1);
  for (let k = 0; k < triangles.length; k++) {
    const value = known[location === "vertex" ? triangles[k] : cells[owners[Math.floor(k / 3)]]];
    shares[k] = (value - range[0]) / (range[1] - range[0]);
  }
  return new BufferAttribute(shares, 1);
}

function edgeEnds({ polygons: { offsets, items } }: Surface): Int32Array {
  const ends = new Int32Array(2 * items.length);
  for (let polygon = 0; polygon + 1 < offsets.length; polygon++) {
    for (let k = offsets[polygon]; k < offsets[polygon + 1]; k++) {
      ends[2 * k] = items[k];
      ends[2 * k + 1] = items[k + 1 < offsets[polygon + 1] ? k + 1 : offsets[polygon]];
    }
  }
  return ends;
}
