export { addCellResiduals, addFaceResiduals, measureResiduals } from "./residual";
export { projectSamples } from "./samples";
export { addStabilizationEnergies } from "./stabilization";
