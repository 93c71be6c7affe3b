import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, inject } from "vitest";
import { solve } from "../../../src/index.js";
import { numbersOf, problems } from "./problems.js";

/** A user's project, with polyvem installed from its tarball. */
export const project: string = inject("project");

export const installed = (file: string) => join(project, "node_modules/polyvem", file);
export const tool = (name: string) => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url));

export function write(name: string, contents: string | Uint8Array, folder = project) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** The standard output of a program, which must succeed. */
export async function run(program: string, args: string[], cwd = project) {
  const env = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, timeout: 240_000 }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

let inNode: Promise<number[][]> | undefined;

export async function expectAgreementWithNode(found: number[][]) {
  const expected = await (inNode ??= Promise.all(
    Object.values(problems).map((problem) => solve(problem).then(numbersOf)),
  ));
  const ratios = found.map((numbers, problem) => numbers.map((value, k) => value / expected[problem][k]));
  expect(ratios).toEqual(expected.map((numbers) => numbers.map(() => expect.closeTo(1, 10))));
}
