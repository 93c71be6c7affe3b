// Writes dist/schema.json, by running the problem's own schemas.
import { build } from "esbuild";
import { rmSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

export async function buildSchema() {
  const outfile = "dist/json-schema.js";
  const entryPoints = ["src/problem/json-schema.ts"];
  await build({ entryPoints, outfile, bundle: true, format: "esm", packages: "external", external: ["#wasm"] });
  const { problemJsonSchema } = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  writeFileSync("dist/schema.json", `${JSON.stringify(await problemJsonSchema())}\n`);
}
