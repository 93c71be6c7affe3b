export { buildMixedCells, evaluateOutflow } from "./mixed";
export { evaluateAtPoints, placePoints, placeQuadrature, setMoments } from "./points";
export { tabulatePoints, tabulateShapes, tabulateUnknowns } from "./points";
export { buildPrimalCells, buildPrimalFaces } from "./primal";
export { listCellUnknowns } from "./space";
export { usePointValues } from "./companion";
export { buildC1Cells, buildC1Faces } from "./c1";
export { fixByBoundaryMeans, takeCornerRemainders } from "./linear-variants";
export { useSubmeshInCells, useSubmeshOnFaces } from "./submesh";
