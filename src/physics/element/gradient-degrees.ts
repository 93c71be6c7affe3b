// The degree of the projected gradient that lets a polygon do without stabilization. The published rules leave spurious
// modes on regular hexagons and on squares with hanging nodes, so every cell's rank is checked.
import { invalid } from "../../base/error.js";
import { indices } from "../../base/lists.js";
import { counted } from "../../base/wording.js";
import { rankDeficientCells, type RankTest } from "../../form/zero-modes.js";
import type { Arena } from "../../kernel/arena.js";
import { cellCount, type Mesh } from "../../mesh/mesh.js";
import { primalSpace, type PrimalOptions } from "../../space/primal.js";

interface Rule {
  start(corners: number, order: number): number;
  readonly highest: number;
}

const serendipityRule: Rule = { start: (corners, order) => Math.ceil((corners + 2 * order - 5) / 2), highest: 6 };
const conformingRule: Rule = { start: (corners) => (corners === 3 ? 0 : Math.floor((corners - 1) / 2)), highest: 8 };

/** The degree for each cell, or −1 where none serves and the cell is stabilized after all. */
export function chooseGradientDegrees(
  arena: Arena,
  mesh: Mesh,
  options: PrimalOptions & { order: number },
  wanted: number | "auto" | undefined,
  test: RankTest,
): Int32Array {
  const deficientAmong = (cells: Int32Array, gradientDegrees: Int32Array): Int32Array =>
    arena.scoped((scratch) =>
      rankDeficientCells(scratch, primalSpace(scratch, mesh, { ...options, gradientDegrees }), cells, test),
    );
  const all = indices(cellCount(mesh));
  if (typeof wanted === "number") {
    const degrees = all.map(() => wanted);
    const [cell] = deficientAmong(all, degrees);
    if (cell === undefined) return degrees;
    throw invalid(
      ["space", "gradientDegree"],
      `degree ${wanted} leaves cell ${cell} with spurious zero-energy modes. Raise it, or use "auto".`,
    );
  }

  const { start, highest } = options.family === "serendipity" ? serendipityRule : conformingRule;
  const { offsets } = mesh.cellVertices;
  const capped = (degree: number): number => (degree > highest ? -1 : degree);
  const degrees = all.map((cell) => capped(start(offsets[cell + 1] - offsets[cell], options.order)));
  for (let unproven = all; (unproven = unproven.filter((cell) => degrees[cell] >= 0)).length > 0;) {
    unproven = deficientAmong(unproven, degrees);
    for (const cell of unproven) degrees[cell] = capped(degrees[cell] + 1);
  }
  const stabilized = all.filter((cell) => degrees[cell] < 0);
  if (stabilized.length > 0) {
    arena.monitor.warn(
      "stabilized-cells",
      `No gradient up to degree ${highest} can replace the stabilization in ${counted(stabilized.length, "cell")}, such as cell ` +
        `${stabilized[0]}, so it is kept there. Cells with fewer vertices avoid this.`,
    );
  }
  return degrees;
}
