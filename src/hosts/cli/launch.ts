#!/usr/bin/env node
// Starts the bundled program from the code cache of build/command-line.js, which halves the time of a small solve.
// A V8 other than the build's refuses the cache, and compiles the source as usual.
import type * as Files from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Program from "./main.js";

const require = createRequire(import.meta.url);

// Importing this module would also load Node's streams and promises for files.
const { existsSync, readFileSync } = require("node:fs") as typeof Files;

const source = new URL("cli/program.js", import.meta.url);
const cache = new URL("cli/program.cache", import.meta.url);
const script = new Script(readFileSync(source, "latin1"), {
  filename: source.href,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const load = script.runInThisContext() as (require: NodeJS.Require, launcherUrl: string) => typeof Program;
void load(require, import.meta.url).main();
