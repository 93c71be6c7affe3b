// Bundles the package's entries with esbuild.
import { build } from "esbuild";
import { rmSync } from "node:fs";

const shared = {
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  // Left for the consumer to resolve: each runtime loads WebAssembly in its own way, and the script is built later.
  external: ["#wasm", "#worker-script"],
  logLevel: "warning",
};

export async function buildBundles() {
  for (const folder of ["dist/chunks", "dist/cli"]) rmSync(folder, { recursive: true, force: true });
  await Promise.all([buildLibrary(), buildCommandLine()]);
}

function buildLibrary() {
  return build({
    ...shared,
    entryPoints: {
      index: "src/index.ts",
      formats: "src/formats/index.ts",
      worker: "src/hosts/worker/node.ts",
      "worker.browser": "src/hosts/worker/browser.ts",
      "worker-thread": "src/hosts/worker/node-thread.ts",
    },
    chunkNames: "chunks/[name]-[hash]",
    packages: "external",
  });
}

/** With its dependencies inside, since Node takes longer to find and load their many files than to solve a shaft. */
function buildCommandLine() {
  return build({
    ...shared,
    entryPoints: { cli: "src/hosts/cli/main.ts" },
    chunkNames: "cli/[name]-[hash]",
    platform: "node",
    mainFields: ["module", "main"],
    minify: true,
    // CommonJS dependencies ask for Node's own modules through `require`.
    banner: { js: 'import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url);' },
  });
}
