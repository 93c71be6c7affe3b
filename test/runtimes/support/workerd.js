import { join } from "node:path";
import { build } from "esbuild";
import { Miniflare } from "miniflare";

/** Bundles a Worker as Wrangler does, and starts it in workerd with no Node compatibility. */
export async function startWorker(entry, outdir, alias = {}) {
  await build({
    entryPoints: { worker: entry },
    outdir,
    alias,
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
  });
  const worker = new Miniflare({
    modules: true,
    modulesRoot: outdir,
    scriptPath: join(outdir, "worker.js"),
    modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
    compatibilityDate: "2026-04-01",
    host: "127.0.0.1",
    cf: false,
  });
  await worker.ready;
  return worker;
}
