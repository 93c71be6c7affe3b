import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
// @ts-expect-error comlink has no types under the name of its adapter's module.
import adapter from "comlink/dist/esm/node-adapter.mjs";

export const nodeEndpoint: (port: MessagePort | Worker) => Endpoint = adapter;
