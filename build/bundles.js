// Bundles the package's entries with esbuild.
import { build } from "esbuild";
import { rmSync } from "node:fs";

export async function buildBundles() {
  rmSync("dist/chunks", { recursive: true, force: true });
  await build({
    entryPoints: { index: "src/index.ts", formats: "src/formats/index.ts" },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    packages: "external",
    // Left for the consumer to resolve: each runtime loads WebAssembly in its own way.
    external: ["#wasm"],
    logLevel: "warning",
  });
}
