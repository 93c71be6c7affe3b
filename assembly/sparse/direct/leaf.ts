// Minimum degree on a part small enough for its rows to be bit sets. Degrees count the separators around the part,
// its halo, as in Pellegrini, Roman and Amestoy (2000).
import { I32 } from "../../arrays";
import { Dissection, outside } from "./graph";

export const largestLeaf = 64;
/** A row is one word for the leaf and these for its halo. A larger halo shares bits, which only blurs the degrees. */
const haloBits = 128;
const rowBytes = 32;

export function orderLeaf(graph: Dissection, part: I32, count: i32): void {
  const rows = changetype<usize>(graph.scratch);
  /** The degree and the index of each vertex, so that the least key names the next pivot. */
  const keys = changetype<I32>(rows + rowBytes * largestLeaf);
  const vertices = keys.from(largestLeaf);
  readRows(graph, part, count, rows);
  for (let i = 0; i < largestLeaf; i++) keys[i] = i < count ? keyOf(rows, i) : i32.MAX_VALUE;
  for (let i = 0; i < count; i++) vertices[i] = part[i];

  for (let step = 0; step < count; step++) {
    const pivot = leastKey(keys, count) & (largestLeaf - 1);
    part[step] = vertices[pivot];
    keys[pivot] = i32.MAX_VALUE;
    const others = ~((<u64>1) << pivot);
    const inner = load<u64>(rows + rowBytes * pivot) & others;
    const halo = v128.load(rows + rowBytes * pivot, 8);
    for (let rest = inner; rest != 0; rest &= rest - 1) {
      const neighbor = <i32>ctz(rest);
      const row = rows + rowBytes * neighbor;
      store<u64>(row, (load<u64>(row) | inner) & others);
      v128.store(row, v128.or(v128.load(row, 8), halo), 8);
      keys[neighbor] = keyOf(rows, neighbor);
    }
  }
  for (let i = 0; i < count; i++) graph.sides[part[i]] = outside;
}

function readRows(graph: Dissection, part: I32, count: i32, rows: usize): void {
  const bits = graph.next;
  const owners = graph.previous;
  const columns = graph.columns;
  const weights = graph.weights;
  // A mark that no other leaf has, and that no link of the separator's queue can equal.
  const mark = -2 - part[0];
  for (let i = 0; i < count; i++) {
    bits[part[i]] = i;
    owners[part[i]] = mark;
  }
  let haloCount = 0;
  for (let i = 0; i < count; i++) {
    let inner: u64 = 0;
    const row = rows + rowBytes * i;
    v128.store(row, i64x2.splat(0), 8);
    for (let k = graph.offsets[part[i]], end = graph.offsets[part[i] + 1]; k < end; k++) {
      const neighbor = columns[k];
      if (owners[neighbor] != mark) {
        if (weights[neighbor] == 0) continue;
        owners[neighbor] = mark;
        bits[neighbor] = largestLeaf + (haloCount++ & (haloBits - 1));
      }
      const bit = bits[neighbor];
      const word = row + 8 * (bit >> 6);
      if (bit < largestLeaf) inner |= (<u64>1) << bit;
      else store<u64>(word, load<u64>(word) | ((<u64>1) << bit));
    }
    store<u64>(row, inner);
  }
}


@inline
function keyOf(rows: usize, index: i32): i32 {
  const row = rows + rowBytes * index;
  return <i32>(popcnt(load<u64>(row)) + popcnt(load<u64>(row, 8)) + popcnt(load<u64>(row, 16))) * largestLeaf + index;
}


@inline
function leastKey(keys: I32, count: i32): i32 {
  let least = i32x4.splat(i32.MAX_VALUE);
  for (let i = 0; i < count; i += 4) least = i32x4.min_s(least, v128.load(changetype<usize>(keys.from(i))));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  return min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1));
}
