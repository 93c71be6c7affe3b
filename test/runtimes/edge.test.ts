import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fieldProblem, numbersOf, problems } from "./support/problems.js";
import { expectAgreementWithNode, project, write } from "./support/project.js";
import { startWorker } from "./support/workerd.js";

let worker;

beforeAll(async () => {
  worker = await startWorker(
    write("edge/worker.js", readFileSync("examples/edge/worker.js")),
    join(project, "edge/out"),
  );
});
afterAll(() => worker?.dispose());

async function post(problem: unknown) {
  const body = typeof problem === "string" ? problem : JSON.stringify(problem);
  const response = await worker.dispatchFetch(await worker.ready, { method: "POST", body });
  return { status: response.status, ...(await response.json()) };
}

test("workerd agrees with Node, on requests that overlap", async () => {
  await expectAgreementWithNode((await Promise.all(Object.values(problems).map(post))).map(numbersOf));
});

test("20,000 unknowns are within the limit", async () => {
  const { status, unknowns, probes } = await post(fieldProblem(10_500));
  expect([status, unknowns >= 20_000, probes.middle]).toEqual([200, true, expect.closeTo(1, 2)]);
});

const grid = (divisions: number) => ({
  shape: { type: "rectangle" },
  pattern: "grid",
  divisions: [divisions, divisions],
});

test.for([
  ["too many cells", fieldProblem(1_000_000), 413, /the limit is 25,000 cells/],
  ["too fine a grid", { ...problems.field, mesh: grid(2000) }, 413, /the limit is 25,000 cells/],
  ["too much refinement", { ...problems.field, mesh: { ...grid(10), refine: 7 } }, 413, /the limit is 25,000 cells/],
  [
    "too high an order",
    { ...problems.field, mesh: grid(100), space: { order: 6 } },
    413,
    /the limit is 25,000 unknowns/,
  ],
  ["too long a body", " ".repeat(1_000_001), 413, /larger than 1000000 bytes/],
  ["a sweep", { ...problems.field, sweep: { "mesh.seed": [1, 2] } }, 413, /^sweep: send each run/],
  ["a file", { ...problems.field, mesh: { file: "part.msh" } }, 422, /^mesh.file: .* has no files/],
  ["broken JSON", "{ physics", 422, /not JSON/],
  ["a misspelt key", { ...problems.field, sorce: 1 }, 422, /"source"/],
])("%s is refused with a reason", async ([, problem, status, message]) => {
  expect(await post(problem)).toMatchObject({ status, error: { message: expect.stringMatching(message) } });
});

test("only POST is allowed", async () => {
  const response = await worker.dispatchFetch(await worker.ready);
  expect([response.status, response.headers.get("Allow")]).toEqual([405, "POST"]);
});
