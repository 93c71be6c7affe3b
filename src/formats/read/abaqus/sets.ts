import type { Collector } from "../collector.js";
import { quoted, type Scanner } from "../scanner.js";
import { dataLines, numbersOf, requiredOption, type Card } from "./cards.js";
import { leftOut, type Kind, type Scope } from "./scope.js";

/** Reads the sets and surfaces of one scope, whose nodes and elements are in the collector already. */
export class SetReader {
  private readonly scanner: Scanner;
  private sideUses?: Map<string, number>;

  constructor(
    private readonly collector: Collector,
    private readonly scope: Scope,
  ) {
    this.scanner = collector.scanner;
  }

  read(cards: readonly Card[]): void {
    for (const card of cards) if (card.keyword === "nset" || card.keyword === "elset") this.readSet(card, card.keyword);
    for (const card of cards) if (card.keyword === "surface") this.readSurface(card);
  }

  private readSet(card: Card, kind: Kind): void {
    const { scanner } = this;
    const name = requiredOption(scanner, card, kind);
    const [set, source] = [this.scope.set(kind, name), this.sourceOf(card)];
    const elementSet = kind === "nset" ? card.options.get("elset") : undefined;
    scanner.mark = card.position;
    for (const element of elementSet ? this.members(source, "elset", elementSet, name) : []) {
      for (const node of this.collector.cornersOf(element)) set.add(node);
    }
    for (const fields of dataLines(scanner, card)) {
      const members = card.options.has("generate")
        ? this.generated(source, kind, fields)
        : fields.filter(Boolean).flatMap((word) => this.members(source, kind, word, name));
      for (const member of members) if (member !== leftOut) set.add(member);
    }
  }

  /** The scope whose labels and names a card uses. */
  private sourceOf(card: Card): Scope {
    const name = card.options.get("instance");
    const source = name ? this.scope.instances.get(name.toLowerCase()) : this.scope;
    if (!source) throw this.scanner.error(`there is no instance named ${quoted(name ?? "")}.`, card.position);
    return source;
  }

  private generated(source: Scope, kind: Kind, fields: string[]): number[] {
    const [first, last, step] = numbersOf(this.scanner, fields);
    if (last >= first && !(step < 0)) return source.range(kind, first, last, step || 1);
    throw this.scanner.error("GENERATE takes a first label, a last one that is no smaller, and a positive step.");
  }

  /** A label that is not defined is common where elements were deleted by hand, and Abaqus too only warns of it. */
  private members(source: Scope, kind: Kind, word: string, owner: string): number[] {
    const members = source.resolve(kind, word);
    if (members) return [...members].filter((member) => member !== leftOut);
    const things = kind === "nset" ? "node" : "element";
    if (!/(^|\.)\d+$/.test(word)) {
      throw this.scanner.error(`"${owner}" names the ${things} set ${quoted(word)}, which is not defined before it.`);
    }
    this.collector.warn("undefined-member", `"${owner}" names ${things}s that are not defined. They are left out.`);
    return [];
  }

  private readSurface(card: Card): void {
    const { scanner, scope } = this;
    const name = requiredOption(scanner, card, "name");
    const type = card.options.get("type")?.toUpperCase() ?? "ELEMENT";
    if (card.options.has("combine") || card.options.has("crop") || !["ELEMENT", "NODE"].includes(type)) {
      this.collector.warn("ignored-surface", `the surface "${name}" lists neither faces nor nodes, and is left out.`);
      return;
    }
    for (const [word, side = ""] of dataLines(scanner, card)) {
      const kind = type === "NODE" ? "nset" : "elset";
      const members = word ? this.members(scope, kind, word, name) : [...scope.labels[kind].values()];
      for (const member of members) {
        if (kind === "nset") scope.set(kind, name).add(member);
        else if (member !== leftOut) this.addSides(name, member, side.toUpperCase());
      }
    }
  }

  private addSides(name: string, element: number, side: string): void {
    const named = this.scope.entry(name);
    const sides = this.sidesOf(element);
    // The front or back of a shell, or a line, is the element itself.
    if (side === "SPOS" || side === "SNEG" || sides.length === 0) {
      this.scope.set("elset", name).add(element);
      return;
    }
    const chosen = side === "" ? sides.filter((nodes) => this.isFree(nodes)) : [sides[Number(side.slice(1)) - 1]];
    for (const nodes of chosen) {
      if (!nodes) throw this.scanner.error(`${this.collector.sourceOf(element).name} has no side ${quoted(side)}.`);
      (named.sides ??= []).push(nodes);
    }
  }

  private sidesOf(element: number): number[][] {
    const corners = this.collector.cornersOf(element);
    return this.collector.shapeOf(element).sides.map((side) => side.map((corner) => corners[corner]));
  }

  /** Whether only one element has this side. */
  private isFree(side: number[]): boolean {
    const keyOf = (nodes: number[]): string => String([...new Set(nodes)].sort());
    if (!this.sideUses) {
      const uses = (this.sideUses = new Map<string, number>());
      for (let element = 0; element < this.collector.elementCount; element++) {
        for (const key of this.sidesOf(element).map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
      }
    }
    return this.sideUses.get(keyOf(side)) === 1;
  }
}
