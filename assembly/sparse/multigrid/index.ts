export {
  joinAggregates,
  measureCouplings,
  orthonormalizeAggregates,
  rootAggregates,
  squareScaledEntries,
  takeNegativeRoots,
} from "./aggregate";
export { countProlongator, fillProlongator } from "./prolongator";
export { countFarEntries, gatherEntries, orderByLevels, permuteRows } from "./renumber";
export { prepareSweeps, residualOfSweep, sweepBackward, sweepForward } from "./smoother";
