// A Cloudflare Worker: POST a problem as JSON, and get its result as JSON.
import { PolyvemError, solve } from "polyvem";
import { writeJson } from "polyvem/formats";

const statuses = { limit: 413, unsupported: 500 };

export default {
  async fetch(request, { MAX_BODY_BYTES = 1_000_000, MAX_UNKNOWNS = 25_000 }) {
    if (request.method !== "POST") {
      return failure({ code: "invalid", message: "POST a problem as JSON." }, 405, { Allow: "POST" });
    }
    try {
      const problem = parse(await readBody(request, Number(MAX_BODY_BYTES)));
      if (problem?.sweep) throw new PolyvemError("limit", "send each run as a request of its own.", { path: "sweep" });
      const result = await solve(problem, { maxUnknowns: Number(MAX_UNKNOWNS), threads: 1, readFile });
      return new Response(writeJson(result), { headers: { "Content-Type": "application/json" } });
    } catch (error) {
      if (!(error instanceof PolyvemError)) throw error;
      return failure(error, statuses[error.code] ?? 422);
    }
  },
};

/** Counts as it reads, because a body need not declare its length. */
async function readBody({ body }, limit) {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > limit) throw new PolyvemError("limit", `The request is larger than ${limit} bytes.`);
    chunks.push(chunk);
  }
  return new Blob(chunks).text();
}

function parse(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new PolyvemError("invalid", `The request is not JSON: ${error.message}`);
  }
}

function readFile() {
  throw new Error("this service has no files. Give the data inline.");
}

function failure({ code, message, path }, status, headers) {
  return Response.json({ error: { code, message, path } }, { status, headers });
}
