import { PolyvemError } from "../base/error.js";

/** The result of work that factors a matrix, or nothing if the matrix is singular. */
export function unlessSingular<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PolyvemError && error.code === "singular") return undefined;
    throw error;
  }
}
