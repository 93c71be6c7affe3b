import * as z from "zod";
import { catalog } from "./catalog.js";

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** The JSON Schema of a problem in a file, where no function or `Mesh` can stand. */
export async function problemJsonSchema(): Promise<JsonSchema> {
  const schemas = await Promise.all(Object.values(catalog).map(async (load) => (await load()).physics.schema));
  return z.toJSONSchema(z.union(schemas).meta({ title: "polyvem problem" }), {
    io: "input",
    reused: "ref",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      // Left as "anything", one such branch would make its whole union accept every misspelling.
      if (zodSchema._zod.def.type === "custom") jsonSchema.not = {};
    },
  });
}
