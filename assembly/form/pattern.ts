// The pattern of an assembled matrix: two unknowns are coupled if some cell holds both.
import { I32 } from "../arrays";
import { IndexLists } from "../cell/mesh";
import { none } from "../stack";

/** Lists the cells of each unknown. The offsets of `target` start as zeros, and have two entries more than unknowns. */
export function listCellsOfUnknowns(cellCount: i32, cellUnknowns: IndexLists, size: i32, target: IndexLists): void {
  const next = target.offsets.from(1);
  for (let k = 0; k < cellUnknowns.offsets[cellCount]; k++) next[cellUnknowns.items[k] + 1]++;
  for (let unknown = 0; unknown < size; unknown++) next[unknown + 1] += next[unknown];
  for (let cell = 0; cell < cellCount; cell++) {
    for (let k = cellUnknowns.offsets[cell]; k < cellUnknowns.offsets[cell + 1]; k++) {
      const unknown = cellUnknowns.items[k];
      target.items[next[unknown]] = cell;
      next[unknown] += 1;
    }
  }
}

/**
 * Writes the offsets of the rows of a range of unknowns and, if there are `columns`, those too. Returns how many
 * entries the rows have. `seen` has an entry for each unknown, zero before each pass over all ranges.
 */
export function listCouplings(
  first: i32,
  end: i32,
  cellUnknowns: IndexLists,
  cellsOfUnknowns: IndexLists,
  components: i32,
  seen: I32,
  offsets: I32,
  columns: I32,
): f64 {
  let entries = 0.0;
  for (let unknown = first; unknown < end; unknown++) {
    const start = offsets[unknown * components];
    const row = columns.from(start);
    let count = 0;
    for (let i = cellsOfUnknowns.offsets[unknown]; i < cellsOfUnknowns.offsets[unknown + 1]; i++) {
      const cell = cellsOfUnknowns.items[i];
      for (let k = cellUnknowns.offsets[cell], last = cellUnknowns.offsets[cell + 1]; k < last; k++) {
        const other = cellUnknowns.items[k];
        if (seen[other] == unknown + 1) continue;
        seen[other] = unknown + 1;
        if (columns.given) row[count] = other;
        count++;
      }
    }
    const length = count * components;
    for (let a = 1; a <= components; a++) offsets[unknown * components + a] = start + a * length;
    entries += length * components;
    if (!columns.given) continue;
    sortShort(count, row, none<I32>());
    if (components > 1) spreadOverComponents(row, count, components);
  }
  return entries;
}

/** Shell sort, which is insertion sort on the shortest lists. `companions`, if given, move with the keys. */
export function sortShort(count: i32, keys: I32, companions: I32): void {
  let gap = 1;
  while (gap * 12 < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const key = keys[i];
      const companion = companions.given ? companions[i] : 0;
      let j = i;
      for (; j >= gap && keys[j - gap] > key; j -= gap) {
        keys[j] = keys[j - gap];
        if (companions.given) companions[j] = companions[j - gap];
      }
      keys[j] = key;
      if (companions.given) companions[j] = companion;
    }
  }
}

/** Turns each column into one for each component, and the row into one for each component. */
function spreadOverComponents(row: I32, count: i32, components: i32): void {
  const length = count * components;
  for (let k = length - 1; k >= 0; k--) row[k] = row[k / components] * components + (k % components);
  for (let k = length; k < length * components; k++) row[k] = row[k - length];
}
