export { factorComplexBand, solveComplexBand } from "./band";
export { addMappedPairs, complexDot } from "./complex";
export { addLineProduct, addLineToBand, lineEnergies, listLineEntries } from "./elements";
export { integrateLineCell, sampleLine } from "./shapes";
