export { makeHarmonic } from "./element";
export { sampleHarmonic } from "./samples";
