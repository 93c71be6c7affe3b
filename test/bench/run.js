// `npm run bench -- [benchmark[:case]]…` runs the files test/bench/*.bench.ts, or those named. See harness.ts.
import { build } from "esbuild";
import { readdirSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const suffix = ".bench.ts";
const known = readdirSync("test/bench").flatMap((file) =>
  file.endsWith(suffix) ? [file.slice(0, -suffix.length)] : [],
);
const chosen = (process.argv.length > 2 ? process.argv.slice(2) : known).map((argument) => argument.split(":"));
const unknown = chosen.find(([name]) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown[0]}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

await build({
  entryPoints: ["harness.ts", "child.ts", ...chosen.map(([name]) => name + suffix)].map((file) => `test/bench/${file}`),
  outdir: "dist/bench",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["#wasm"],
});
const load = (name) => import(pathToFileURL(`dist/bench/${name}.js`).href);
const { runBenchmark } = await load("harness");
for (const [name, filter] of chosen) {
  if (!runBenchmark(name, (await load(`${name}.bench`)).default, filter)) process.exitCode = 1;
}
