import { invalid, type Path } from "../base/error.js";
import type { Value } from "../expression/schema.js";
import type { Scope } from "../expression/scope.js";
import { positive } from "./property.js";

export function positiveConstant(scope: Scope, input: Value, unit: string, path: Path): number {
  const value = scope.constant(input, unit, path);
  const complaint = positive([value], "");
  if (complaint) throw invalid(path, complaint);
  return value;
}
