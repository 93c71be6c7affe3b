import { invalid } from "../../base/error.js";
import type { Scope } from "../../expression/scope.js";
import type { Arena } from "../../kernel/arena.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { FractureInput } from "../../physics/fracture/schema.js";
import { followPath, type PathProblem } from "../path/analyze.js";
import type { Outcome } from "../result.js";
import { CoupledFields } from "./fields.js";
import { CrackRefiner } from "./resolution.js";
import type { CrackingInput, CrackPathInput } from "./schema.js";
import { Staggering } from "./staggering.js";

const cure =
  "If the load has reached its limit, prescribe a displacement instead, or steer by a probe of the crack's opening with " +
  'analysis.control "displacement". Otherwise take smaller steps, or raise the material\'s residualStiffness.';

export function analyzeFracture(
  arena: Arena,
  mesh: Mesh,
  input: FractureInput & CrackingInput & Omit<PathProblem, "analysis">,
  scope: Scope,
): Promise<Outcome> {
  const options: Partial<CrackPathInput> = input.analysis?.type === "path" ? input.analysis : {};
  const stray = (["damageTolerance", "maxPasses"] as const).find((key) => options[key] !== undefined);
  if (stray && options.coupling === "single-pass") {
    throw invalid(["analysis", stray], 'this needs the coupling "iterated". Set that, or remove this key.');
  }
  const { tolerance = 1e-6, maxIterations = 60 } = options;
  const newton = { tolerance, maxIterations, solver: input.solver };
  const fields = new CoupledFields({ arena, input, scope, newton }, mesh);
  const walker = new Staggering(arena, fields, options, input.adapt && new CrackRefiner(mesh, input.adapt));
  return followPath(arena, walker, input, scope, { cure });
}
