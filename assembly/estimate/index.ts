export { addCellResiduals, addFaceResiduals, measureResiduals } from "./residual";
export { projectSamples } from "./samples";
export { addStabilizationEnergies } from "./stabilization";
export { addNodeGradients, measureMisfits } from "./averages";
export { fitPatches } from "./patches";
