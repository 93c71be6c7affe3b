import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** The gzipped bytes of a module and all that it can load, WebAssembly included, but for the chunks of some physics. */
export async function bundleBytes(entry: string, physicsLeftOut: string[] = []) {
  const plugin = {
    name: "leave out",
    setup: ({ onResolve }) =>
      onResolve({ filter: /-[A-Z\d]{8}\.js$/ }, ({ path }) =>
        physicsLeftOut.includes(path.replace(/^.*\/|-[A-Z\d]{8}\.js$/g, "")) ? { external: true } : undefined,
      ),
  };
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    plugins: [plugin],
  });
  return gzipSync(outputFiles[0].contents).length;
}
