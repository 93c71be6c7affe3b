// Embeds the package's version and examples/*.yaml, so that hosts need no file of their own to offer them.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isScalar, parseDocument, visit } from "yaml";

const exampleTypes = `export interface Example {
  name: string;
  /** Its first comment line. */
  description: string;
  text: string;
  /** The text of each file that it names. */
  files: Record<string, string>;
}
export declare const examples: readonly Example[];
`;

export function buildCatalog() {
  const { version } = JSON.parse(readText("package.json"));
  const names = existsSync("examples") ? readdirSync("examples").filter((name) => name.endsWith(".yaml")) : [];
  const examples = names
    .map((name) => name.slice(0, -".yaml".length))
    .sort()
    .map(readExample);
  mkdirSync("dist/catalog", { recursive: true });
  writeFileSync("dist/catalog/version.js", `export const version = ${JSON.stringify(version)};\n`);
  writeFileSync("dist/catalog/version.d.ts", "export declare const version: string;\n");
  writeFileSync("dist/catalog/examples.js", `export const examples = ${JSON.stringify(examples)};\n`);
  writeFileSync("dist/catalog/examples.d.ts", exampleTypes);
}

function readExample(name) {
  const text = readText(`examples/${name}.yaml`);
  const description = /^#(?! *yaml-language-server) *(.+)$/m.exec(text)?.[1];
  if (!description) throw new Error(`examples/${name}.yaml needs a comment line that says what it shows.`);
  const files = {};
  visit(parseDocument(text), {
    Pair(_, { key, value }) {
      if (key?.value === "file" && isScalar(value)) files[value.value] = readText(`examples/${value.value}`);
    },
  });
  return { name, description, text, files };
}

function readText(path) {
  return new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(path));
}
