import { Command, CommanderError } from "commander";
import { version } from "#catalog/version";
import { invalid } from "../../base/error.js";
import { addExampleCommand } from "./commands/example.js";
import { addMeshCommand } from "./commands/mesh.js";
import { addPlaygroundCommand } from "./commands/playground.js";
import { addSolveCommand } from "./commands/solve.js";
import { addWorkerCommand } from "./commands/worker.js";
import { reportFailure } from "./failure.js";
import type { Terminal } from "./terminal.js";

/** Each adds one command. It imports anything heavy only when it runs, because start-up time counts. */
const commands = [addSolveCommand, addMeshCommand, addExampleCommand, addPlaygroundCommand, addWorkerCommand];

/** Runs `polyvem` with these arguments, and returns its exit status. */
export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command("polyvem")
    .description("Solves vibration, heat, flow and solid mechanics problems on cells of any shape.")
    .version(version)
    .addHelpText("after", "\nTo begin, run: polyvem example")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.output.write(text),
      writeErr: (text) => terminal.errors.write(text),
      outputError: () => undefined,
    });
  for (const add of commands) add(program, terminal);
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    return reportFailure(
      error instanceof CommanderError ? usageError(error) : error,
      terminal,
      args.includes("--json"),
    );
  }
}

function usageError({ code, message }: CommanderError): Error {
  if (code === "commander.help") return invalid([], "Give one of the commands above.");
  const [complaint, suggestion] = message.replace(/^error: /, "").split("\n");
  return invalid([], `${complaint.replace(/\.$/, "")}. ${suggestion?.slice(1, -1) ?? "See polyvem --help."}`);
}
