// Makes a fresh clone ready: installs the dependencies if they are missing, and builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const root = new URL("..", import.meta.url);
if (!existsSync(new URL("node_modules/assemblyscript", root))) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: root, stdio: "inherit" });
}
await import("./build.js");
