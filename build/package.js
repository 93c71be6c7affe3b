// Builds all that the package ships. Tests need only build.js, which is quicker.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { buildForBrowsers } from "./browser.js";
import "./build.js";

await buildForBrowsers();

rmSync("dist/types", { recursive: true, force: true });
const declarations = [
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--noCheck",
  "--outDir",
  "dist/types",
];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations], { stdio: "inherit" });
