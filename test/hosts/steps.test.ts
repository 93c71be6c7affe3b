// What the command line leaves behind when a run of steps ends early.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { workplace } from "../support/command-line.js";
import { path, rectangle } from "../support/paths.js";

const mesh = rectangle([1, 1], "grid", [2, 2]);
const crushed = (analysis) => ({
  physics: "hyperelasticity",
  plane: "strain",
  mesh,
  material: { lambda: 100, shear: 40 },
  boundary: [{ displacement: ["-x", 0] }],
  analysis,
});
const filesOf = (collection) => [...collection.matchAll(/file="(.*?)"/g)].map(([, name]) => name);

test("a path that fails leaves its converged steps in every output", async () => {
  const place = workplace({ "a.json": JSON.stringify(crushed(path(1.2, 4))) });
  const { status, json } = await place.run("solve", "a.json", "--json", "--out", "a.pvd", "--out", "a.csv");
  expect([status, json().error.code, json().partial.steps.length]).toEqual([1, "no-convergence", 3]);
  expect(filesOf(place.read("a.pvd"))).toEqual(["a-0001.vtu", "a-0002.vtu", "a-0003.vtu"]);
  expect(place.read("a-0003.vtu")).toContain('Name="volumeRatio"');
  expect(place.read("a.csv").trim().split("\n")).toHaveLength(4);
});

test("a thinned series still ends with the last converged step", async () => {
  const place = workplace({ "a.json": JSON.stringify(crushed(path(1.2, 4, { saveEvery: 2 }))) });
  await place.run("solve", "a.json", "--out", "a.pvd");
  const times = [...place.read("a.pvd").matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time).toFixed(9));
  expect(times.map(Number)).toEqual([0.6, 0.9]);
});

test.each([
  ["path", crushed(path(0.5, 1e6, { saveEvery: 3 }))],
  [
    "transient",
    { physics: "diffusion", mesh, source: 1, analysis: { type: "transient", duration: 1, steps: 1e6, saveEvery: 3 } },
  ],
])("Ctrl-C keeps the steps of a %s", { timeout: 60_000 }, async (_, problem) => {
  const place = workplace({ "a.json": JSON.stringify(problem) });
  const args = [resolve("dist/cli.js"), "solve", "a.json", "--json", "--out", "a.pvd"];
  const child = spawn(process.execPath, args, { cwd: place.folder, timeout: 50_000, killSignal: "SIGKILL" });
  const ended = Promise.all([text(child.stdout), once(child, "exit")]);
  await vi.waitUntil(() => existsSync(join(place.folder, "a.pvd")), 40_000);
  child.kill("SIGINT");
  const [output, [status]] = await ended;
  const { error, partial } = JSON.parse(output);
  expect([status, error.code]).toEqual([1, "cancelled"]);
  const files = filesOf(place.read("a.pvd"));
  expect(files).toHaveLength(Math.ceil(partial.steps.length / 3));
  expect(place.list()).toEqual([...files, "a.json", "a.pvd"]);
});
