export { addScaled, clear, copy, dot, scale } from "./vector";
