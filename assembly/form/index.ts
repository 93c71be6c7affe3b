export { condenseLocals, evaluateLocals, recoverLocals } from "./condense";
export { listCellsOfUnknowns, listCouplings } from "./pattern";
export { scatterMatrices, scatterVectors } from "./scatter";
export { addLocalMatrices, makeLocalVectors } from "./terms";
export { countZeroModes } from "./nullity";
