// Builds dist/: the kernels and the catalog first, because the bundles import them.
import { fileURLToPath } from "node:url";
import { buildBundles } from "./bundles.js";
import { buildCatalog } from "./catalog.js";
import { buildCommandLine } from "./command-line.js";
import { buildKernels } from "./kernels.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
await buildKernels();
buildCatalog();
await buildBundles();
await buildCommandLine();
