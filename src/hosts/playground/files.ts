// The playground's built files, for hosts that have a file system.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PolyvemError } from "../../base/error.js";
import type { Viewer } from "../../formats/report/index.js";

export function readPlayground(): Map<string, Buffer> {
  const folder = playgroundFolder();
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

export function readViewer(): Viewer {
  const [script, style] = ["report.js", "views.css"].map((name) =>
    readFileSync(join(playgroundFolder(), name), "utf8"),
  );
  return { script, style };
}

function playgroundFolder(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve("#playground"));
  } catch (cause) {
    throw new PolyvemError("unsupported", "This copy of polyvem lacks the playground's files. Run: npm run build", {
      cause,
    });
  }
}
