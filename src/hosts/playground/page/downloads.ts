import { strToU8, zipSync } from "fflate";
import type { Result } from "../../../analysis/result.js";
import { type OutputFile, resultWriters } from "../../../formats/outputs.js";
import { writeReport } from "../../../formats/report/index.js";
import { make } from "../dom.js";

export interface Solved {
  name: string;
  text: string;
  result: Result;
}

const descriptions: Record<string, string> = {
  ".html": "Report",
  ".svg": "Picture",
  ".vtu": "Fields, for ParaView",
  ".pvd": "Steps or modes, for ParaView",
  ".csv": "Tables",
  ".json": "Result",
};

/** A button for the report and for each writer of the command line. */
export function resultButtons(onChoice: (extension: string) => void): HTMLElement[] {
  return [".html", ...resultWriters.keys()].map((extension) =>
    make(
      "button",
      { type: "button", onclick: () => onChoice(extension) },
      `${descriptions[extension] ?? "File"} (${extension})`,
    ),
  );
}

/** A format that takes several files comes as one archive. */
export async function downloadResult(solved: Solved, extension: string): Promise<void> {
  const name = solved.name + extension;
  const files = (await resultWriters.get(extension)?.(solved.result, name)) ?? [
    { name, contents: await report(solved) },
  ];
  const entries = files.map(({ name, contents }) => [
    name,
    typeof contents === "string" ? strToU8(contents) : contents,
  ]);
  save(
    files.length === 1
      ? files[0]
      : { name: `${solved.name}.zip`, contents: zipSync(Object.fromEntries(entries), { level: 0 }) },
  );
}

export function save({ name, contents }: OutputFile): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function report({ name, text, result }: Solved): Promise<string> {
  const [script, style] = await Promise.all(["report.js", "views.css"].map(ownFile));
  return writeReport(result, { title: name, input: text, viewer: { script, style } });
}

async function ownFile(name: string): Promise<string> {
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) throw new Error(`A report needs the playground's ${name}, which its server did not send.`);
  return response.text();
}
