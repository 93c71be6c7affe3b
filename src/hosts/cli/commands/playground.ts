import type { Command } from "commander";
import { wholeNumber } from "../options.js";
import type { Terminal } from "../terminal.js";

export function addPlaygroundCommand(program: Command, terminal: Terminal): void {
  program
    .command("playground")
    .description("serve the browser playground on the loopback address")
    .option("--port <number>", "the port, or 0 for any free one (default: 8642 if it is free)", wholeNumber(0, 65535))
    .action(async ({ port }: { port?: number }) => {
      const { servePlayground } = await import("../../playground/server.js");
      terminal.output.write(`The playground is at ${await servePlayground(port)} until you press Ctrl-C.\n`);
    });
}
