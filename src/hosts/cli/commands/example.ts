import type { Command } from "commander";
import { dirname, join } from "node:path";
import type { Example } from "#catalog/examples";
import { invalid } from "../../../base/error.js";
import { didYouMean, listOf } from "../../../base/wording.js";
import { formatJson } from "../../../formats/write/json.js";
import { joinSections, labeledLines } from "../../../formats/write/summary-layout.js";
import { Disk } from "../disk.js";
import { jsonOption } from "../options.js";
import { tell, type Terminal } from "../terminal.js";

interface ExampleFlags {
  json?: boolean;
  out?: string;
}

export function addExampleCommand(program: Command, terminal: Terminal): void {
  program
    .command("example")
    .description("list the examples, or write one out to start from")
    .argument("[name]", "the example to write, with any files that it names")
    .addOption(jsonOption())
    .option("-o, --out <file>", "the .yaml file to write (default: NAME.yaml)")
    .action(async (name: string | undefined, flags: ExampleFlags) => {
      const { examples } = await import("#catalog/examples");
      if (name === undefined) listExamples(examples, flags, terminal);
      else writeExample(findExample(examples, name), flags, terminal);
    });
}

function listExamples(examples: readonly Example[], { json }: ExampleFlags, { output }: Terminal): void {
  const lines = labeledLines(examples.map(({ name, description }) => [name, description]));
  const list = examples.map(({ name, description }) => ({ name, description }));
  output.write(json ? formatJson(list) : joinSections([lines, ["Write one out with: polyvem example NAME"]]));
}

function findExample(examples: readonly Example[], typed: string): Example {
  const example = examples.find(({ name }) => name === typed.replace(/\.yaml$/, ""));
  if (example) return example;
  const names = examples.map(({ name }) => name);
  throw invalid([], `There is no example "${typed}".${didYouMean(typed, names) || " List them with: polyvem example"}`);
}

function writeExample(
  { name, text, files }: Example,
  { json, out = `${name}.yaml` }: ExampleFlags,
  terminal: Terminal,
): void {
  if (!/\.ya?ml$/i.test(out)) throw invalid([], `Cannot write "${out}": an example is a .yaml file.`);
  const disk = new Disk(terminal.folder);
  const companions = Object.entries(files).map(([file, contents]) => ({ name: join(dirname(out), file), contents }));
  const all = [{ name: out, contents: text }, ...companions];
  const taken = all.find((file) => disk.wouldLose(file));
  if (taken)
    throw invalid(
      [],
      `"${taken.name}" exists already, and is left as it is. Move it, or choose another place with --out.`,
    );
  for (const file of all) disk.makeFolderFor(file.name);
  disk.writeAll(all);
  const written = all.map((file) => file.name);
  // So that `polyvem example NAME > mine.yaml` does what it seems to.
  if (json || !terminal.output.isTTY) terminal.output.write(json ? formatJson({ name, files: written }) : text);
  tell(terminal, `Wrote ${listOf(written)}. Solve it with: polyvem solve ${out}`);
}
