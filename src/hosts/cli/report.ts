import { basename } from "node:path";
import type { Result } from "../../analysis/result.js";
import type { Writer } from "../../formats/outputs.js";
import type { ProblemFile } from "./problem-file.js";

/** The writer of `.html`, which needs more than the result: the problem's text, and the playground's views. */
export function reportWriter(path: string, file: ProblemFile): Writer<Result> {
  return async (result, name) => {
    const { writeReport } = await import("../../formats/report/index.js");
    const { readViewer } = await import("../playground/files.js");
    const title = path === "-" ? "Report" : basename(path);
    return [{ name, contents: writeReport(result, { title, input: file.listing, viewer: readViewer() }) }];
  };
}
