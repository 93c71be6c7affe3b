export { addCombinations, addInnerProducts } from "./basis";
export { clearWhereWeightless, fillRandom, firstLargeEntry, sumOfAbsoluteProducts, weightedSquare } from "./vector";
