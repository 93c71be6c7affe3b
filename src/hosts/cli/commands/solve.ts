import type { Command } from "commander";
import { resultWriters } from "../../../formats/outputs.js";
import { writeJson } from "../../../formats/write/json.js";
import { writeSummary } from "../../../formats/write/summary.js";
import { solve } from "../../../problem/solve.js";
import { Disk } from "../disk.js";
import { jsonOption, outOption, setOption, type SharedOptions, wholeNumber } from "../options.js";
import { prepareOutputs } from "../outputs.js";
import { ProblemFile } from "../problem-file.js";
import { withProgress } from "../progress.js";
import { reportWriter } from "../report.js";
import { tellWarnings, type Terminal } from "../terminal.js";

interface SolveFlags extends SharedOptions {
  threads?: number;
}

export function addSolveCommand(program: Command, terminal: Terminal): void {
  program
    .command("solve")
    .description("solve a problem and print a summary")
    .argument("<file>", "a JSON, JSONC or YAML problem, or - for standard input")
    .addOption(jsonOption())
    .addOption(outOption([...resultWriters.keys(), ".html"]))
    .addOption(setOption())
    .option("--threads <count>", "the most threads to use", wholeNumber(1, 1024))
    .action((name: string, flags: SolveFlags) => solveFile(name, flags, terminal));
}

async function solveFile(
  name: string,
  { json, out = [], set = [], threads }: SolveFlags,
  terminal: Terminal,
): Promise<void> {
  const disk = new Disk(terminal.folder);
  const file = new ProblemFile(name, set, disk);
  const writers = new Map(resultWriters).set(".html", reportWriter(name, file));
  const writeOutputs = prepareOutputs(out, writers, disk, terminal);
  const result = await withProgress(terminal, (onProgress) =>
    solve(file.problem as Parameters<typeof solve>[0], { onProgress, threads, readFile: file.readFile }),
  ).catch((error: unknown) => Promise.reject(file.place(error)));
  // A person keeps the numbers even if a file then fails. A program must get one JSON value: the result or the error.
  if (!json) terminal.output.write(writeSummary(result));
  tellWarnings(terminal, result.warnings);
  await writeOutputs(result);
  if (json) terminal.output.write(writeJson(result));
}
