import { axisNames, type Observables, type Quantity, type Snapshot } from "../../form/observe/quantity.js";
import { sum } from "../../form/samples.js";
import type { Points } from "../../space/points.js";
import { remembered, solidObservables, type Solid } from "../solid/observables.js";
import { voigtNames, voigtPairs } from "../solid/voigt.js";
import { product, transposed, type NeoHookean } from "./neo-hookean.js";

/** Those of any solid, with Green's strain and Cauchy's stress, and the other measures of finite strain. */
export function hyperelasticObservables(
  solid: Omit<Solid, "state">,
  lawAt: (at: Points, snapshot: Snapshot, region: number) => NeoHookean,
): Observables {
  const law = remembered((at, snapshot, region) => {
    const found = lawAt(at, snapshot, region);
    const point = found.volumeRatio.findIndex((ratio) => !(ratio > 0));
    if (point < 0) return found;
    solid.body.monitor.warnOnce(
      "inverted-point",
      `The projected displacement folds over at ${at.describe(point)}, between the points that the law is applied at. ` +
        "Stresses there are reported as zero. Refine the mesh there, or use order 1.",
    );
    return found;
  });
  const state: Solid["state"] = (...place) => {
    const { gradient, kirchhoff, volumeRatio } = law(...place);
    const squared = product(transposed(gradient), gradient);
    return {
      strain: voigtPairs.map(([i, j]) =>
        squared[i][j].map((square, p) => (gradient[i][j][p] + gradient[j][i][p] + square) / (i === j ? 2 : 1)),
      ),
      stress: voigtPairs.map(([i, j]) => kirchhoff[i][j].map((value, p) => value && value / volumeRatio[p])),
    };
  };
  const common = solidObservables({ ...solid, state, nominalStress: (...place) => law(...place).nominalStress() });
  const { stress, strain } = common.quantities;
  const quantities: Record<string, Quantity> = {
    volumeRatio: { ...strain, components: [], at: (...place) => [law(...place).volumeRatio] },
    secondPiolaStress: {
      ...stress,
      components: voigtNames,
      at(...place) {
        const second = product(transposed(law(...place).inverse), law(...place).nominalStress());
        return voigtPairs.map(([i, j]) => second[i][j]);
      },
    },
    deformationGradient: {
      ...strain,
      components: axisNames.flatMap((row) => axisNames.map((column) => row + column)),
      at: (...place) =>
        law(...place).gradient.flatMap((row, i) => row.map((entry, j) => sum([entry, Number(i === j)]))),
    },
  };
  return { ...common, quantities: { ...common.quantities, ...quantities } };
}
