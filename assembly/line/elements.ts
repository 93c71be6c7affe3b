import { F64, I32 } from "../arrays";
import { ComplexBand } from "./band";
import { laneSum, scaled, times } from "./complex";

/**
 * The elements of a line, unassembled. An element's slots are its two ends and then its interior.
 * Stiffness and damping act on the twist relative to the first end, so a stiff element cannot drown its neighbors in round-off.
 */
@unmanaged
export class LineElements {
  count: i32;
  /** Where each element's slots begin, and where its square matrices do. */
  slots: I32;
  entries: I32;
  /** A slot holds `factors[slot]` times the unknown `unknowns[slot]`, or zero if that is negative. */
  unknowns: I32;
  factors: F64;
  stiffness: F64;
  damping: F64;
  mass: F64;
  /** Room for four numbers for each slot of one element. */
  local: F64;
}

/** Copies an element's values of the complex vector x to `line.local`, and returns how many there are. */
export function gather(line: LineElements, element: i32, x: F64): i32 {
  const first = line.slots[element];
  const size = line.slots[element + 1] - first;
  for (let i = 0; i < size; i++) {
    const unknown = line.unknowns[first + i];
    line.local.setPair(2 * i, unknown < 0 ? f64x2.splat(0) : scaled(line.factors[first + i], x.pair(2 * unknown)));
  }
  return size;
}

/** y += (k K + c C + m M) x, for the three complex `weights` k, c and m. */
export function addLineProduct(line: LineElements, weights: F64, x: F64, y: F64): void {
  const local = line.local;
  for (let element = 0; element < line.count; element++) {
    const size = gather(line, element, x);
    const twist = f64x2.sub(local.pair(2), local.pair(0));
    for (let i = 0; i < size; i++) {
      const slot = line.slots[element] + i;
      const unknown = line.unknowns[slot];
      if (unknown < 0) continue;
      const row = line.entries[element] + i * size;
      let elastic = f64x2.mul(line.stiffness.splat(row + 1), twist);
      let viscous = f64x2.mul(line.damping.splat(row + 1), twist);
      let inertial = f64x2.add(
        f64x2.mul(line.mass.splat(row), local.pair(0)),
        f64x2.mul(line.mass.splat(row + 1), local.pair(2)),
      );
      for (let j = 2; j < size; j++) {
        const value = local.pair(2 * j);
        elastic = f64x2.add(elastic, f64x2.mul(line.stiffness.splat(row + j), value));
        viscous = f64x2.add(viscous, f64x2.mul(line.damping.splat(row + j), value));
        inertial = f64x2.add(inertial, f64x2.mul(line.mass.splat(row + j), value));
      }
      const sum = weigh(weights, elastic, viscous, inertial);
      y.setPair(2 * unknown, f64x2.add(y.pair(2 * unknown), scaled(line.factors[slot], sum)));
    }
  }
}

/** band += k K + c C + m M, on the unknowns that the band has. */
export function addLineToBand(line: LineElements, weights: F64, band: ComplexBand): void {
  for (let element = 0; element < line.count; element++) {
    const last = line.slots[element + 1];
    let entry = line.entries[element];
    for (let i = line.slots[element]; i < last; i++) {
      for (let j = line.slots[element]; j < last; j++, entry++) {
        if (!isBelow(line.unknowns[i], band.size) || !isBelow(line.unknowns[j], band.size)) continue;
        const sum = weigh(weights, real(line.stiffness[entry]), real(line.damping[entry]), real(line.mass[entry]));
        const target = band.row(line.unknowns[i]).from(2 * line.unknowns[j]);
        target.setPair(0, f64x2.add(target.pair(0), scaled(line.factors[i] * line.factors[j], sum)));
      }
    }
  }
}

/** Lists the entries of K and M among the first `size` unknowns, repeats included, and returns their number. */
export function listLineEntries(
  line: LineElements,
  size: i32,
  rows: I32,
  columns: I32,
  stiffness: F64,
  mass: F64,
): i32 {
  let count = 0;
  for (let element = 0; element < line.count; element++) {
    const last = line.slots[element + 1];
    let entry = line.entries[element];
    for (let i = line.slots[element]; i < last; i++) {
      for (let j = line.slots[element]; j < last; j++, entry++) {
        if (!isBelow(line.unknowns[i], size) || !isBelow(line.unknowns[j], size)) continue;
        rows[count] = line.unknowns[i];
        columns[count] = line.unknowns[j];
        stiffness[count] = line.factors[i] * line.factors[j] * line.stiffness[entry];
        mass[count++] = line.factors[i] * line.factors[j] * line.mass[entry];
      }
    }
  }
  return count;
}

/** xᴴ K x of each element. Returns the sum. */
export function lineEnergies(line: LineElements, x: F64, energies: F64): f64 {
  const local = line.local;
  let total: f64 = 0;
  for (let element = 0; element < line.count; element++) {
    const size = gather(line, element, x);
    local.setPair(2, f64x2.sub(local.pair(2), local.pair(0)));
    const stiffness = line.stiffness.from(line.entries[element]);
    let sum = f64x2.splat(0);
    for (let i = 1; i < size; i++) {
      let torque = f64x2.splat(0);
      for (let j = 1; j < size; j++)
        torque = f64x2.add(torque, f64x2.mul(stiffness.splat(i * size + j), local.pair(2 * j)));
      sum = f64x2.add(sum, f64x2.mul(torque, local.pair(2 * i)));
    }
    energies[element] = laneSum(sum);
    total += energies[element];
  }
  return total;
}


@inline
function weigh(weights: F64, elastic: v128, viscous: v128, inertial: v128): v128 {
  const sum = f64x2.add(times(weights.pair(0), elastic), times(weights.pair(2), viscous));
  return f64x2.add(sum, times(weights.pair(4), inertial));
}


@inline
function real(value: f64): v128 {
  return f64x2(value, 0);
}


@inline
function isBelow(unknown: i32, size: i32): bool {
  return <u32>unknown < <u32>size;
}
