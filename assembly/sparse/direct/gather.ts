// Sums a front from the entries of the matrix and from what its children pass on.
import { F64, I32 } from "../../arrays";
import { Front, lu, stripsOf, triangleStart } from "../../dense/front";
import { FrontWorkspace, SparseFactor } from "./factor";
import { findEntry } from "./graph";

/** Fills a front whose memory is zero. Its own columns come first, then those that its children have delayed. */
export function gatherFront(factor: SparseFactor, workspace: FrontWorkspace, index: i32): void {
  const tree = factor.tree;
  const front = factor.front(index);
  const localRows = workspace.localRows;
  const start = tree.starts[index];
  let count = tree.starts[index + 1] - start;
  for (let i = 0; i < count; i++) {
    localRows[start + i] = i;
    front.rows[i] = start + i;
    front.columns[i] = start + i;
  }
  const border = factor.border(index);
  for (let i = 0, first = 4 * front.summedStrips; i < front.borderCount; i++) localRows[border[i]] = first + i;
  addMatrixEntries(factor, front, localRows, start, count);

  const targets = changetype<I32>(workspace.buffer);
  for (let childIndex = tree.firstChildren[index]; childIndex >= 0; childIndex = tree.nextSiblings[childIndex]) {
    const child = factor.front(childIndex);
    const childBorder = factor.border(childIndex);
    const rowCount = child.borderCount;
    // Rows of padding are zero, and may be added anywhere.
    for (let i = 0; i < 4 * stripsOf(rowCount); i++) targets[i] = localRows[childBorder[min(i, rowCount - 1)]];
    addUpdate(front, front.lower, front.lowerUpdate, child.lowerUpdate, targets, rowCount);
    if (front.method == lu) addUpdate(front, front.upper, front.upperUpdate, child.upperUpdate, targets, rowCount);
    if (child.eliminated == child.summedCount) continue;
    addDelayed(front, count, child, targets);
    count += child.summedCount - child.eliminated;
  }
}

function addMatrixEntries(factor: SparseFactor, front: Front, localRows: I32, start: i32, count: i32): void {
  const columns = factor.columns;
  const places = factor.places;
  const values = factor.values;
  const columnScales = factor.columnScales;
  const rowPanel = front.method == lu ? front.upper : front.lower;
  for (let j = 0; j < count; j++) {
    const unknown = factor.order[start + j];
    const rowScale = factor.rowScales[unknown];
    for (let k = factor.offsets[unknown], end = factor.offsets[unknown + 1]; k < end; k++) {
      const other = columns[k];
      if (places[other] < start + j) continue;
      const target = front.index(localRows[places[other]], j);
      rowPanel[target] = rowScale * values[k] * columnScales[other];
      if (front.method == lu) {
        const mirrored = values[findEntry(factor.offsets, columns, other, unknown)];
        front.lower[target] = factor.rowScales[other] * mirrored * columnScales[unknown];
      }
    }
  }
}

/** Adds one triangle of a child's update, whose rows go to the ascending rows `targets`. */
function addUpdate(front: Front, panel: F64, update: F64, source: F64, targets: I32, rowCount: i32): void {
  const firstBorderRow = 4 * front.summedStrips;
  let summedCount = 0;
  while (summedCount < rowCount && targets[summedCount] < firstBorderRow) summedCount++;
  for (let first = 0; first < rowCount; first += 4) {
    const strip = source.from(triangleStart(first >> 2));
    const rows = targets.from(first);
    addStrip(
      strip,
      targets,
      first,
      0,
      summedCount,
      panel.from(front.index(rows[0], 0)),
      panel.from(front.index(rows[1], 0)),
      panel.from(front.index(rows[2], 0)),
      panel.from(front.index(rows[3], 0)),
    );
    if (first + 4 <= summedCount) continue;
    addStrip(
      strip,
      targets,
      first,
      summedCount,
      rowCount,
      updateRow(update, rows[0], firstBorderRow),
      updateRow(update, rows[1], firstBorderRow),
      updateRow(update, rows[2], firstBorderRow),
      updateRow(update, rows[3], firstBorderRow),
    );
  }
}

/** Where a row of the update would start if it had the summed columns too. */
@inline
function updateRow(update: F64, row: i32, firstBorderRow: i32): F64 {
  return update.from(triangleStart((row - firstBorderRow) >> 2) + (row & 3) - 4 * firstBorderRow);
}

/** Adds the columns from `from` up to `to`, as far as the diagonal, of the strip that starts with row `first`. */
@inline
function addStrip(strip: F64, targets: I32, first: i32, from: i32, to: i32, a: F64, b: F64, c: F64, d: F64): void {
  let j = from;
  for (const end = min(to, first + 1); j < end; j++) {
    const column = 4 * targets[j];
    const source = changetype<usize>(strip.from(4 * j));
    a[column] += load<f64>(source);
    b[column] += load<f64>(source, 8);
    c[column] += load<f64>(source, 16);
    d[column] += load<f64>(source, 24);
  }
  for (const end = min(to, first + 4); j < end; j++) {
    const column = 4 * targets[j];
    if (j <= first + 1) b[column] += strip[4 * j + 1];
    if (j <= first + 2) c[column] += strip[4 * j + 2];
    d[column] += strip[4 * j + 3];
  }
}

/** Copies the rows and columns for which a child found no pivot into those of the front from `first` on. */
function addDelayed(front: Front, first: i32, child: Front, targets: I32): void {
  const shift = first - child.eliminated;
  for (let j = child.eliminated; j < child.summedCount; j++) {
    front.rows[j + shift] = child.rows[j];
    front.columns[j + shift] = child.columns[j];
    for (let i = j; i < child.summedCount; i++) copyEntries(front, i + shift, j + shift, child, i, j);
    for (let i = 0; i < child.borderCount; i++) {
      copyEntries(front, targets[i], j + shift, child, 4 * child.summedStrips + i, j);
    }
  }
}


@inline
function copyEntries(front: Front, row: i32, column: i32, child: Front, childRow: i32, childColumn: i32): void {
  front.entry(row, column)[0] = child.entry(childRow, childColumn)[0];
  if (front.method == lu) front.entry(column, row)[0] = child.entry(childColumn, childRow)[0];
}
