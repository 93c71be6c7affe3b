import { readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.POLYVEM_MESHES;
if (!folder) throw new Error("Set POLYVEM_MESHES to a folder of mesh files and the manifest.json that describes them.");

export const bytesOf = (file) => readFileSync(join(folder, file));

/** For each file: its name, dimension, counts of cells and vertices, measure and groups. */
export const manifest = JSON.parse(bytesOf("manifest.json").toString());
