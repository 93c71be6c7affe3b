import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./support/browser.js";
import { fieldProblem, problems, solvingAll } from "./support/problems.js";
import { expectAgreementWithNode, installed, write } from "./support/project.js";

const application = `import { PolyvemError, solve } from "polyvem";
  import * as worker from "polyvem/worker";
  Object.assign(window, { PolyvemError, solve, worker });`;

const quiet = { configFile: false as const, logLevel: "error" as const };
const loopback = { host: "127.0.0.1", port: 0 };

let browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(url: string, global: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  await page.waitForFunction(`window.${global}`);
  return page;
}

async function expectBothEntriesToWork(url: string) {
  const page = await open(url, "worker");
  await expectAgreementWithNode(await page.evaluate(solvingAll("solve")));
  await expectAgreementWithNode(await page.evaluate(solvingAll("worker.solve")));
}

test("a script tag works from a file", async () => {
  const tag = `<script src="${pathToFileURL(installed("dist/polyvem.min.js"))}"></script>`;
  const page = await open(pathToFileURL(write("tag.html", tag)).href, "polyvem");
  await expectAgreementWithNode(await page.evaluate(solvingAll("polyvem.solve")));
});

describe("Vite, with no configuration", () => {
  const root = dirname(write("vite/index.html", '<script type="module" src="./main.js"></script>'));
  write("vite/main.js", application);

  test("serves it", async () => {
    const server = await (await vite.createServer({ ...quiet, root, server: loopback })).listen();
    onTestFinished(() => server.close());
    await expectBothEntriesToWork(server.resolvedUrls.local[0]);
  });

  test("builds it", async () => {
    await vite.build({ ...quiet, root });
    const server = await vite.preview({ ...quiet, root, preview: loopback });
    onTestFinished(() => server.close());
    await expectBothEntriesToWork(server.resolvedUrls.local[0]);
  });
});

describe("a bundle by esbuild, with no configuration", () => {
  let server;
  let url: string;

  beforeAll(async () => {
    const tag = '<script src="bundle.js"></script>';
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'wasm-unsafe-eval'">`;
    const folder = dirname(write("esbuild/dist/index.html", tag));
    write("esbuild/dist/strict.html", policy + tag);
    write("esbuild/dist/worker-script.js", readFileSync(installed("dist/worker-script.js")));
    write("esbuild/dist/silent.js", "");
    await build({ entryPoints: [write("esbuild/main.js", application)], bundle: true, outfile: `${folder}/bundle.js` });
    server = await vite.preview({ ...quiet, root: dirname(folder), appType: "mpa", preview: loopback });
    [url] = server.resolvedUrls.local;
  });
  afterAll(() => server?.close());

  test("agrees with Node", () => expectBothEntriesToWork(url));

  test("cancels a worker's solve, and solves again", async () => {
    const page = await open(url, "worker");
    const outcome = await page.evaluate(
      async ([long, short]) => {
        const controller = new AbortController();
        const options = { signal: controller.signal, onProgress: () => controller.abort() };
        const error = await worker.solve(long, options).catch((error) => error);
        const { fields } = await worker.solve(short);
        return [error instanceof PolyvemError, error.code, fields.u.values instanceof Float64Array];
      },
      [fieldProblem(500_000), problems.field],
    );
    expect(outcome).toEqual([true, "cancelled", true]);
  });

  test.for([
    ["is missing", "", { url: "missing.js" }],
    ["never answers", "", { url: "silent.js", startSeconds: 0.3 }],
    ["is forbidden by the page", "strict.html", {}],
  ])("gives an error for a worker that %s", async ([, path, options]) => {
    const page = await open(url + path, "worker");
    const attempt = ([options, problem]) =>
      worker
        .createWorkerPool(options)
        .solve(problem)
        .catch(({ message }) => message);
    expect(await page.evaluate(attempt, [options, problems.shaft])).toMatch(/^The worker did not start/);
  });

  test.for([
    ["on the page", "solve"],
    ["in a worker", "worker.solve"],
  ])("shares a large solve among threads %s, if it is isolated", async ([, solve]) => {
    const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
    const isolated = await vite.preview({ ...quiet, root: server.config.root, preview: { ...loopback, headers } });
    onTestFinished(() => isolated.close());
    const source = `${solve}(${JSON.stringify(fieldProblem(30_000))}, { threads: 2, fields: false })
      .then(({ solver, probes }) => [solver.threads, probes.middle])`;
    const [threads, middle] = await (await open(url, "worker")).evaluate(source);
    expect(threads).toBe(1);
    expect(await (await open(isolated.resolvedUrls.local[0], "worker")).evaluate(source)).toEqual([2, middle]);
  });

  test("runs the worker from a file under a strict policy", async () => {
    const page = await open(`${url}strict.html`, "worker");
    const solve = 'worker.createWorkerPool({ url: "worker-script.js" }).solve';
    await expectAgreementWithNode(await page.evaluate(solvingAll(solve)));
  });
});
