import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { runCommandLine } from "../../src/hosts/cli/program.js";

function recorder(properties = {}) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, properties, { text: () => Buffer.concat(chunks).toString() });
}

export const fakeScreen = () => recorder({ isTTY: true, columns: 80 });

/** A folder with these files that lasts for one test, and a way to run `polyvem` there without a new process. */
export function workplace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "polyvem-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return {
    folder,
    list: () => readdirSync(folder).sort(),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    async run(...args: string[]) {
      const [output, errors] = [recorder(), recorder()];
      const status = await runCommandLine(args, { folder, output, errors });
      return { status, output: output.text(), errors: errors.text(), json: () => JSON.parse(output.text()) };
    },
  };
}
