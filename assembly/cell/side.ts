import { I32 } from "../arrays";
import { Matrix } from "../dense/small";
import { Stack } from "../stack";
import { Element } from "./element";
import { Facet } from "./monomials";
import { ruleOn, SimplexRule } from "./quadrature";
import { Vector3 } from "./vector3";

/**
 * An edge of a polygon or a face of a polyhedron, as its owner sees it. The side's own element is built without regard
 * to the owner, so the two cells of a face agree on its basis to the last bit.
 */
@unmanaged
export class Side extends Facet {
  element: Element;
  /** The side's own basis at the points of the rule. */
  faceBasis: Matrix;
  nodes: Vector3;
  /** Where each of the side's unknowns stands among the owner's. */
  places: I32;
}

export function sideOf(stack: Stack, owner: Element, element: Element, normal: Vector3, simplex: SimplexRule): Side {
  const side = stack.make<Side>();
  const shape = element.basis.shape;
  const rule = ruleOn(stack, shape, simplex);
  side.element = element;
  side.normal = normal;
  side.rule = rule;
  side.faceBasis = element.basis.sample(stack, rule.points, rule.count);

  const shift = Vector3.row(stack, 1).setDifference(shape.origin, owner.basis.shape.origin);
  for (let i = 0; i < rule.count; i++) rule.points.at(i).addScaled(1, shift);
  side.nodes = Vector3.row(stack, element.nodeCount);
  for (let i = 0; i < element.nodeCount; i++) side.nodes.at(i).setScaled(1, element.nodes.at(i)).addScaled(1, shift);
  side.places = stack.integers(element.unknownCount);
  for (let i = 0; i < element.unknownCount; i++) side.places[i] = owner.placeOf(element.unknowns[i]);
  return side;
}
