import { solve } from "../../src/index.js";

export const steel = { shear: 80e9, density: 7850 };
export const clamp = { at: 0, clamp: true };

/** Solves a torsion problem, of steel unless it says otherwise. */
export const torsion = (problem, files = {}) =>
  solve({ physics: "torsion", material: steel, ...problem }, { readFile: (name) => files[name] });

export const hertzOf = (result) => result.modes.map(({ hz }) => hz);
export const codesOf = (result) => result.warnings.map(({ code }) => code);
export const columnOf = (table, name) => table.columns.find((column) => column.name === name).values;
export const polarMoment = (diameter, bore = 0) => (Math.PI * (diameter ** 4 - bore ** 4)) / 32;
