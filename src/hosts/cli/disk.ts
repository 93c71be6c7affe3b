import {
  accessSync,
  constants,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { invalid } from "../../base/error.js";
import type { OutputFile } from "../../formats/outputs.js";

const reasons = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["ENAMETOOLONG", "its name is too long"],
]);

function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return reasons.get(code) ?? message;
}

function statOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

/** The files of one command. It remembers what it has read, so that no output replaces an input. */
export class Disk {
  private readonly inputs = new Set<string>();

  constructor(private readonly folder: string) {}

  /** A file named on the command line, where `-` is standard input. */
  readArgument(name: string): Uint8Array {
    try {
      return name === "-" ? readFileSync(0) : this.read(name, true);
    } catch (error) {
      throw invalid([], `Cannot read "${name}": ${name === "-" ? `${reasonOf(error)}.` : (error as Error).message}`);
    }
  }

  /** Its error is the end of a sentence. A device may never end, and a pipe may never start unless the user set it up. */
  read(name: string, pipeAllowed = false): Uint8Array {
    try {
      const path = resolve(this.folder, name);
      const stats = statSync(path);
      if (stats.isFile()) this.inputs.add(realpathSync(path));
      else if (!stats.isDirectory() && !(pipeAllowed && stats.isFIFO())) throw new Error("it is not an ordinary file");
      return readFileSync(path);
    } catch (cause) {
      throw new Error(`${reasonOf(cause)}.`, { cause });
    }
  }

  /** The absolute path of a file that can be written. Call it before long work, so that a slip is found at once. */
  checkOutput(name: string): string {
    return this.writing(name, () => {
      const given = resolve(this.folder, name);
      const stats = statOf(given);
      if (!statOf(dirname(given))) throw new Error(`the folder "${dirname(name)}" does not exist`);
      if (stats && !stats.isFile())
        throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
      const path = stats ? realpathSync(given) : given;
      if (this.inputs.has(path)) throw new Error("it is an input of this command");
      if (stats) accessSync(path, constants.W_OK);
      accessSync(dirname(path), constants.W_OK);
      return path;
    });
  }

  /** Whether writing these contents would replace different ones. */
  wouldLose({ name, contents }: OutputFile): boolean {
    return this.writing(name, () => {
      const path = resolve(this.folder, name);
      return (statOf(path)?.size ?? 0) > 0 && !readFileSync(path).equals(Buffer.from(contents));
    });
  }

  makeFolderFor(name: string): void {
    this.writing(name, () => mkdirSync(dirname(resolve(this.folder, name)), { recursive: true }));
  }

  /** Writes each file under a temporary name, and gives them their own names only when all are complete. */
  writeAll(files: Iterable<OutputFile>): void {
    const drafts: { name: string; path: string; draft: string }[] = [];
    // While a listener exists, Ctrl-C waits for this synchronous stretch, and so leaves no draft behind.
    const wait = (): void => undefined;
    process.on("SIGINT", wait);
    try {
      for (const { name, contents } of files) {
        const path = this.checkOutput(name);
        const draft = join(dirname(path), `.polyvem-${process.pid}-${drafts.length}.tmp`);
        drafts.push({ name, path, draft });
        this.writing(name, () => writeFileSync(draft, contents, { flag: "wx" }));
      }
      for (const { name, path, draft } of drafts) this.writing(name, () => renameSync(draft, path));
    } finally {
      for (const { draft } of drafts) rmSync(draft, { force: true });
      process.off("SIGINT", wait);
    }
  }

  private writing<T>(name: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw invalid([], `Cannot write "${name}": ${reasonOf(error)}.`);
    }
  }
}
