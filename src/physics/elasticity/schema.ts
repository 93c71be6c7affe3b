import * as z from "zod";
import { elementKeys } from "../element/schema.js";
import { materialsSchema } from "../materials.js";
import { bodyKeys, elasticKeys, forceKeys, solidBoundaryKeys } from "../solid/schema.js";

/** −div σ = b, with σ = C ε */
export const elasticityKeys = {
  ...bodyKeys,
  space: z.strictObject(elementKeys).optional().describe("The element."),
  material: materialsSchema(elasticKeys),
  ...forceKeys,
  boundary: z
    .array(z.strictObject(solidBoundaryKeys))
    .optional()
    .describe("Supports and loads on the boundary. What is not listed is free."),
};

export type ElasticityInput = z.output<z.ZodObject<typeof elasticityKeys>>;
