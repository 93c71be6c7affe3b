import { formatPath, PolyvemError, type Path } from "../base/error.js";

/** The last guard of the promise that no result holds NaN or Infinity. */
export function requireFinite(value: unknown, path: Path = []): void {
  if (typeof value === "number" ? !Number.isFinite(value) : value instanceof Float64Array && !allFinite(value)) {
    throw new PolyvemError(
      "invalid",
      `The result's ${formatPath(path)} is beyond the range of floating-point numbers. Choose units that bring the data nearer to 1.`,
    );
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  for (const [key, entry] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (!Number.isFinite(entry)) requireFinite(entry, [...path, key]);
  }
}

function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
