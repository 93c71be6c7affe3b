import type { Command } from "commander";
import { meshWriters } from "../../../formats/outputs.js";
import { jsonOption, outOption, setOption, type SharedOptions } from "../options.js";
import type { Terminal } from "../terminal.js";

export function addMeshCommand(program: Command, terminal: Terminal): void {
  program
    .command("mesh")
    .description("print the size, groups and quality of a mesh, or convert it")
    .argument("<file>", "a mesh file, or a problem that has a mesh")
    .addOption(jsonOption())
    .addOption(outOption([...meshWriters.keys()]))
    .addOption(setOption())
    .action(async (name: string, flags: SharedOptions) =>
      (await import("../inspect-mesh.js")).inspectMesh(name, flags, terminal),
    );
}
