// What can be written, by the extension of a file's name. Each writer is loaded when it is first used.
import type { Result } from "../analysis/result.js";
import { invalid } from "../base/error.js";
import { listOf } from "../base/wording.js";
import type { Mesh } from "../mesh/mesh.js";
import { writeJson } from "./write/json.js";

export interface OutputFile {
  name: string;
  contents: string | Uint8Array;
}

/** Gives the file of that name first, and then any that go with it. */
export type Writer<T> = (subject: T, name: string) => Promise<OutputFile[]>;
export type Writers<T> = ReadonlyMap<string, Writer<T>>;

function oneFile<T>(write: (subject: T) => Promise<OutputFile["contents"]> | OutputFile["contents"]): Writer<T> {
  return async (subject, name) => [{ name, contents: await write(subject) }];
}

export const resultWriters: Writers<Result> = new Map<string, Writer<Result>>([
  [".vtu", async (result, name) => (await import("./write/result-files.js")).vtuFiles(result, name)],
  [".pvd", async (result, name) => (await import("./write/result-files.js")).seriesFiles(result, name)],
  [".svg", oneFile(async (result) => (await import("./picture/index.js")).writeSvg(result))],
  [".csv", async (result, name) => (await import("./write/result-files.js")).csvFiles(result, name)],
  [".json", oneFile(writeJson)],
]);

export const meshWriters: Writers<Mesh> = new Map<string, Writer<Mesh>>([
  [".vtu", oneFile(async (mesh) => (await import("./write/vtu.js")).writeVtu(mesh))],
  [".svg", oneFile(async (mesh) => (await import("./picture/index.js")).writeMeshSvg(mesh))],
  [".json", oneFile(async (mesh) => (await import("./write/mesh-json.js")).writeMeshJson(mesh))],
]);

export function writerFor<T>(writers: Writers<T>, name: string): Writer<T> {
  const writer = writers.get(/\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? "");
  if (!writer) throw invalid([], `Cannot write "${name}": its name must end in ${listOf(writers.keys(), "or")}.`);
  return writer;
}

/** A result in the format that the name's extension asks for. A series or several tables take several files. */
export async function writeResult(result: Result, name: string): Promise<OutputFile[]> {
  return writerFor(resultWriters, name)(result, name);
}

/** A mesh in the format that the name's extension asks for. */
export async function writeMesh(mesh: Mesh, name: string): Promise<OutputFile[]> {
  return writerFor(meshWriters, name)(mesh, name);
}
