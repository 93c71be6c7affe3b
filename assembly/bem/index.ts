export { addKelvinMatrices, kelvinTractions } from "./kelvin";
