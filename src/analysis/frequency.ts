import type { Mode } from "./result.js";

/** An angular frequency in the three units that results give. */
export function frequencyOf(radPerSecond: number): Required<Pick<Mode, "hz" | "radPerSecond" | "rpm">> {
  const hz = radPerSecond / (2 * Math.PI);
  return { hz, radPerSecond, rpm: 60 * hz };
}
