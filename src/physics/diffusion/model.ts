// −div(K∇u) + c u = f
import type { Scope } from "../../expression/scope.js";
import { Assembler } from "../../form/assembler.js";
import { termsOf, type BilinearForm, type Integral } from "../../form/form.js";
import { sum, times } from "../../form/samples.js";
import type { Arena } from "../../kernel/arena.js";
import type { Mesh } from "../../mesh/mesh.js";
import { onCells, onFaces, type Domain } from "../../space/domain.js";
import type { Points, Samples } from "../../space/points.js";
import { axesOf, derivativeOf, valueOf } from "../../space/space.js";
import type { ElementInput } from "../element/schema.js";
import { spaceOf } from "../element/space.js";
import { massStabilization, stiffnessStabilization } from "../element/stabilization.js";
import type { Model } from "../model.js";
import { isZero, scalarProperty, type Property } from "../property.js";
import { diffusionBoundary, exchangeIntegral } from "./boundary.js";
import { diffusionMaterials, type DiffusionMaterial } from "./material.js";
import { diffusionObservables } from "./observables.js";
import type { DiffusionInput } from "./schema.js";
import { diffusionUnits } from "./units.js";

export function diffusionModel(arena: Arena, mesh: Mesh, input: DiffusionInput, scope: Scope): Model {
  const element = input.space ?? {};
  const units = diffusionUnits(input, scope);
  const regions = diffusionMaterials(mesh, input.material, units, scope, arena.monitor);
  const source = scalarProperty(scope, input.source ?? 0, units.source, ["source"]);
  const laplacian = { terms: axesOf(mesh).flatMap((axis) => termsOf([derivativeOf(axis)], [[1]])) };
  const space = spaceOf(arena, mesh, element, { form: laplacian, components: 1, zeroModes: 1 }, scope);
  const assembler = new Assembler(arena, space);
  const boundary = diffusionBoundary(arena, assembler, input.boundary ?? [], units, scope);

  const operator: Model["operator"] = (time, balanced) => {
    const points = balanced ? 2 * space.order + (mesh.dimension === 2 ? 8 : 4) : undefined;
    const vector: Integral["vector"] = (at) => [{ test: valueOf(), coefficient: source.at(at, time) }];
    const paperLoad = usesPaperLoad(element, regions.materials);
    return [
      ...regions.materials.map((material, region): Integral => ({
        over: onCells(space, regions.cells[region], { gradient: gradientFor(material, element), points }),
        matrix: (at) => [conduction(at, material, element, time), weightedProduct(material.reaction.at(at, time))],
        vector: paperLoad ? undefined : vector,
      })),
      ...(paperLoad ? [{ over: onCells(space, undefined, { value: "low", points }), vector }] : []),
      ...boundary.exchanges.map((exchange) => exchangeIntegral(space, exchange, time, points)),
    ];
  };

  const mass: Model["mass"] = () =>
    regions.materials.map(({ capacity }, region) => ({
      over: onCells(space, regions.cells[region], { remainder: "value" }),
      matrix: (at) => ({ ...weightedProduct(capacity.at(at)), stabilization: massStabilization(element) }),
    }));

  const anchoredCells = (): number[] => [
    ...regions.materials.flatMap(({ reaction }, region) =>
      whereNonzero(arena, onCells(space, regions.cells[region]), reaction),
    ),
    ...boundary.exchanges
      .flatMap(({ faces, transfer }) => whereNonzero(arena, onFaces(space, faces), transfer))
      .map((face) => mesh.faceCells[2 * face]),
  ];

  return {
    assembler,
    kind: "positive",
    operator,
    mass,
    constraints: boundary.supports.constraints,
    prescribed: (target, time) => boundary.supports.values(target, time),
    motions: [{ name: "rise or fall by a constant", components: [[1]] }],
    anchoredCells,
    holdingAdvice: "Give some boundary a value or a transfer coefficient, or make the sources and fluxes sum to zero.",
    frequency: (eigenvalue) => (units.decays || eigenvalue < 0 ? undefined : Math.sqrt(eigenvalue)),
    observables: diffusionObservables(assembler, regions, boundary, units),
  };
}

/** ∇Π∇ loses order where the conductivity varies (Beirão da Veiga et al., 2016). */
function gradientFor(material: DiffusionMaterial, element: ElementInput): ElementInput["gradient"] {
  return element.gradient ?? (isUniform(material) ? "elliptic" : "l2");
}

/** For Poisson's equation the nonconforming element is that of Park and Kwak, whose load is the low one from order 3. */
function usesPaperLoad(
  { load, family, order = 1 }: NonNullable<DiffusionInput["space"]>,
  materials: readonly DiffusionMaterial[],
): boolean {
  if (family !== "nonconforming") return load === "paper";
  const poisson = materials.every((material) => isUniform(material) && isZero(material.reaction));
  return order > 2 && (load ? load === "paper" : poisson);
}

function isUniform({ conductivity }: DiffusionMaterial): boolean {
  return conductivity.constant && conductivity.coefficients.length === 1;
}

function conduction(at: Points, material: DiffusionMaterial, element: ElementInput, time: number): BilinearForm {
  const { mesh } = at.batch.space;
  const conductivity = material.conductivity.at(at, time);
  const weight = times(1 / mesh.dimension, sum(conductivity.map((row, axis) => row[axis])));
  return {
    terms: termsOf(
      axesOf(mesh).map((axis) => derivativeOf(axis)),
      conductivity,
    ),
    stabilization: stiffnessStabilization(element, { weight, power: mesh.dimension - 2 }),
  };
}

function weightedProduct(coefficient: Samples): BilinearForm {
  return { terms: [{ test: valueOf(), trial: valueOf(), coefficient }] };
}

/** The cells or faces on which a property is not zero throughout. */
function whereNonzero(arena: Arena, domain: Domain, property: Property): number[] {
  const found: number[] = [];
  if (isZero(property)) return found;
  domain.forEach(arena, (at) => {
    const [values, { offsets }] = [at.spread(property.at(at)), at];
    at.batch.indices.forEach(
      (index, i) => values.subarray(offsets[i], offsets[i + 1]).some(Boolean) && found.push(index),
    );
  });
  return found;
}
