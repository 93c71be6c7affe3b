import { invalid } from "../base/error.js";
import type { Coefficient } from "../expression/coefficient.js";
import type { Arena } from "../kernel/arena.js";
import type { Reals } from "../kernel/block.js";
import { faceCount } from "../mesh/mesh.js";
import type { BoundarySelection } from "../mesh/select.js";
import { interpolateAtNodes, interpolateOnFaces, unknownsOnFaces } from "../space/interpolate.js";
import type { Evaluable } from "../space/points.js";
import type { Assembler } from "./assembler.js";
import { Constraints } from "./constraints.js";

/** One component of the field, prescribed on some faces and vertices. */
export interface Support {
  readonly on: BoundarySelection;
  readonly component: number;
  readonly value: Coefficient;
}

/** The prescribed values of a problem. Where two meet, the later one wins. */
export class Supports {
  readonly constraints: Constraints;
  /** For each component, 1 on the faces where it is prescribed. */
  private readonly held: Uint8Array[];

  constructor(
    arena: Arena,
    private readonly field: Pick<Assembler, "space" | "components" | "size">,
    readonly entries: readonly Support[],
  ) {
    const { space, components, size } = field;
    this.constraints = new Constraints(size);
    this.held = Array.from({ length: components }, () => new Uint8Array(faceCount(space.mesh)));
    for (const { on, component, value } of entries) {
      if (!space.continuous && on.faces.length === 0) {
        throw invalid(value.path, "this family has no unknowns at vertices. Prescribe the value on faces instead.");
      }
      for (const face of on.faces) this.held[component][face] = 1;
      for (const unknown of [...unknownsOnFaces(arena, space, on.faces), ...this.verticesOf(on)]) {
        this.constraints.fix(unknown * components + component);
      }
    }
  }

  /** The prescribed values at a time, each times its factor, and zero elsewhere. */
  values(arena: Arena, time = 0, factorOf?: (support: Support) => number): Reals {
    const { space, size } = this.field;
    const values = arena.reals(size);
    for (const support of this.entries) {
      const { on, component } = support;
      const value = multiple(factorOf?.(support) ?? 1, support.value);
      interpolateOnFaces(arena, space, on.faces, { value, component, time }, values);
      interpolateAtNodes(space, this.verticesOf(on), { value, component, time }, values);
    }
    return values;
  }

  holds(face: number, component = 0): boolean {
    return this.held[component][face] === 1;
  }

  heldFaces(component = 0): Int32Array {
    const faces = this.entries.filter((support) => support.component === component).flatMap(({ on }) => [...on.faces]);
    return Int32Array.from(new Set(faces));
  }

  /** Those of some faces on which a flux or traction acts, since no prescribed value beats it. */
  freeAmong(faces: Int32Array, component = 0): Int32Array {
    return faces.filter((face) => !this.holds(face, component));
  }

  private verticesOf(on: BoundarySelection): Int32Array {
    return this.field.space.continuous ? on.vertices : new Int32Array();
  }
}

function multiple(factor: number, value: Evaluable): Evaluable {
  if (factor === 1) return value;
  return {
    evaluate(variables, count, out): void {
      value.evaluate(variables, count, out);
      for (let i = 0; i < count; i++) out[i] *= factor;
    },
  };
}
