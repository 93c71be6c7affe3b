import { dirname, isAbsolute, join } from "node:path";
import { formatPath, invalid, PolyvemError } from "../../base/error.js";
import type { ReadFile } from "../../base/files.js";
import { decodeText } from "../../base/text.js";
import { type ProblemText, readProblem, readValue } from "../../formats/problem/index.js";
import { parsePath, setAtPath } from "../../problem/key-path.js";
import type { Disk } from "./disk.js";
import { PlacedError } from "./failure.js";

/** A problem from a file, changed by `--set`. */
export class ProblemFile {
  readonly problem: unknown;
  private readonly bytes: Uint8Array;
  private readonly text: ProblemText;
  /** Each `--set`, by the path that it changes. */
  private readonly changes = new Map<string, string>();

  constructor(
    private readonly name: string,
    assignments: readonly string[],
    private readonly disk: Disk,
  ) {
    this.bytes = disk.readArgument(name);
    this.text = placed(name, () => readProblem(this.bytes, name));
    this.problem = assignments.reduce((problem, assignment) => this.assign(problem, assignment), this.text.problem);
  }

  /** Names are relative to the problem's file. One written on Windows works everywhere. */
  readonly readFile: ReadFile = (written) => {
    const name = written.replaceAll("\\", "/");
    return this.disk.read(isAbsolute(name) ? name : join(dirname(this.name), name));
  };

  /** The text of the file, and below it each `--set`. */
  get listing(): string {
    const changes = [...this.changes.values()].map((assignment) => `# --set ${assignment}`);
    return [decodeText(this.bytes).trimEnd(), ...changes].join("\n");
  }

  /** Points an error at the line or the `--set` that it comes from. `prefix` is the part of its path that the file lacks. */
  place(error: unknown, prefix = ""): unknown {
    if (!(error instanceof PolyvemError)) return error;
    const path = error.path?.slice(prefix.length);
    if (path === undefined) return new PlacedError(this.name, error);
    const change = [...this.changes].findLast(
      ([changed]) => isWithin(path, changed) || (isWithin(changed, path) && !this.text.lineOf(path)),
    );
    if (change) return new PlacedError(`--set ${change[1]}`, error);
    const line = this.text.lineOf(path);
    // An error in a file that the problem names has its line in that file already.
    error.line ??= line;
    return new PlacedError(withLine(this.name, line), error);
  }

  private assign(problem: unknown, assignment: string): unknown {
    try {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
      if (key === undefined) throw invalid([], "Write a key and its value, as in --set space.order=3.");
      this.changes.set(formatPath(parsePath(key.trim())), assignment);
      return setAtPath(problem, key.trim(), readValue(value));
    } catch (error) {
      if (!(error instanceof PolyvemError)) throw error;
      error.line = undefined;
      throw new PlacedError(`--set ${assignment}`, error);
    }
  }
}

function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

function withLine(name: string, line: number | undefined): string {
  return line === undefined ? name : `${name}:${line}`;
}

function placed<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof PolyvemError ? new PlacedError(withLine(name, error.line), error) : error;
  }
}
