export { condensedTraces, enhanceCells } from "./strain";
