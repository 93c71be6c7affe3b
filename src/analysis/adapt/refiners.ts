import { cutAboutCentroid, cutAboutCentroidByEdges, cutEvenly, type Cut } from "../../mesh/refine/cuts.js";
import { refinePolygons } from "../../mesh/refine/polygons.js";
import type { Refiner } from "./parts.js";
import type { AdaptInput } from "./schema.js";

export const refiners: Record<NonNullable<AdaptInput["refine"]>, (adapt: AdaptInput) => Refiner> = {
  centroid: () => cutting(cutAboutCentroid),
  "centroid-edges": () => cutting(cutAboutCentroidByEdges),
  even: () => cutting(cutEvenly),
};

function cutting(cut: Cut): Refiner {
  return { options: [], refine: (mesh, marked) => refinePolygons(mesh, marked, cut) };
}
