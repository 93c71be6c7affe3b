import { quotedList } from "../../base/wording.js";
import { numberTypes, type NumberType } from "./binary.js";
import { CollectedGroup, type Collector } from "./collector.js";
import { quoted, type Scanner } from "./scanner.js";
import { shapeList, type Shape } from "./shapes.js";

const { Int32, UInt32, UInt64, Float64 } = numberTypes;

const entityNames = ["point", "curve", "surface", "volume"];

interface ElementType {
  shape: Shape;
  nodeCount: number;
}

/** Gmsh's MSH format, versions 2, 4.0 and 4.1, as text or binary. */
export function readGmsh(collector: Collector): void {
  new GmshReader(collector).read();
}

class GmshReader {
  private readonly scanner: Scanner;
  private version = 0;
  /** How a binary file of version 4 stores counts, and tags of nodes and elements. */
  private sizeType: NumberType = Int32;
  private tagType: NumberType = Int32;
  /** Tags are unique only within a dimension, so these maps have one entry for each dimension. */
  private readonly physicalNames = entityNames.map(() => new Map<number, string>());
  private readonly physicalsOfEntity = entityNames.map(() => new Map<number, number[]>());
  private readonly physicalGroups = entityNames.map(() => new Map<number, CollectedGroup>());
  private readonly elementTypes: (ElementType | undefined)[] = [];
  private readonly nodes: number[] = [];

  constructor(private readonly collector: Collector) {
    this.scanner = collector.scanner;
    for (const shape of shapeList) {
      for (const [type, nodeCount] of Object.entries(shape.gmshTypes)) this.elementTypes[+type] = { shape, nodeCount };
    }
  }

  read(): void {
    const { scanner } = this;
    let hasElements = false;
    while (!scanner.atEnd()) {
      const heading = scanner.word();
      if (!heading.startsWith("$"))
        throw scanner.error(`expected a section, such as $Nodes, but found ${quoted(heading)}.`);
      scanner.skipLine();
      const ending = `$End${heading.slice(1)}`;
      if (this.readSection(heading)) scanner.expect(ending);
      else scanner.skipPast(ending);
      hasElements ||= heading === "$Elements";
    }
    if (!hasElements) throw scanner.cutShort();
    this.nameGroups();
  }

  /** Returns false for a section that says nothing about the mesh. */
  private readSection(heading: string): boolean {
    if (heading === "$MeshFormat") this.readFormat();
    else if (heading === "$NOD") throw this.unreadVersion(1);
    else if (this.version === 0) return false;
    else if (heading === "$PhysicalNames") this.readPhysicalNames();
    else if (heading === "$Entities" && this.version >= 4) this.readEntities(false);
    else if (heading === "$PartitionedEntities") this.readPartitionedEntities();
    else if (heading === "$ParametricNodes") this.readNodeList(true);
    else if (heading === "$Nodes" && this.version < 4) this.readNodeList(false);
    else if (heading === "$Nodes") this.readBlocks("nodes", () => this.readNodeBlock());
    else if (heading === "$Elements" && this.version < 4) this.readElementList();
    else if (heading === "$Elements") this.readBlocks("elements", () => this.readElementBlock());
    else return false;
    return true;
  }

  private readFormat(): void {
    const { scanner } = this;
    this.version = scanner.number();
    if (![2, 2.1, 2.2, 4, 4.1].includes(this.version)) throw this.unreadVersion(this.version);
    const [isBinary, dataSize] = [scanner.integer() !== 0, scanner.integer()];
    if (this.version >= 4) this.sizeType = dataSize === 4 ? UInt32 : UInt64;
    if (this.version > 4) this.tagType = this.sizeType;
    scanner.skipLine();
    if (!isBinary) return;
    scanner.isBinary = true;
    scanner.littleEndian = scanner.bytes[scanner.position] === 1;
    if (scanner.value(Int32) !== 1) throw scanner.error("the header is damaged. Copy the file as binary, not as text.");
  }

  private unreadVersion(version: number): Error {
    return this.scanner.error(`version ${version} of Gmsh's format is not read. Save the mesh as version 4.1 or 2.2.`);
  }

  private readPhysicalNames(): void {
    const { scanner } = this;
    for (let left = scanner.count("names"); left > 0; left--) {
      // Version 2.0 gives no dimension, so its names hold for all of them.
      const words = /^(?:([0-3])\s+)?(-?\d+)\s+"?(.*?)"?$/.exec(scanner.atEnd() ? "" : scanner.line());
      if (!words) throw scanner.error(`expected a dimension, a tag and a name, such as 2 1 "steel".`);
      const maps = words[1] ? [this.physicalNames[+words[1]]] : this.physicalNames;
      for (const names of maps) names.set(Math.abs(+words[2]), words[3]);
    }
  }

  private readPartitionedEntities(): void {
    this.scanner.value(this.sizeType);
    this.scanner.values(2 * this.size("ghost entities"), Int32);
    this.readEntities(true);
  }

  private readEntities(arePartitioned: boolean): void {
    const { scanner } = this;
    const counts = entityNames.map(() => this.size("entities"));
    counts.forEach((count, dimension) => {
      for (let k = 0; k < count; k++) {
        const tag = scanner.value(Int32);
        const parentDimension = arePartitioned ? this.readParent() : dimension;
        this.skipReals(dimension === 0 && this.version > 4 ? 3 : 6);
        const physicals = this.readTags();
        // An interface between partitions is given the groups of what it cuts through, but does not belong to them.
        if (parentDimension === dimension) this.physicalsOfEntity[dimension].set(tag, physicals);
        if (dimension > 0) this.readTags();
      }
    });
  }

  /** Returns the dimension of the entity that a partitioned one is a part of. */
  private readParent(): number {
    const [dimension] = this.scanner.values(2, Int32);
    this.readTags();
    return dimension;
  }

  private readTags(): number[] {
    return Array.from(this.scanner.values(this.size("tags"), Int32));
  }

  private readNodeList(areParametric: boolean): void {
    const { scanner } = this;
    const count = scanner.count("nodes");
    scanner.skipLine();
    for (let k = 0; k < count; k++) {
      this.readNode(scanner.value(Int32));
      if (areParametric) this.skipReals(scanner.values(2, Int32)[0] % 3);
    }
  }

  private readElementList(): void {
    const { scanner } = this;
    let left = scanner.count("elements");
    scanner.skipLine();
    while (left > 0) {
      // A line of text is one element with its own type; binary elements come in runs that share theirs.
      const label = scanner.isBinary ? undefined : scanner.integer();
      const type = this.readElementType();
      const run = scanner.isBinary ? scanner.value(Int32) : 1;
      if (run < 1 || run > left) throw scanner.error("the elements do not match the count at the head of $Elements.");
      const tagCount = scanner.value(Int32);
      for (let k = 0; k < run; k++) this.readTaggedElement(type, label ?? scanner.value(Int32), tagCount);
      left -= run;
    }
  }

  private readTaggedElement(type: ElementType, label: number, tagCount: number): void {
    const physical = tagCount > 0 ? this.scanner.value(Int32) : 0;
    for (let k = 1; k < tagCount; k++) this.scanner.value(Int32);
    const element = this.readElement(type, label);
    if (physical !== 0) this.physicalGroup(type.shape.dimension, physical).elements.push(element);
  }

  /** `readBlock` returns how many things it read. */
  private readBlocks(things: string, readBlock: () => number): void {
    const { scanner } = this;
    const [blockCount, total] = [this.size("blocks"), this.size(things)];
    const header = scanner.mark;
    if (this.version > 4) scanner.values(2, this.sizeType);
    let found = 0;
    for (let block = 0; block < blockCount; block++) found += readBlock();
    if (found < total)
      throw scanner.error(`the header counts ${total} ${things}, but its blocks hold ${found}.`, header);
  }

  private readEntity(): { dimension: number; tag: number } {
    const [first, second] = this.scanner.values(2, Int32);
    const [dimension, tag] = this.version > 4 ? [first, second] : [second, first];
    if (!(dimension in entityNames))
      throw this.scanner.error(`a block has dimension ${dimension}, but it must be 0 to 3.`);
    return { dimension, tag };
  }

  private readNodeBlock(): number {
    const { scanner } = this;
    const { dimension } = this.readEntity();
    const parameterCount = scanner.value(Int32) === 0 ? 0 : dimension;
    const count = this.size("nodes");
    const labels = this.version > 4 ? scanner.values(count, this.tagType) : undefined;
    for (let k = 0; k < count; k++) {
      this.readNode(labels ? labels[k] : scanner.value(this.tagType));
      this.skipReals(parameterCount);
    }
    return count;
  }

  private readElementBlock(): number {
    const { dimension, tag } = this.readEntity();
    const type = this.readElementType();
    const count = this.size("elements");
    const physicals = this.physicalsOfEntity[dimension].get(tag) ?? [];
    const groups = physicals.map((physical) => this.physicalGroup(dimension, physical));
    for (let k = 0; k < count; k++) {
      const element = this.readElement(type, this.scanner.value(this.tagType));
      for (const group of groups) group.elements.push(element);
    }
    return count;
  }

  private readNode(label: number): void {
    const { scanner } = this;
    this.collector.addLabeledNode(label, scanner.value(Float64), scanner.value(Float64), scanner.value(Float64));
  }

  private readElementType(): ElementType {
    const number = this.scanner.value(Int32);
    const type = this.elementTypes[number];
    if (!type)
      throw this.scanner.error(`element type ${number} is not read. Mesh with ordinary elements of order 1 or 2.`);
    return type;
  }

  private readElement({ shape, nodeCount }: ElementType, label: number): number {
    const { collector, scanner, nodes, tagType } = this;
    for (let k = 0; k < nodeCount; k++) nodes[k] = collector.labeledNode(scanner.value(tagType), label);
    return collector.addElement(shape, label, nodes, nodeCount);
  }

  /** A negative tag only turns the elements over. */
  private physicalGroup(dimension: number, signedTag: number): CollectedGroup {
    const [groups, tag] = [this.physicalGroups[dimension], Math.abs(signedTag)];
    let group = groups.get(tag);
    if (!group) groups.set(tag, (group = new CollectedGroup()));
    return group;
  }

  /** Done last, since $PhysicalNames may follow the elements. */
  private nameGroups(): void {
    this.physicalGroups.forEach((groups, dimension) => {
      for (const [tag, { elements }] of [...groups].sort(([a], [b]) => a - b)) {
        const name = this.physicalNames[dimension].get(tag) || `${entityNames[dimension]}_${tag}`;
        this.collector.group(name).elements.pushAll(elements.values, 0, elements.length);
      }
    });
    const names = new Set(this.physicalNames.flatMap((byTag) => [...byTag.values()]));
    const unused = [...names].filter((name) => name && !this.collector.groups.has(name));
    if (unused.length === 0) return;
    const cause = this.version < 4 ? " Version 2 loses its groups under Mesh.SaveAll: save as version 4.1." : "";
    this.collector.warn("empty-group", `no element is in ${quotedList(unused, "or")}.${cause}`);
  }

  private size(things: string): number {
    return this.scanner.plausible(this.scanner.value(this.sizeType), things);
  }

  /** Unread, because Gmsh writes infinite bounding boxes for empty entities. */
  private skipReals(count: number): void {
    for (let k = 0; k < count; k++) {
      if (this.scanner.isBinary) this.scanner.skipBytes(Float64.size);
      else this.scanner.skipWord();
    }
  }
}
