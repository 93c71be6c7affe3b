#!/usr/bin/env node
import { reportFailure } from "./failure.js";
import { runCommandLine } from "./program.js";
import type { Terminal } from "./terminal.js";

const terminal: Terminal = { folder: process.cwd(), output: process.stdout, errors: process.stderr };

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure, and files are still written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(1);
  });
}
process.on("uncaughtException", (error) =>
  process.exit(reportFailure(error, terminal, process.argv.includes("--json"))),
);

// Ctrl-C keeps its default action: a handler could not run while a solve holds the event loop.
void runCommandLine(process.argv.slice(2), terminal).then((status) => (process.exitCode = status));
