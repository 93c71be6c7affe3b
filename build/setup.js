// Makes a fresh clone ready: installs the dependencies if they are missing, and builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const root = new URL("..", import.meta.url);
if (!existsSync(new URL("node_modules/assemblyscript", root))) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: root, stdio: "inherit" });
}
await import("./build.js");
// Once only, so that the command line is whole. `npm run build` brings these files up to date.
if (!existsSync(new URL("dist/playground", root))) await (await import("./browser.js")).buildForBrowsers();
