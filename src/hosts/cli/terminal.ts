import type { Warning } from "../../base/monitor.js";
import { printable } from "../../formats/write/summary-layout.js";

type Stream = NodeJS.WritableStream & { isTTY?: boolean; columns?: number };

/** Where a command runs and whom it talks to. */
export interface Terminal {
  /** The folder that paths on the command line are relative to. */
  folder: string;
  /** For the result and nothing else. */
  output: Stream;
  /** For progress, warnings and errors. */
  errors: Stream;
}

/** One line beside the result. */
export function tell({ errors }: Terminal, line: string): void {
  errors.write(`${printable(line)}\n`);
}

export function tellWarnings(terminal: Terminal, warnings: readonly Warning[]): void {
  for (const { message } of warnings) tell(terminal, `warning: ${message}`);
}
