// Builds dist/: the kernels first, because the bundles import them.
import { fileURLToPath } from "node:url";
import { buildBundles } from "./bundles.js";
import { buildKernels } from "./kernels.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
await buildKernels();
await buildBundles();
