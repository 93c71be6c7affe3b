import type { Path } from "../../base/error.js";
import { formatNumber } from "../../base/wording.js";
import type { Scope } from "../../expression/scope.js";
import { positive, scalarProperty, type Complaint, type Property } from "../property.js";
import { readLame, type Lame } from "../solid/isotropy.js";
import type { BrittleInput } from "./schema.js";

export interface BrittleMaterial {
  readonly lame: Property<Lame>;
  readonly toughness: Property;
  readonly lengthScale: Property;
  readonly residualStiffness: Property;
}

export const share: Complaint = ([value], place) =>
  value >= 0 && value <= 1 ? undefined : `this must lie between 0 and 1, but it is ${formatNumber(value)}${place}.`;

export function readBrittleMaterial(scope: Scope, input: BrittleInput, path: Path): BrittleMaterial {
  const { toughness, lengthScale, residualStiffness = 1e-7 } = input;
  return {
    lame: readLame(input, scope, path),
    toughness: scalarProperty(scope, toughness, "J/m^2", [...path, "toughness"], positive),
    lengthScale: scalarProperty(scope, lengthScale, "m", [...path, "lengthScale"], positive),
    residualStiffness: scalarProperty(scope, residualStiffness, "1", [...path, "residualStiffness"], share),
  };
}
