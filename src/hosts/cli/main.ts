import { reportFailure } from "./failure.js";
import { runCommandLine } from "./program.js";
import type { Terminal } from "./terminal.js";

export { runCommandLine };

/** Runs the process's own command. */
export async function main(): Promise<void> {
  const terminal: Terminal = { folder: ".", output: process.stdout, errors: process.stderr };
  const args = process.argv.slice(2);
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure, and files are still written.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") process.exit(1);
    });
  }
  process.on("uncaughtException", (error) => process.exit(reportFailure(error, terminal, args.includes("--json"))));
  process.exitCode = await runCommandLine(args, terminal);
}
