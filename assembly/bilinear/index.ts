export { useBilinearElements } from "./element";
