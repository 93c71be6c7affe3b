import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const flags = [
  ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
  ...["--disable-background-networking", "--disable-component-update"],
  // WebGL in software, since a test machine may have no graphics card.
  "--enable-unsafe-swiftshader",
];

export function launchChromium() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath)
    throw new Error("Chromium is missing: install it (apt-get install chromium), or name it in CHROMIUM.");
  return chromium.launch({ executablePath, args: flags });
}

/** Runs `polyvem playground` on a free port. */
export async function startPlayground(cli) {
  const child = spawn(process.execPath, [cli, "playground", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  return { url: /http:\S+/.exec(printed)[0], stop: () => child.kill() };
}
