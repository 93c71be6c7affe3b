// The law R q + ∇p = 0 between a flux and a pressure, on the mixed element. With it goes div q, tested against the
// pressures: in a cell that is the cell's balance, and on a face it makes the two outflows cancel.
import { evaluateRecovered, recoverInner } from "../../form/condense.js";
import { termsOf, type BilinearForm, type Integral } from "../../form/form.js";
import type { Snapshot } from "../../form/observe/quantity.js";
import { inner, sum, times } from "../../form/samples.js";
import type { Stabilization } from "../../form/stabilization.js";
import type { Arena } from "../../kernel/arena.js";
import type { Integers } from "../../kernel/block.js";
import type { Mesh } from "../../mesh/mesh.js";
import { onCells } from "../../space/domain.js";
import { mixedSlots } from "../../space/mixed.js";
import type { Points, Samples } from "../../space/points.js";
import { valueOf, type Space } from "../../space/space.js";

interface Flow {
  readonly flux: Samples[];
  readonly divergence: Samples;
}

/** The law's rows and those of the balance have opposite signs, which leaves the condensed matrix positive. */
export function fluxForm(mesh: Mesh, resistance: Samples[][], stabilization: Stabilization): BilinearForm {
  const { flux, divergence, facePressure, outflow } = mixedSlots(mesh);
  const terms = [
    ...termsOf(flux, resistance),
    { test: divergence, trial: valueOf(), coefficient: -1 },
    { test: outflow, trial: facePressure, coefficient: 1 },
    { test: valueOf(), trial: divergence, coefficient: 1 },
    { test: facePressure, trial: outflow, coefficient: -1 },
  ];
  return { terms, stabilization };
}

/** The form that settles the flux in each region. It is assembled and recovered with one rule, so the two agree. */
export class FluxLaw {
  private readonly degree: number;
  private readonly latest = new WeakMap<Points, { snapshot: Snapshot; flow: Flow }>();

  constructor(
    private readonly space: Space,
    private readonly formAt: (at: Points, region: number, time: number) => BilinearForm,
  ) {
    this.degree = 2 * space.order + 2;
  }

  integral(cells: Int32Array, region: number, time: number): Integral {
    return {
      over: onCells(this.space, cells, { inner: true, points: this.degree }),
      matrix: (at) => this.formAt(at, region, time),
    };
  }

  /** The projected flux and the divergence. On a face the normal part is the face's own, on which its cells agree. */
  flowAt(points: Points, snapshot: Snapshot, region: number): Flow {
    const known = this.latest.get(points);
    if (known?.snapshot === snapshot) return known.flow;
    const onFaces = points.batch.kind === "faces";
    const cells = (onFaces ? points.inCells() : points).withProjection({ inner: true });
    const at = cells.withQuadrature(this.degree);
    const slots = mixedSlots(this.space.mesh);
    const flow = points.batch.arena.scoped((scratch): Flow => {
      const recovered = recoverInner(scratch, { at, forms: [this.formAt(at, region, snapshot.time)] }, snapshot.values);
      const flux = slots.flux.map((slot) => evaluateRecovered(cells, recovered, slot));
      return {
        flux: onFaces ? withNormalPart(points, flux, outflowAt(scratch, points, cells, recovered)) : flux,
        divergence: evaluateRecovered(cells, recovered, slots.divergence),
      };
    });
    this.latest.set(points, { snapshot, flow });
    return flow;
  }
}

function outflowAt(arena: Arena, faces: Points, cells: Points, recovered: Integers): Float64Array {
  const values = arena.uninitializedReals(faces.count);
  arena.kernels.evaluateOutflow(faces.batch.struct, faces.struct, cells.batch.struct, recovered, values);
  return values.toArray();
}

function withNormalPart(faces: Points, vector: Samples[], part: Samples): Samples[] {
  const normal = vector.map((_, axis) => faces.normal(axis));
  const change = sum([part, times(-1, inner(vector, normal))]);
  return vector.map((component, axis) => sum([component, times(change, normal[axis])]));
}
