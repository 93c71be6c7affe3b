import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { PolyvemError } from "../../src/base/error.js";
import { reportFailure } from "../../src/hosts/cli/failure.js";
import { withProgress } from "../../src/hosts/cli/progress.js";
import { fakeScreen, workplace } from "../support/command-line.js";

/** A wall 2 m thick between 300 K and 400 K: the temperature is linear, and 50 W pass each meter of its height. */
const wall = `physics: diffusion
mesh: { shape: { type: rectangle, max: [2 m, 1 m] }, pattern: grid, divisions: [4, 2] }
material:
  conductivity: 1 W/(m*K)
boundary:
  - { on: xmin, value: 300 K }
  - { on: xmax, value: 400 K }
probes:
  middle: { at: [1, 0.5] }
  heat: { of: inflow, on: xmax }
`;
const triangles = "OFF\n4 2 0\n0 0 0\n3 0 0\n3 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n";
const onFile = (name) => `physics: diffusion\nmesh:\n  file: ${name}\nboundary: [{ value: x }]\n`;

describe("polyvem solve", () => {
  it("prints a summary with units", async () => {
    const { status, output, errors } = await workplace({ "wall.yaml": wall }).run("solve", "wall.yaml");
    expect({ status, errors }).toEqual({ status: 0, errors: "" });
    expect(output).toMatch(/8 cells.*area 2 m\^2.*SI.*middle +350 K.*heat +50 W/s);
  });

  it("changes keys, prints JSON alone and writes every file", async () => {
    const place = workplace({ "wall.yaml": wall });
    const sets = ["boundary[1].value=500 K", "mesh.divisions=[3, 1]", "space.order=2"].flatMap((text) => [
      "--set",
      text,
    ]);
    const outs = ["a.json", "a.csv", "a.svg", "a.VTU"].flatMap((name) => ["--out", name]);
    const { json, output } = await place.run("solve", "wall.yaml", "--json", "--threads", "1", ...sets, ...outs);
    expect(json().probes.middle).toBeCloseTo(400, 9);
    expect(json().mesh.cells).toBe(3);
    expect(place.list()).toEqual(["a.VTU", "a.csv", "a.json", "a.svg", "wall.yaml"]);
    expect(place.read("a.json")).toBe(output);
  });

  it("finds files beside the problem", async () => {
    const place = workplace({ "job/p.yml": onFile("meshes\\two.off"), "job/meshes/two.off": triangles });
    expect((await place.run("solve", "job/p.yml", "--json")).json().mesh.measure).toBe(3);
  });

  it.each([
    ["conductivity", "conductivty", "invalid", "material.conductivty", 4],
    ["physics", "phisics", "invalid", "phisics", 1],
    ["1 W/(m*K)", ".nan", "invalid", "material.conductivity", 4],
    ["max: [2 m", "max: [2 kg", "invalid", "mesh.shape.max[0]", 2],
    ["on: xmin", "on: xmn", "invalid", "boundary[0].on", 6],
    ["[1, 0.5]", "[9, 0.5]", "outside-mesh", "probes.middle.at", 9],
  ])("points at the line where %s became %s", async (good, bad, code, path, line) => {
    const { status, json, errors } = await workplace({ "p.yaml": wall.replace(good, bad) }).run(
      "solve",
      "p.yaml",
      "--json",
    );
    expect(status).toBe(2);
    expect(json().error).toMatchObject({ code, path, line });
    expect(errors).toBe(`error: p.yaml:${line}: ${json().error.message}\n`);
  });

  it.each([
    [["solve"], "missing required argument"],
    [["slove", "p.yaml"], "Did you mean solve?"],
    [["solve", "p.yaml", "--threads", "two"], "Give a whole number"],
    [["solve", "none.yaml"], 'Cannot read "none.yaml": there is no such file'],
    [["solve", "."], "it is a folder"],
    [["solve", "lost.yaml"], 'lost.yaml:3: mesh.file: cannot read "lost.off"'],
    [["solve", "p.yaml", "--set", "space.order"], "Write a key and its value"],
    [["solve", "p.yaml", "--set", "space.ordr=2"], "--set space.ordr=2: space.ordr: unknown key"],
    [["solve", "p.yaml", "--set", "spase.order=2"], "--set spase.order=2: spase: unknown key"],
    [["solve", "p.yaml", "--set", "__proto__.polluted=1"], "reserved"],
    [["solve", "lost.yaml", "--out", "a.png"], "must end in"],
    [["solve", "lost.yaml", "--out", "no/a.svg"], 'the folder "no" does not exist'],
    [["solve", "p.json", "--out", "./p.json"], "it is an input"],
    [["mesh", "p.yaml", "--out", "a.csv"], "must end in"],
    [["example", "nothing"], 'no example "nothing"'],
  ])("refuses %j", async (args, message) => {
    const place = workplace({ "p.yaml": wall, "p.json": "{}", "lost.yaml": onFile("lost.off") });
    const { status, errors, json } = await place.run(...args, "--json");
    expect({ status, code: json().error.code }).toEqual({ status: 2, code: "invalid" });
    expect(errors).toMatch(/^error: .*\n$/);
    expect(errors).toContain(message);
    expect(place.list()).toEqual(["lost.yaml", "p.json", "p.yaml"]);
  });

  it("writes no file if one of them cannot be written", async () => {
    const place = workplace({ "wall.yaml": wall, "a.csv": "old", "a-1.vtu/in-the-way": "" });
    expect((await place.run("solve", "wall.yaml", "--out", "a.csv", "--out", "a.pvd")).status).toBe(2);
    expect(place.list()).toEqual(["a-1.vtu", "a.csv", "wall.yaml"]);
    expect(place.read("a.csv")).toBe("old");
  });
});

describe("polyvem mesh", () => {
  it("reports on a problem's mesh, and converts it", async () => {
    const place = workplace({ "wall.yaml": wall });
    const { output } = await place.run("mesh", "wall.yaml", "--out", "m.json", "--out", "m.vtu");
    expect(output).toMatch(/8 cells, 15 vertices, area 2 m\^2.*xmin +2 .*aspect ratio +1 +1 +1/s);
    for (const name of ["m.json", "m.vtu"]) {
      const groups = { xmin: { faces: 2, measure: 1 }, ymax: { faces: 4, measure: 2 } };
      expect((await place.run("mesh", name, "--json")).json()).toMatchObject({
        dimension: 2,
        cells: 8,
        vertices: 15,
        measure: 2,
        groups,
      });
    }
  });

  it("names the line of a fault in a mesh", async () => {
    const place = workplace({
      "a.off": triangles.replace("3 0 2 3", "3 0 2 9"),
      "a.yaml": "shape: { type: box }\npatern: grid",
    });
    expect((await place.run("mesh", "a.off", "--json")).json().error.line).toBe(8);
    expect((await place.run("mesh", "a.yaml", "--json")).json().error.line).toBe(2);
  });
});

describe("failures", () => {
  it.each([
    [new PolyvemError("no-convergence", "Step 3 failed."), 1, "no-convergence"],
    [new PolyvemError("unbalanced", "Nothing holds it."), 2, "unbalanced"],
    [new RangeError("Array buffer allocation failed"), 2, "limit"],
    [new TypeError("undefined is not a function"), 1, "internal"],
  ])("give %s its exit status, and no stack trace", (error, status, code) => {
    const [output, errors] = [fakeScreen(), fakeScreen()];
    expect(reportFailure(error, { folder: ".", output, errors }, true)).toBe(status);
    expect(JSON.parse(output.text()).error.code).toBe(code);
    expect(errors.text()).toMatch(/^error: .*\n$/);
  });

  it("keep the steps that did finish", () => {
    const [output, errors] = [fakeScreen(), fakeScreen()];
    const partial = { warnings: [], fields: {}, steps: [{ factor: 0.5, fields: {} }] };
    reportFailure(new PolyvemError("no-convergence", "", { partial }), { folder: ".", output, errors }, true);
    expect(JSON.parse(output.text()).partial).toEqual({ warnings: [], steps: [{ factor: 0.5 }] });
  });
});

describe("progress", () => {
  it("is drawn during long work that never yields", async () => {
    vi.useFakeTimers({ toFake: ["performance", "Date"] });
    vi.stubEnv("TERM", "xterm");
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    const errors = fakeScreen();
    await withProgress({ folder: ".", output: fakeScreen(), errors }, async (onProgress) => {
      onProgress({ stage: "mesh", fraction: 0.1 });
      expect(errors.text()).toBe("");
      for (const fraction of [0.25, 0.75]) {
        vi.advanceTimersByTime(1000);
        onProgress({ stage: "assemble", fraction });
      }
      expect(errors.text()).toMatch(/25% +assemble.*75% +assemble/s);
    });
  });
});

describe("the built command", () => {
  const command = resolve("dist/cli.js");

  it("solves standard input, and sets its exit status", () => {
    const run = (input) => spawnSync(process.execPath, [command, "solve", "-", "--json"], { input, encoding: "utf8" });
    expect(JSON.parse(run(wall).stdout).probes.heat).toBeCloseTo(50, 9);
    expect(run("physics: [").status).toBe(2);
  });

  it("still writes its files when the reader has gone", async () => {
    const place = workplace({ "wall.yaml": wall });
    const child = spawn(process.execPath, [command, "solve", "wall.yaml", "--out", "a.csv"], { cwd: place.folder });
    child.stdout.destroy();
    expect((await once(child, "exit"))[0]).toBe(0);
    expect(place.read("a.csv")).toMatch(/^middle/);
  });
});

describe("polyvem example", () => {
  const names = readdirSync("examples").flatMap((name) => (name.endsWith(".yaml") ? [name.slice(0, -5)] : []));

  it("lists every example", async () => {
    expect((await workplace().run("example", "--json")).json().map(({ name }) => name)).toEqual(names.sort());
  });

  it("writes one out, but not over changed work", async () => {
    const [name] = names;
    const place = workplace({ "mine.yaml": "changed" });
    expect((await place.run("example", name)).status).toBe(0);
    expect(place.read(`${name}.yaml`)).toBe(readFileSync(`examples/${name}.yaml`, "utf8"));
    expect((await place.run("example", name, "--out", "mine.yaml")).status).toBe(2);
    expect(place.read("mine.yaml")).toBe("changed");
  });
});

it("refuses a file of fields from a sweep before it solves anything", async () => {
  const place = workplace({ "a.yaml": `${wall}sweep: { space.order: [1, 2] }\n` });
  const { status, output, errors } = await place.run("solve", "a.yaml", "--out", "a.csv", "--out", "a.vtu");
  expect([status, output, place.list()]).toEqual([2, "", ["a.yaml"]]);
  expect(errors).toMatch(/"a.vtu": a sweep keeps no fields/);
});
