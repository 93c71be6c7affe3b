// Compiles assembly/ to WebAssembly, and writes the modules behind the `#wasm` and `#kernels` imports.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describeBindings } from "./bindings.js";
import { sharedMemoryPatch } from "./shared-memory.js";

const cacheFolder = "node_modules/.cache/polyvem";
/** Moves the commonest bytes of WebAssembly, the small numbers, to characters that need no escape. */
const byteShift = 42;

export async function buildKernels() {
  const { wasm, declarations, layouts } = await compileOrReuse();
  mkdirSync("dist", { recursive: true });
  writeFileSync("dist/kernels.wasm", Buffer.from(wasm, "base64"));
  writeFileSync("dist/kernels.d.ts", declarations);
  writeFileSync("dist/kernels.js", `export const layouts = ${JSON.stringify(layouts)};\n`);
  writeFileSync("dist/wasm.d.ts", loaderTypes);
  writeFileSync("dist/wasm.inline.js", await inlineLoader(wasm));
  writeFileSync("dist/wasm.module.js", importingLoader);
}

const loaderTypes = `export function loadModule(): Promise<WebAssembly.Module>;
/** Absent where a runtime has no threads. */
export const threading: { helperScript: string; loadSharedModule(): Promise<WebAssembly.Module> } | undefined;
`;

const importingLoader = `import module from "./kernels.wasm";
export async function loadModule() {
  return module;
}
export const threading = undefined;
`;

async function inlineLoader(wasm) {
  const patch = sharedMemoryPatch(Buffer.from(wasm, "base64"));
  const entryPoints = ["src/kernel/helper-script.ts"];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, target: "es2022", write: false });
  return `function decode() {
  const text = ${asText(wasm)};
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i) - ${byteShift};
  return bytes;
}
export async function loadModule() {
  return WebAssembly.compile(decode());
}
export const threading = {
  helperScript: ${JSON.stringify(outputFiles[0].text)},
  async loadSharedModule() {
    const plain = decode();
    const bytes = new Uint8Array(plain.length + ${patch.bytes.length - (patch.end - patch.start)});
    bytes.set(plain.subarray(0, ${patch.start}));
    bytes.set(${JSON.stringify(patch.bytes)}, ${patch.start});
    bytes.set(plain.subarray(${patch.end}), ${patch.start + patch.bytes.length});
    return WebAssembly.compile(bytes);
  },
};
`;
}

/** A string literal in ASCII, with a character for each byte. Once gzipped it is a fifth smaller than base64. */
function asText(base64) {
  const shifted = Buffer.from(base64, "base64").map((byte) => byte + byteShift);
  return JSON.stringify(shifted.toString("latin1")).replace(
    /[\x7f-\xff]/g,
    (sign) => `\\x${sign.charCodeAt(0).toString(16)}`,
  );
}

/** The optimizer takes many seconds, so its output is kept under a hash of all that it depends on. */
async function compileOrReuse() {
  const sources = readdirSync("assembly", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `assembly/${name.replaceAll("\\", "/")}`)
    .sort();
  const hash = createHash("sha256");
  const tools = ["asconfig.json", "build/kernels.js", "build/bindings.js", "node_modules/assemblyscript/package.json"];
  for (const file of [...sources, ...tools]) hash.update(file).update(readFileSync(file));
  const cached = `${cacheFolder}/${hash.digest("hex").slice(0, 24)}.json`;
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, "utf8"));

  const compiled = await compile(sources.filter((file) => file.endsWith("/index.ts")));
  mkdirSync(cacheFolder, { recursive: true });
  writeFileSync(cached, JSON.stringify(compiled));
  return compiled;
}

/** What each folder's index.ts exports is callable from TypeScript. */
async function compile(entries) {
  const { default: asc } = await import("assemblyscript/asc");
  let bindings;
  let wasm;
  const { error, stderr } = await asc.main([...entries, "--config", "asconfig.json", "--outFile", "kernels.wasm"], {
    transforms: [
      class {
        afterCompile() {
          bindings = describeBindings(this.program, entries);
        }
      },
    ],
    writeFile: (_name, contents) => (wasm = Buffer.from(contents).toString("base64")),
  });
  process.stderr.write(stderr.toString());
  if (error) throw new Error(`The kernels did not compile: ${error.message}`);
  return { wasm, ...bindings };
}
