// A result as text that can stand inside a script element, typed arrays and all.
import { deflateSync, inflateSync } from "fflate";
import type { Result } from "../../analysis/result.js";
import { fromBase64Text, toBase64Text } from "../base64.js";

/** What stands in the JSON for a value that it cannot hold. */
type StandIn = { "#": "Float64Array" | "Int32Array"; index: number } | { "#": "Map"; entries: [unknown, unknown][] };

const arrayTypes = { Float64Array, Int32Array };

/** Lines: the JSON, then each array. One that several states share is written once. */
export function packResult(result: Result): string {
  const arrays = new Map<ArrayBufferView, number>();
  const json = JSON.stringify(result, (_, value: unknown) => {
    if (value instanceof Map) return { "#": "Map", entries: [...value] } satisfies StandIn;
    if (!(value instanceof Float64Array || value instanceof Int32Array)) return value;
    const index = arrays.get(value) ?? arrays.size;
    arrays.set(value, index);
    return { "#": value instanceof Float64Array ? "Float64Array" : "Int32Array", index } satisfies StandIn;
  });
  const lines = [...arrays.keys()].map(({ buffer, byteOffset, byteLength }) =>
    toBase64Text(deflateSync(new Uint8Array(buffer, byteOffset, byteLength), { level: 3 })),
  );
  return [json.replaceAll("<", "\\u003c"), ...lines].join("\n");
}

export function unpackResult(text: string): Result {
  const [json, ...lines] = text.split("\n");
  const buffers = lines.map((line) => inflateSync(fromBase64Text(line)).slice().buffer);
  return JSON.parse(json, (_, value: StandIn | null) => {
    if (value?.["#"] === "Map") return new Map(value.entries);
    return typeof value?.["#"] === "string" ? new arrayTypes[value["#"]](buffers[value.index]) : value;
  }) as Result;
}
