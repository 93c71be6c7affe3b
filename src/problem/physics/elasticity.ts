import * as z from "zod";
import { adaptSchema } from "../../analysis/adapt/schema.js";
import { analyzeModes } from "../../analysis/modes.js";
import { Observer } from "../../analysis/observer.js";
import { modesSchema, staticSchema } from "../../analysis/schema.js";
import { analyzeStatic } from "../../analysis/static.js";
import { elasticityModel } from "../../physics/elasticity/model.js";
import { elasticityKeys } from "../../physics/elasticity/schema.js";
import { blameHinge } from "../../physics/solid/hinges.js";
import { adapting } from "../adapting.js";
import { definePhysics } from "../definition.js";
import { meshOf, meshProblemKeys } from "../mesh-problem.js";

export const physics = definePhysics({
  schema: z.strictObject({
    physics: z.literal("elasticity").describe("Small deformations of a linear elastic solid."),
    ...meshProblemKeys,
    ...elasticityKeys,
    analysis: z.discriminatedUnion("type", [staticSchema, modesSchema]).optional().describe("What to compute."),
    adapt: adaptSchema.optional(),
  }),

  async run(input, context) {
    const { arena, scope } = context;
    const mesh = await meshOf(input.mesh, context);
    if (input.adapt) {
      return adapting(context, mesh, input.adapt, input, (arena, mesh) => elasticityModel(arena, mesh, input, scope));
    }
    const model = elasticityModel(arena, mesh, input, scope);
    const observer = new Observer(model.observables, input, scope);
    const { analysis } = input;
    if (analysis?.type === "modes") return analyzeModes(arena, model, observer, analysis, scope);
    return analyzeStatic(arena, model, observer, input.solver).catch((error: unknown) => {
      throw blameHinge(model, error);
    });
  },
});
