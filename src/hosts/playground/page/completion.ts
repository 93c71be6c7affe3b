// Finds what the problem's JSON Schema allows at a place in its text.
import { parseDocument } from "yaml";
import type { Path } from "../../../base/error.js";

export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  description?: string;
}

export interface Suggestion {
  label: string;
  /** What to type in its place. */
  apply: string;
  info?: string;
}

const marker = "cursorStandsHere";

/** The keys or the values that may replace the word between `before` and `after`. */
export function suggestionsAt(root: Schema, before: string, after: string): Suggestion[] {
  const wantsValue = /:[ \t]+"?$/.test(before);
  const hasColon = /^"?\s*:/.test(after);
  const data = parseLeniently(before + marker + (wantsValue || hasColon || before.endsWith('"') ? "" : ": 0") + after);
  const path = pathToMarker(data);
  if (!path) return [];
  let [schemas, here] = [alternatives(root, root, data), data];
  for (const key of path) {
    here = isObject(here) ? here[key] : undefined;
    schemas = schemas.flatMap((schema) => childOf(schema, key)).flatMap((child) => alternatives(root, child, here));
  }
  const found = here === marker ? schemas.flatMap(valuesOf) : schemas.flatMap((schema) => keysOf(root, schema, here));
  const distinct = new Map(found.reverse().map((suggestion) => [suggestion.label, suggestion]));
  return [...distinct.values()].reverse().map((item) => (hasColon ? { ...item, apply: item.label } : item));
}

function parseLeniently(text: string): unknown {
  try {
    return parseDocument(text).toJS();
  } catch {
    return undefined;
  }
}

/** To the marker if it is a value, and to the object that holds it if it is a key. */
function pathToMarker(value: unknown, depth = 0): Path | undefined {
  if (value === marker || (isObject(value) && marker in value)) return [];
  if (!isObject(value) || depth > 32) return undefined;
  for (const [key, item] of Object.entries(value)) {
    const rest = pathToMarker(item, depth + 1);
    if (rest) return [Array.isArray(value) ? Number(key) : key, ...rest];
  }
  return undefined;
}

/** Opens references and unions, and keeps the branches that agree with what is written, such as its `physics`. */
function alternatives(root: Schema, schema: Schema, data?: unknown): Schema[] {
  const referred = schema.$ref === "#" ? root : root.$defs?.[schema.$ref?.split("/").at(-1) ?? ""];
  const branches = referred ? [referred] : (schema.anyOf ?? schema.oneOf ?? schema.allOf);
  if (!branches) return [schema];
  const all = branches.flatMap((branch) => alternatives(root, branch, data));
  const agreeing = all.filter((branch) => !contradicts(root, branch, data));
  return agreeing.length > 0 ? agreeing : all;
}

function contradicts(root: Schema, { properties = {} }: Schema, data: unknown): boolean {
  return Object.entries(isObject(data) ? data : {}).some(([key, value]) => {
    if (typeof value !== "string" || value === marker || !Object.hasOwn(properties, key)) return false;
    const allowed = alternatives(root, properties[key]).map(choicesOf);
    return allowed.every((choices) => choices.length > 0 && !choices.includes(value));
  });
}

function childOf({ properties, additionalProperties, items, prefixItems }: Schema, key: string | number): Schema[] {
  const child = typeof key === "number" ? (prefixItems?.[key] ?? items) : (properties?.[key] ?? additionalProperties);
  return typeof child === "object" ? [child] : [];
}

function choicesOf(schema: Schema): unknown[] {
  return schema.enum ?? ("const" in schema ? [schema.const] : schema.type === "boolean" ? [true, false] : []);
}

function valuesOf(schema: Schema): Suggestion[] {
  return choicesOf(schema).map((value) => ({ label: String(value), apply: String(value) }));
}

function keysOf(root: Schema, { properties = {} }: Schema, written: unknown): Suggestion[] {
  return Object.entries(properties)
    .filter(([key]) => !(isObject(written) && key in written))
    .map(([label, schema]) => {
      const info = schema.description ?? alternatives(root, schema)[0]?.description;
      return { label, apply: `${label}: `, info };
    });
}

function isObject(value: unknown): value is Record<string | number, unknown> {
  return typeof value === "object" && value !== null;
}
