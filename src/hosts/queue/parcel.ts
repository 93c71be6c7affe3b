// A sweep with all the files that it names, so that it can be recognized again or solved elsewhere.
import { createHash } from "node:crypto";
import { version } from "#catalog/version";
import { PolyvemError } from "../../base/error.js";
import { readBytes, type ReadFile } from "../../base/files.js";
import type { Plan } from "../../problem/sweep/plan.js";

export interface Parcel {
  /** The same for the same runs, files and version of polyvem. */
  readonly id: string;
  /** By name. A file that cannot be read is left out, and fails the runs that name it. */
  readonly files: ReadonlyMap<string, { readonly digest: string; readonly bytes: Uint8Array }>;
}

export async function parcelOf(problem: unknown, plan: Plan, readFile: ReadFile | undefined): Promise<Parcel> {
  const names = new Set<string>();
  for (let run = 0; run < plan.count; run++) filesNamedIn(plan.problemOf(run), names);
  const files = new Map<string, { digest: string; bytes: Uint8Array }>();
  for (const name of names) {
    try {
      const bytes = await readBytes(readFile, name, []);
      files.set(name, { digest: digestOf(bytes), bytes });
    } catch (error) {
      if (!(error instanceof PolyvemError)) throw error;
    }
  }
  return {
    id: digestOf(JSON.stringify([version, problem, [...files].map(([name, { digest }]) => [name, digest])])),
    files,
  };
}

/** Adds the value of every `file` key. Lists of numbers, as in an inline mesh, are not searched. */
export function filesNamedIn(value: unknown, names = new Set<string>()): Set<string> {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return names;
  for (const [key, entry] of Object.entries(value)) {
    if (key === "file" && typeof entry === "string") names.add(entry);
    else if (key !== "vertices" && key !== "cells") filesNamedIn(entry, names);
  }
  return names;
}

export function digestOf(contents: Uint8Array | string): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 32);
}
