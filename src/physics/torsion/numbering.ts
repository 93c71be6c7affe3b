import type { Lists } from "../../base/lists.js";
import { transposeLists } from "../../base/lists.js";
import type { Cell } from "./cells.js";
import type { DriveLine } from "./drive-line.js";
import type { Link } from "./links.js";
import { Ratios } from "./ratios.js";
import type { Place } from "./shaft.js";

/** The ends of the cells, shaft after shaft. A shaft has one more node than cells, so cell c begins at node c + shaft. */
export class Nodes {
  readonly count: number;
  /** Where each shaft's cells begin, and at the end how many there are. */
  readonly firstCells: number[];

  constructor(
    private readonly cells: Cell[],
    shaftCount: number,
  ) {
    this.count = cells.length + shaftCount;
    this.firstCells = new Array<number>(shaftCount + 1).fill(0);
    for (const { shaft } of cells) this.firstCells[shaft + 1]++;
    for (let shaft = 0; shaft < shaftCount; shaft++) this.firstCells[shaft + 1] += this.firstCells[shaft];
  }

  /** The last cell of the shaft that starts at or before the place, or else its first. */
  cellAt({ shaft, x }: Place): number {
    let [low, high] = [this.firstCells[shaft], this.firstCells[shaft + 1] - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.cells[middle].start <= x) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  nearest(place: Place): number {
    const index = this.cellAt(place);
    const cell = this.cells[index];
    return index + place.shaft + (cell?.shaft === place.shaft && 2 * place.x > cell.start + cell.end ? 1 : 0);
  }
}

export interface Numbering {
  /** The unknowns that are not clamped come first. */
  free: number;
  size: number;
  /** How far from the diagonal the matrices reach. */
  reach: number;
  /** A node's twist is its factor times its unknown: rigid gears leave one unknown to both wheels. */
  nodeUnknowns: Int32Array;
  nodeFactors: Float64Array;
  /** The unknown and the factor in each slot of each element: the cells, and then the links. The ground is −1. */
  slots: Lists;
  factors: Float64Array;
}

/** Numbers breadth first along the line (Cuthill and McKee, 1969), which keeps the matrices in a narrow band. */
export function numberUnknowns(line: DriveLine, nodes: Nodes, cells: Cell[], links: Link[]): Numbering {
  const rigid = line.links.filter((link) => link.rigid);
  const joined = new Ratios(nodes.count);
  for (const { from, to, ratio } of rigid) if (from) joined.join(nodes.nearest(from), nodes.nearest(to), ratio);
  const clamped = new Set(rigid.flatMap(({ from, to }) => (from ? [] : [joined.root(nodes.nearest(to))])));

  const count = cells.length + links.length;
  const ends = new Int32Array(2 * count);
  const offsets = new Int32Array(count + 1);
  cells.forEach(({ shaft }, cell) => ends.set([cell + shaft, cell + shaft + 1], 2 * cell));
  links.forEach(({ from, to }, link) =>
    ends.set([nodes.nearest(from ?? to), nodes.nearest(to)], 2 * (cells.length + link)),
  );
  for (let element = 0; element < count; element++)
    offsets[element + 1] = offsets[element] + (cells[element]?.order ?? 1) + 1;

  const slots = { offsets, items: new Int32Array(offsets[count]) };
  const { numbers, free } = sweep(
    ends.map((node) => joined.root(node)),
    slots,
    joined,
    clamped,
    nodes.count,
  );
  [...clamped].forEach((node, index) => (numbers[node] = free + index));
  const nodeUnknowns = numbers.map((_, node) => numbers[joined.root(node)]);
  const nodeFactors = Float64Array.from(numbers, (_, node) => joined.factor(node));

  const factors = new Float64Array(offsets[count]).fill(1);
  ends.forEach((node, end) => {
    const slot = offsets[end >> 1] + (end & 1);
    [slots.items[slot], factors[slot]] = [nodeUnknowns[node], nodeFactors[node]];
  });
  links.forEach(({ from, ratio }, link) => {
    const slot = offsets[cells.length + link];
    if (!from) slots.items[slot] = -1;
    factors[slot + 1] /= ratio;
  });
  return { free, size: free + clamped.size, reach: reachOf(slots, free), nodeUnknowns, nodeFactors, slots, factors };
}

/** Numbers the free root nodes, and the interior slots in passing. */
function sweep(
  ends: Int32Array,
  slots: Lists,
  joined: Ratios,
  clamped: Set<number>,
  nodeCount: number,
): { numbers: Int32Array; free: number } {
  const touching = transposeLists({ offsets: slots.offsets.map((_, element) => 2 * element), items: ends }, nodeCount);
  const numbers = new Int32Array(nodeCount).fill(-1);
  const passed = new Uint8Array(ends.length / 2);
  const queue: number[] = [];
  let free = 0;
  const reach = (node: number): void => {
    if (numbers[node] >= 0) return;
    numbers[node] = clamped.has(node) ? 0 : free++;
    queue.push(node);
  };
  for (let seed = 0, head = 0; seed < nodeCount; seed++) {
    for (reach(joined.root(seed)); head < queue.length; head++) {
      for (let k = touching.offsets[queue[head]]; k < touching.offsets[queue[head] + 1]; k++) {
        const element = touching.items[k];
        if (passed[element]) continue;
        passed[element] = 1;
        for (let slot = slots.offsets[element] + 2; slot < slots.offsets[element + 1]; slot++)
          slots.items[slot] = free++;
        reach(ends[2 * element]);
        reach(ends[2 * element + 1]);
      }
    }
  }
  return { numbers, free };
}

function reachOf({ offsets, items }: Lists, free: number): number {
  let reach = 0;
  for (let element = 0; element + 1 < offsets.length; element++) {
    let [lowest, highest] = [free, -1];
    for (let slot = offsets[element]; slot < offsets[element + 1]; slot++) {
      if (items[slot] < 0 || items[slot] >= free) continue;
      lowest = Math.min(lowest, items[slot]);
      highest = Math.max(highest, items[slot]);
    }
    reach = Math.max(reach, highest - lowest);
  }
  return reach;
}
