import type { Collector } from "../collector.js";
import { quoted, type Scanner } from "../scanner.js";
import { readBody } from "./body.js";
import { readCards, requiredOption, type Card } from "./cards.js";
import { includedBy } from "./includes.js";
import { inPlace, instancePlacement, type Placement } from "./placement.js";
import { Scope, type Named } from "./scope.js";
import { SetReader } from "./sets.js";

/** A part or an instance: its opening card, and the cards up to its end. */
interface Block {
  opening: Card;
  cards: Card[];
}

interface Outline {
  parts: Map<string, Block>;
  instances: Block[];
  /** The cards outside all parts and instances. */
  cards: Card[];
}

/** Keywords that make or move nodes and elements by rule. To skip one would give a wrong mesh. */
const generators = ["ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy", "import", "symmetricmodelgeneration"];

/** Abaqus's input format, which CalculiX shares. Materials, loads and steps are not read. */
export function readAbaqus(collector: Collector): void {
  const { scanner } = collector;
  const allCards = readCards(scanner);
  checkCards(collector, allCards);
  const { parts, instances, cards } = outlineOf(scanner, allCards);
  const model = new Scope("");
  const addInstance = (opening: Card, instanceCards: Card[], placement: Placement): void => {
    const scope = new Scope(requiredOption(scanner, opening, "name"));
    if (model.instances.has(scope.name.toLowerCase())) {
      throw scanner.error(`two instances are named ${quoted(scope.name)}.`, opening.position);
    }
    model.instances.set(scope.name.toLowerCase(), scope);
    const start = collector.elementCount;
    readBody(collector, instanceCards, scope, placement);
    collector.parts.push({ name: scope.name, start, end: collector.elementCount });
    new SetReader(collector, scope).read(instanceCards);
  };
  for (const { opening, cards: ownCards } of instances) {
    const partName = requiredOption(scanner, opening, "part");
    const part = parts.get(partName.toLowerCase());
    if (!part) throw scanner.error(`there is no part named ${quoted(partName)}.`, opening.position);
    addInstance(opening, [...part.cards, ...ownCards], instancePlacement(scanner, opening));
  }
  // Mesh generators write parts and leave the assembly to the user.
  if (instances.length === 0) for (const part of parts.values()) addInstance(part.opening, part.cards, inPlace);
  readBody(collector, cards, model, inPlace);
  new SetReader(collector, model).read(cards);
  addGroups(collector, model);
}

/** Refuses or warns of whatever shapes the model but is not read. */
function checkCards(collector: Collector, cards: readonly Card[]): void {
  const { scanner } = collector;
  let [hasElements, isMeshComplete] = [false, false];
  for (const card of cards) {
    const { keyword, options, position } = card;
    const written = `*${keyword.toUpperCase()}`;
    const otherFile = includedBy(card);
    if (generators.includes(keyword)) {
      throw scanner.error(`${written} is not read. Export the mesh with every node and element listed.`, position);
    } else if (otherFile !== undefined && !isMeshComplete) {
      const cure = "It could not be read. Put it beside the main file, or paste its contents here.";
      throw scanner.error(`${written} takes data from another file, ${quoted(otherFile)}. ${cure}`, position);
    } else if (otherFile !== undefined) {
      collector.warn("ignored-include", `"${otherFile}" is included after the mesh, and could not be read.`);
    } else if (["tie", "mpc", "equation", "contactpair"].includes(keyword)) {
      collector.warn("ignored-constraint", `${written} is not applied: cells are joined only where they share nodes.`);
    } else if (keyword === "element" && /^[A-Z]*C[A-Z]*AX/i.test(options.get("type") ?? "")) {
      collector.warn("axisymmetric", "the axisymmetric elements are read as plane ones.");
    }
    isMeshComplete ||= ["endassembly", "material", "step"].includes(keyword) && hasElements;
    hasElements ||= keyword === "element";
  }
}

function outlineOf(scanner: Scanner, cards: readonly Card[]): Outline {
  const outline: Outline = { parts: new Map(), instances: [], cards: [] };
  let open: Block | undefined;
  let isInAssembly = false;
  for (const card of cards) {
    if (card.keyword === "part" || card.keyword === "instance") {
      if (open) throw scanner.error(`*END ${open.opening.keyword.toUpperCase()} is missing here.`, card.position);
      open = { opening: card, cards: [] };
      if (card.keyword === "instance") outline.instances.push(open);
      else outline.parts.set(requiredOption(scanner, card, "name").toLowerCase(), open);
    } else if (card.keyword === "endpart" || card.keyword === "endinstance") open = undefined;
    else if (card.keyword === "assembly" || card.keyword === "endassembly") isInAssembly = card.keyword === "assembly";
    else (open ?? outline).cards.push(card);
  }
  if (open || isInAssembly) throw scanner.cutShort();
  return outline;
}

/**
 * An instance's set goes by its own name, over all instances, unless the model has a set of that name.
 * Where that name is not enough, it also goes by `instance.set`, as in Abaqus.
 */
function addGroups(collector: Collector, model: Scope): void {
  const add = (name: string, { nset = new Set(), elset = new Set(), sides = [] }: Omit<Named, "name">): void => {
    const group = collector.group(name);
    for (const node of nset) group.nodes.push(node);
    for (const element of elset) group.elements.push(element);
    for (const side of sides) group.sides.add(side);
  };
  const areSeveral = model.instances.size > 1;
  for (const instance of model.instances.values()) {
    if (areSeveral && !model.named.has(instance.name.toLowerCase())) {
      add(instance.name, { elset: new Set([...instance.labels.elset.values()].filter((element) => element >= 0)) });
    }
    for (const [key, named] of instance.named) {
      if (!model.named.has(key) && !(areSeveral && model.instances.has(key))) add(named.name, named);
      if (areSeveral || model.named.has(key)) add(`${instance.name}.${named.name}`, named);
    }
  }
  for (const named of model.named.values()) add(named.name, named);
}
