import * as z from "zod";
import { constantSchema } from "../../expression/schema.js";

const markSchema = z.strictObject({
  rule: z
    .enum(["bulk", "maximum", "mean"])
    .optional()
    .describe(
      "The fewest cells that hold a fraction of the squared estimate (bulk), or those whose indicator reaches a fraction of the largest (maximum) or of the mean.",
    ),
  fraction: z.number().nonnegative().optional().describe("That fraction. A bulk of 1 refines every cell."),
});

const untilSchema = z.strictObject({
  unknowns: z.int().min(1).optional().describe("Stop at the first mesh with this many unknowns, or more."),
  estimate: constantSchema.optional().describe("Stop once the estimate is this small. It is absolute, not relative."),
  steps: z.int().min(1).max(10_000).optional().describe("Stop after this many solves. The first is on the given mesh."),
});

/** The keys that only some estimators or refiners read. */
export const optionKeys = {
  size: z
    .enum(["edge", "area", "diameter"])
    .optional()
    .describe(
      "For residual: the length that weighs a jump. It is the edge's own, the root of the area, or the diameter.",
    ),
};

export const adaptSchema = z
  .strictObject({
    estimator: z
      .enum(["residual"])
      .optional()
      .describe("How to estimate the error. The default suits the physics and the order."),
    mark: markSchema.optional().describe("Which cells to refine. The default is the estimator's own."),
    refine: z
      .enum(["centroid", "centroid-edges", "even"])
      .optional()
      .describe("How to cut a cell. The default is the estimator's own."),
    until: untilSchema
      .optional()
      .describe("The first step to reach one of these limits is the last. The default is 10,000 unknowns."),
    modes: z
      .array(z.int().min(1))
      .min(1)
      .optional()
      .describe("The modes to refine for, counted from 1. The default is all that the analysis finds."),
    ...optionKeys,
  })
  .describe("Estimate the error, refine where it is largest and solve again.");

export type AdaptInput = z.output<typeof adaptSchema>;
export type MarkInput = z.output<typeof markSchema>;
export type OptionKey = keyof typeof optionKeys;
