import type { Path } from "../../base/error.js";
import { bungeRotation, isRotation, nearestRotation, transposed, xyzRotation } from "../../base/rotation.js";
import { pointwise } from "../../form/pointwise.js";
import type { Points } from "../../space/points.js";
import { checkedProperty, type Complaint, type Property } from "../property.js";
import type { Body } from "./body.js";
import type { ElasticInput } from "./schema.js";
import { rowsOf, type SampleMatrix } from "./voigt.js";

const rotation: Complaint = (values, place) =>
  isRotation(values)
    ? undefined
    : `this is not a rotation${place}. Its rows must be perpendicular unit vectors, in right-handed order.`;

/** The rotation from global to crystal axes: the material's own, or else the mesh's for each cell, if it has any. */
export function readOrientation(
  { mesh, scope }: Body,
  input: ElasticInput["orientation"],
  path: Path,
): Property<SampleMatrix> | undefined {
  if (!input) {
    const { orientations } = mesh;
    return orientations && { constant: false, coefficients: [], at: (points) => ofCells(orientations, points) };
  }
  if ("matrix" in input) {
    const place = [...path, "matrix"];
    const entries = input.matrix.flatMap((row, i) =>
      row.map((value, j) => scope.coefficient(value, "1", [...place, i, j])),
    );
    return checkedProperty(entries, place, rotation, (samples) => rowsOf(pointwise(samples, nearestRotation), 3));
  }
  const [key, angles] = "bunge" in input ? ["bunge", input.bunge] : ["xyz", input.xyz];
  const coefficients = angles.map((angle, i) => scope.coefficient(angle, "rad", [...path, key, i]));
  const matrixOf = (radians: readonly number[]): readonly number[] => {
    const [a, b, c] = radians.map((angle) => (angle * 180) / Math.PI);
    return key === "bunge" ? transposed(bungeRotation(a, b, c)) : xyzRotation(a, b, c);
  };
  return checkedProperty(coefficients, path, undefined, (samples) => rowsOf(pointwise(samples, matrixOf), 3));
}

function ofCells(orientations: Float64Array, points: Points): SampleMatrix {
  const { kind, indices, space } = points.batch;
  const cells = kind === "cells" ? indices : indices.map((face) => space.mesh.faceCells[2 * face]);
  const entries = Array.from({ length: 9 }, (_, k) =>
    points.perElement(Float64Array.from(cells, (cell) => orientations[9 * cell + k])),
  );
  return rowsOf(pointwise(entries, nearestRotation), 3);
}
