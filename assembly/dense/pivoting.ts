// LDLᵀ and LU on the panel of a front, with threshold pivoting among its summed rows and columns (Duff and Reid 1983).
// A candidate column is brought up to date in a buffer, so that one that is refused leaves the front as it was.
import { F64, I32 } from "../arrays";
import { Front, lu } from "./front";
import { addProduct, subtractStripTimesVector } from "./gemm";

/** No entry of L exceeds the reciprocal of this. Below 1/2, a regular front without a border always has a pivot. */
const threshold: f64 = 0.05;
const blockColumns = 32;

/** Eliminates the next block of columns, or as many as have a stable pivot. `buffer` has room for two columns. */
export function eliminateWithPivoting(front: Front, buffer: F64): void {
  const second = buffer.from(4 * front.stripCount);
  let refused = 0;
  while (front.eliminated - front.applied < blockColumns && refused < front.summedCount - front.eliminated) {
    const column = front.candidate < front.summedCount ? max(front.candidate, front.eliminated) : front.eliminated;
    front.candidate = column + 1;
    const taken =
      front.method == lu ? tryGeneralPivot(front, column, buffer) : trySymmetricPivot(front, column, buffer, second);
    refused = taken ? 0 : refused + 1;
  }
}

function tryGeneralPivot(front: Front, column: i32, values: F64): bool {
  const next = front.eliminated;
  readColumn(front, front.lower, front.upper, column, values);
  let row = largestSummedRow(front, values);
  if (2 * abs(values[column]) >= abs(values[row])) row = column;
  const pivot = values[row];
  if (pivot == 0 || !(abs(pivot) >= threshold * largestEntry(front, values))) return false;

  if (column != next) swapColumns(front, next, column);
  if (row != next) swapRows(front, next, row);
  swap(values.from(next), values.from(row));
  writeColumn(front, front.lower, next, values, 1 / pivot, values, 0);
  readColumn(front, front.upper, front.lower, next, values);
  writeColumn(front, front.upper, next, values, 1, values, 0);
  front.lower[front.index(next, next)] = 1;
  front.upper[front.index(next, next)] = 1 / pivot;
  front.eliminated++;
  return true;
}

function trySymmetricPivot(front: Front, column: i32, values: F64, partnerValues: F64): bool {
  readColumn(front, front.lower, front.upper, column, values);
  const a = take(values, column);
  if (a != 0 && abs(a) >= threshold * largestEntry(front, values)) {
    swapSymmetrically(front, front.eliminated, column, values, partnerValues);
    storeSymmetricColumn(front, values, 1 / a, values, 0);
    if (a < 0) front.negativeCount++;
    return true;
  }

  const partner = largestSummedRow(front, values);
  const b = take(values, partner);
  if (b == 0) return false;
  readColumn(front, front.lower, front.upper, partner, partnerValues);
  partnerValues[column] = 0;
  const c = take(partnerValues, partner);
  const determinant = a * c - b * b;
  const own = largestEntry(front, values);
  const other = largestEntry(front, partnerValues);
  const growth = max(abs(c) * own + abs(b) * other, abs(b) * own + abs(a) * other);
  if (!(abs(determinant) > 0.5 * b * b && abs(determinant) >= threshold * growth)) return false;

  const next = front.eliminated;
  swapSymmetrically(front, next, column, values, partnerValues);
  swapSymmetrically(front, next + 1, partner == next ? column : partner, values, partnerValues);
  storeSymmetricColumn(front, values, c / determinant, partnerValues, -b / determinant);
  storeSymmetricColumn(front, partnerValues, a / determinant, values, -b / determinant);
  front.inverse[2 * next + 3] = 0;
  front.negativeCount += determinant < 0 ? 1 : a < 0 ? 2 : 0;
  return true;
}

/** Stores the next column of L D, and that of L by way of its entries in D⁻¹. */
function storeSymmetricColumn(front: Front, values: F64, diagonal: f64, partnerValues: F64, coupling: f64): void {
  const column = front.eliminated++;
  writeColumn(front, front.upper, column, values, 1, values, 0);
  writeColumn(front, front.lower, column, values, diagonal, partnerValues, coupling);
  front.lower[front.index(column, column)] = 1;
  front.inverse[2 * column] = diagonal;
  front.inverse[2 * column + 1] = coupling;
}

/** The up-to-date entries of a column in the rows not yet eliminated; with the panels exchanged, those of a row. */
function readColumn(front: Front, own: F64, other: F64, column: i32, values: F64): void {
  const next = front.eliminated;
  const from = front.applied;
  const stripCount = front.stripCount;
  for (let strip = column >> 2; strip < stripCount; strip++) {
    const entries = own.from(front.stripStart(strip) + 4 * column);
    values.setPair(4 * strip, entries.pair(0));
    values.setPair(4 * strip + 2, entries.pair(2));
  }
  for (let row = next; row < column; row++) values[row] = front.entry(row, column)[0];
  const factors = other.from(front.index(column, from));
  for (let strip = next >> 2; strip < stripCount; strip++) {
    const rows = own.from(front.stripStart(strip) + 4 * from);
    subtractStripTimesVector(next - from, rows, factors, 4, values.from(4 * strip));
  }
  for (let row = next & ~3; row < next; row++) values[row] = 0;
}

/** Sets a column of a panel to a x + b y. */
function writeColumn(front: Front, panel: F64, column: i32, x: F64, a: f64, y: F64, b: f64): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let strip = column >> 2, end = front.stripCount; strip < end; strip++) {
    const entries = panel.from(front.stripStart(strip) + 4 * column);
    entries.setPair(0, addProduct(f64x2.mul(first, x.pair(4 * strip)), second, y.pair(4 * strip)));
    entries.setPair(2, addProduct(f64x2.mul(first, x.pair(4 * strip + 2)), second, y.pair(4 * strip + 2)));
  }
}

function largestEntry(front: Front, values: F64): f64 {
  let top = f64x2.splat(0);
  let bottom = top;
  for (let row = front.eliminated & ~3, end = 4 * front.stripCount; row < end; row += 4) {
    top = f64x2.pmax(top, f64x2.abs(values.pair(row)));
    bottom = f64x2.pmax(bottom, f64x2.abs(values.pair(row + 2)));
  }
  top = f64x2.pmax(top, bottom);
  return max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1));
}

function largestSummedRow(front: Front, values: F64): i32 {
  let best = front.eliminated;
  let largest = abs(values[best]);
  for (let row = best + 1; row < front.summedCount; row++) {
    if (abs(values[row]) <= largest) continue;
    best = row;
    largest = abs(values[row]);
  }
  return best;
}

function swapRows(front: Front, a: i32, b: i32): void {
  for (let j = 0, end = 4 * front.stripCount; j < end; j++) {
    if (!isPadding(front, j)) swap(front.entry(a, j), front.entry(b, j));
  }
  swapPlaces(front.rows, a, b);
}

function swapColumns(front: Front, a: i32, b: i32): void {
  for (let i = 0, end = 4 * front.stripCount; i < end; i++) {
    if (!isPadding(front, i)) swap(front.entry(i, a), front.entry(i, b));
  }
  swapPlaces(front.columns, a, b);
}

function swapSymmetrically(front: Front, a: i32, b: i32, values: F64, partnerValues: F64): void {
  if (a == b) return;
  for (let i = 0, end = 4 * front.stripCount; i < end; i++) {
    if (i != a && i != b && !isPadding(front, i)) swap(front.entry(i, a), front.entry(i, b));
  }
  swap(front.entry(a, a), front.entry(b, b));
  for (let j = front.applied; j < front.eliminated; j++) {
    swap(front.upper.from(front.index(a, j)), front.upper.from(front.index(b, j)));
  }
  swap(values.from(a), values.from(b));
  swap(partnerValues.from(a), partnerValues.from(b));
  swapPlaces(front.rows, a, b);
}


@inline
function isPadding(front: Front, index: i32): bool {
  return index >= front.summedCount && index < 4 * front.summedStrips;
}

/** Reads an entry and leaves zero in its place. */
@inline
function take(values: F64, index: i32): f64 {
  const value = values[index];
  values[index] = 0;
  return value;
}


@inline
function swap(a: F64, b: F64): void {
  const value = a[0];
  a[0] = b[0];
  b[0] = value;
}

function swapPlaces(places: I32, a: i32, b: i32): void {
  const place = places[a];
  places[a] = places[b];
  places[b] = place;
}
