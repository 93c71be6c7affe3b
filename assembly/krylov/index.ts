export { addCombinations, addInnerProducts } from "./basis";
export { measureCurvature, stepAlong, turnDirection } from "./conjugate";
export { clearWhereWeightless, fillRandom, firstLargeEntry, sumOfAbsoluteProducts, weightedSquare } from "./vector";
