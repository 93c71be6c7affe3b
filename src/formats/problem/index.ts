import { invalid } from "../../base/error.js";
import { decodeText } from "../../base/text.js";
import { parseJson } from "./json.js";
import { offsetOf, Source } from "./source.js";
import { parseYaml } from "./yaml.js";

export interface ProblemText {
  /** The data as written. `solve` checks it. */
  problem: unknown;
  /** The line, from 1, of an error's `path`, or of the nearest key around it that the text has. */
  lineOf(path: string): number | undefined;
}

/** Reads JSON, JSON with comments, or YAML. Where the file's name does not say which, the first character does. */
export function readProblem(contents: Uint8Array | string, fileName = ""): ProblemText {
  const source = new Source(typeof contents === "string" ? contents : decodeText(contents));
  if (source.text.includes("\0")) throw invalid([], "This is a binary file. A problem is written in JSON or YAML.");
  if (source.text.trim() === "") throw invalid([], "The file is empty. A problem is written in JSON or YAML.");
  const fence = /^\s*```/.exec(source.text);
  if (fence)
    throw source.fault(fence[0].length, "The problem is inside a Markdown code block. Remove the lines with ```.");
  const json = /\.jsonc?$/i.test(fileName) || (!/\.ya?ml$/i.test(fileName) && /^\s*[{/]/.test(source.text));
  const { value, locate } = json ? parseJson(source) : parseYaml(source);
  const lineOf = (path: string): number | undefined => {
    const offset = offsetOf(path, locate());
    return offset === undefined ? undefined : source.lineAt(offset);
  };
  return { problem: value, lineOf };
}

/** One value as typed on a command line: a number, true, false, null, a list or an object, and otherwise plain text. */
export function readValue(text: string): unknown {
  const structured = /^\s*([[{"']|(true|false|null|[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)\s*$)/i.test(text);
  return structured ? parseYaml(new Source(text)).value : text;
}
