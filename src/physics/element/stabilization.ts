import { invalid } from "../../base/error.js";
import {
  stabilizationNamed,
  type Scale,
  type Stabilization,
  type StabilizationName,
} from "../../form/stabilization.js";
import type { ElementInput } from "./schema.js";

/** `usual` is the physics' own choice. It also serves the cells in which no gradient degree could replace it. */
export function stiffnessStabilization(
  input: ElementInput,
  scale: Scale,
  usual: StabilizationName = "dofi",
): Stabilization {
  const { stabilization = input.family === "nonconforming" ? "small-face" : usual } = input;
  // These two are `dofi` on other moments or on another remainder, which the space provides.
  const plain = stabilization === "standard" || stabilization === "hanging-nodes";
  const name = plain ? "dofi" : stabilization === "none" ? usual : stabilization;
  return stabilizationNamed(name, input.scaled === false ? { ...scale, weight: 1 } : scale, input.factor);
}

/** The mass takes its scale from the mean of its own diagonal, as in (45) of Boffi, Gardini and Gastaldi (2020). */
export function massStabilization({ massStabilization: name, massFactor }: ElementInput): Stabilization | undefined {
  if (name === "none" && massFactor)
    throw invalid(
      ["space", "massFactor"],
      'massStabilization is "none", so this has nothing to multiply. Remove one of them.',
    );
  if (name === "none" || massFactor === 0 || (name === undefined && massFactor === undefined)) return undefined;
  return stabilizationNamed(name ?? "mean-trace", { meanTraceShare: 1 }, massFactor);
}
