// Packs polyvem and installs it outside the checkout. The tests use that copy, as a user would.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup({ provide }) {
  const project = newProject();
  const tarball = pack(project);
  install(project, tarball);
  provide("project", project);
  provide("tarball", tarball);
  return () => rmSync(project, { recursive: true, force: true });
}

export function newProject() {
  const folder = mkdtempSync(join(tmpdir(), "polyvem-user-"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return folder;
}

export function install(project, source) {
  execFileSync("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source], {
    cwd: project,
    stdio: "pipe",
  });
}

function pack(folder) {
  execFileSync("npm", ["pack", "--pack-destination", folder], { stdio: "pipe" });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}
