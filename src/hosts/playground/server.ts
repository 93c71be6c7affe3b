import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { invalid } from "../../base/error.js";
import { readPlayground } from "./files.js";

const loopback = "127.0.0.1";
const usualPort = 8642;

/** The first two make the page cross-origin isolated, without which a browser shares no memory between threads. */
const pageHeaders = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

const mediaTypes: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** Serves the playground's files, and returns their address. They are read once, so no request reaches the file system. */
export async function servePlayground(port?: number): Promise<string> {
  const files = new Map(
    [...readPlayground()].flatMap(([name, file]) => (extname(name) in mediaTypes ? [[`/${name}`, file]] : [])),
  );
  const server = createServer((request, response) => answer(files, request, response));
  const listen = (on: number): Promise<unknown> => once(server.listen(on, loopback), "listening");
  await listen(port ?? usualPort).catch((cause: Error) => {
    if (port === undefined) return listen(0);
    throw invalid([], `Cannot listen on port ${port} (${cause.message}). Choose another with --port.`);
  });
  return `http://${loopback}:${(server.address() as AddressInfo).port}/`;
}

function answer(
  files: Map<string, Buffer>,
  { method, url = "/", headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
  const file = files.get(path);
  const refuse = (status: number, reason: string): void =>
    void response.writeHead(status, { "Content-Type": "text/plain", Allow: "GET, HEAD" }).end(`${reason}\n`);
  // Another site's name can be pointed at the loopback address; its pages must get nothing.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? ""))
    return refuse(403, `Open this page at ${loopback}.`);
  if (method !== "GET" && method !== "HEAD") return refuse(405, "The playground only serves files.");
  if (!file) return refuse(404, "The playground has no such file.");
  response.writeHead(200, { ...pageHeaders, "Content-Type": mediaTypes[extname(path)], "Content-Length": file.length });
  response.end(file);
}
