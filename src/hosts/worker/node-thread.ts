// The script of a worker in Node, Deno and Bun.
import { parentPort } from "node:worker_threads";
import { nodeEndpoint } from "./node-endpoint.js";
import { serve } from "./serve.js";

if (parentPort) serve(nodeEndpoint(parentPort));
