import type { Outcome } from "../result.js";
import { solveHarmonic } from "./harmonic.js";
import { solveModes } from "./modes.js";
import { solveStatic } from "./static.js";
import type { Study } from "./study.js";
import { solveTransient } from "./transient.js";

export async function analyzeDriveLine(study: Study): Promise<Outcome> {
  const { analysis } = study.input;
  switch (analysis?.type) {
    case "modes":
      return solveModes(study, analysis);
    case "harmonic":
      return solveHarmonic(study, analysis);
    case "transient":
      return solveTransient(study, analysis);
    default:
      return solveStatic(study);
  }
}
