export { subtractProduct } from "../../dense/gemm";
export { measureHeights, measureLowestNeighbors } from "./cuts";
export { dissect } from "./dissection";
export { checksumAsymmetry, compressGraph, countNeighbors, expandOrder, peelGraph, startDissection } from "./graph";
export {
  clearFront,
  eliminateColumns,
  factorFronts,
  openFront,
  placeFront,
  predictFactorLength,
  predictPeakLength,
  updateFrontRows,
} from "./multifrontal";
export { balanceColumns, balanceRows, balanceSymmetric, measureResidual, scaleByDiagonal } from "./scaling";
export { gainBucketCount } from "./separator";
export { loadRightHandSides, solveBackward, solveForward, storeSolutions } from "./solve";
export {
  composeOrders,
  copyPattern,
  countFactorColumns,
  fillBorders,
  findParents,
  invertOrder,
  mergeColumns,
  numberFronts,
  postorderTree,
} from "./symbolic";
