import { counted, formatPoint } from "../../base/wording.js";
import type { Table } from "../../form/table.js";
import {
  type Box,
  boundingBox,
  cellMeasures,
  faceMeasures,
  type MeshSummary,
  meshSummary,
} from "../../mesh/geometry.js";
import type { Mesh } from "../../mesh/mesh.js";
import { type MeshQuality, meshQuality } from "../../mesh/quality.js";
import { joinSections, tableLines } from "./summary-layout.js";
import { describeMeasure, measureName } from "./summary.js";

interface GroupReport {
  cells: number;
  faces: number;
  vertices: number;
  /** That of its cells, or else of its faces. */
  measure: number;
}

export interface MeshReport extends MeshSummary {
  bounds: Box;
  groups: Record<string, GroupReport>;
  quality: MeshQuality;
}

/** A polycrystal has a group for each of thousands of grains. */
const mostGroupsShown = 40;

export function reportOnMesh(mesh: Mesh): MeshReport {
  const [ofCells, ofFaces] = [cellMeasures(mesh), faceMeasures(mesh)];
  const groups = [...mesh.groups].map(([name, { cells, faces, vertices }]): [string, GroupReport] => {
    const [members, measures] = cells.length > 0 ? [cells, ofCells] : [faces, ofFaces];
    const measure = members.reduce((sum, member) => sum + measures[member], 0);
    return [name, { cells: cells.length, faces: faces.length, vertices: vertices.length, measure }];
  });
  return {
    ...meshSummary(mesh),
    bounds: boundingBox(mesh),
    groups: Object.fromEntries(groups),
    quality: meshQuality(mesh),
  };
}

/** `si` says that the coordinates are known to be meters. */
export function writeMeshSummary(report: MeshReport, si: boolean): string {
  const { dimension, cells, vertices, bounds, quality } = report;
  const size = [counted(cells, "cell"), counted(vertices, "vertex", "vertices"), describeMeasure(report, si)];
  const convexity =
    quality.nonconvexCells > 0
      ? `${counted(quality.nonconvexCells, "cell is", "cells are")} not convex`
      : "All cells are convex";
  return joinSections([
    [
      `Mesh in ${dimension}D: ${size.join(", ")}`,
      `From ${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}${si ? " m" : ""}, in ${counted(quality.pieces, "piece")}`,
      `${counted(quality.boundaryFaces, "face")} on the boundary, and ${counted(quality.faces - quality.boundaryFaces, "face")} inside`,
    ],
    groupLines(report),
    [
      "Quality",
      ...tableLines(qualityTable(report)),
      `  ${convexity}. The most slender is cell ${quality.thinnestCell}, counted from 0.`,
    ],
  ]);
}

function groupLines({ groups }: MeshReport): string[] {
  const all = Object.entries(groups);
  if (all.length === 0) return ["No groups"];
  const shown = all.slice(0, mostGroupsShown);
  const columns = [
    { name: "name", values: shown.map(([name]) => name) },
    ...(["cells", "faces", "vertices", "measure"] as const).map((name) => ({
      name,
      values: shown.map(([, group]) => group[name] || null),
    })),
  ];
  const rest = all.length > shown.length ? [`  and ${all.length - shown.length} more, which --json lists`] : [];
  return ["Groups", ...tableLines({ title: "Groups", columns }), ...rest];
}

function qualityTable({ quality, dimension }: MeshReport): Table {
  const rows = Object.entries({
    [`cell ${measureName(dimension)}`]: quality.cellMeasure,
    "cell diameter": quality.cellDiameter,
    "edge length": quality.edgeLength,
    "faces of a cell": quality.facesPerCell,
    "aspect ratio": quality.aspectRatio,
  });
  const figures = (["min", "mean", "max"] as const).map((name) => ({
    name,
    values: rows.map(([, range]) => Number(range[name].toPrecision(4))),
  }));
  return { title: "Quality", columns: [{ name: "", values: rows.map(([name]) => name) }, ...figures] };
}
