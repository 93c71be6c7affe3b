import { invalid } from "../base/error.js";

/** Refuses to export the system of a problem that has none, or many. */
export function requireOneSystem(problem: unknown): void {
  const { physics, analysis, adapt, sweep } = Object(problem) as Record<string, unknown>;
  const cure = "only a static problem on one mesh has a single system of equations to export.";
  if (physics === "torsion") throw invalid(["physics"], cure);
  if ((Object(analysis).type ?? "static") !== "static") throw invalid(["analysis", "type"], cure);
  if (adapt || sweep) throw invalid([adapt ? "adapt" : "sweep"], cure);
}
