// What analyses with many steps share.
import * as z from "zod";
import { PolyvemError } from "../base/error.js";
import type { Outcome } from "./result.js";

export const mostSteps = 1_000_000;

export const saveEverySchema = z
  .int()
  .min(1)
  .optional()
  .describe("Keep the fields of every so many steps, and of the last. The default keeps about 100 MB of them at most.");

/** Whether each of `count` steps, from 1, keeps its fields, when those of one step are about `size` numbers. */
export function savedSteps(count: number, size: number, saveEvery?: number): (step: number) => boolean {
  const every = saveEvery ?? Math.ceil((count * size) / 12e6);
  return (step) => step % every === 0 || step === count;
}

/** Runs the steps. If they fail or are cancelled, the error carries the outcome so far, provided there is one. */
export async function keepingFinishedSteps(
  run: () => Promise<void>,
  outcome: () => Outcome | undefined,
): Promise<Outcome> {
  try {
    await run();
  } catch (error) {
    if (error instanceof PolyvemError) error.partial = outcome();
    throw error;
  }
  const finished = outcome();
  if (!finished) throw new RangeError("An analysis ended without a step.");
  return finished;
}
