// The keys of `space` that the physics share.
import * as z from "zod";
import { stabilizationNamed, type Scale, type Stabilization, type StabilizationName } from "../form/stabilization.js";

const stabilizationSchema = z.enum(["dofi", "d-recipe", "mean-trace", "trace"]);

export const spaceKeys = {
  order: z
    .int()
    .min(1)
    .max(12)
    .optional()
    .describe("The degree of the polynomials that the element holds. The default is 1."),
  gradient: z
    .enum(["elliptic", "l2"])
    .optional()
    .describe(
      "The gradient in the stiffness: ∇Π∇ (elliptic) or Π⁰∇ (l2). The default is elliptic for a constant scalar material.",
    ),
  moments: z.enum(["orthonormal", "monomial"]).optional().describe("The polynomials that moments are taken against."),
  stabilization: stabilizationSchema
    .optional()
    .describe("The weight of what the projector leaves out of the stiffness."),
  factor: z
    .number()
    .positive()
    .optional()
    .describe("Multiplies the stabilization. The default is 1, or 1/2 for trace."),
  scaled: z.boolean().optional().describe("False leaves the material's weight out of the stabilization."),
  massStabilization: stabilizationSchema.optional().describe("The same for the mass. The default is none."),
  massFactor: z.number().nonnegative().optional().describe("Multiplies the stabilization of the mass."),
};

export type SpaceInput = z.output<z.ZodObject<typeof spaceKeys>>;

export function stiffnessStabilization(
  input: SpaceInput,
  scale: Scale,
  fallback: StabilizationName = "dofi",
): Stabilization {
  return stabilizationNamed(
    input.stabilization ?? fallback,
    input.scaled === false ? { ...scale, weight: 1 } : scale,
    input.factor,
  );
}

/** The mass takes its scale from the mean of its own diagonal, as in (45) of Boffi, Gardini and Gastaldi (2020). */
export function massStabilization({ massStabilization: name, massFactor }: SpaceInput): Stabilization | undefined {
  if (massFactor === 0 || (name === undefined && massFactor === undefined)) return undefined;
  return stabilizationNamed(name ?? "mean-trace", { meanTraceShare: 1 }, massFactor);
}
