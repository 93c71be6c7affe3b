import { basename, dirname, join } from "node:path";
import { listOf } from "../../base/wording.js";
import { type OutputFile, type Writers, writerFor } from "../../formats/outputs.js";
import type { Disk } from "./disk.js";
import { tell, type Terminal } from "./terminal.js";

/** Checks the files of `--out` now, and returns what writes them later: all of them, or none. */
export function prepareOutputs<T>(
  names: readonly string[],
  writers: Writers<T>,
  disk: Disk,
  terminal: Terminal,
): (subject: T, written?: readonly string[]) => Promise<void> {
  const outputs = names.map((name) => ({ name, write: writerFor(writers, name) }));
  for (const name of names) disk.checkOutput(name);
  return async (subject, written = []) => {
    const files: OutputFile[] = [];
    for (const { name, write } of outputs.filter(({ name }) => !written.includes(name))) {
      for (const file of await write(subject, basename(name)))
        files.push({ ...file, name: join(dirname(name), file.name) });
    }
    if (files.length === 0) return;
    disk.writeAll(files);
    tell(terminal, `Wrote ${listOf(files.map(({ name }) => name))}.`);
  };
}
