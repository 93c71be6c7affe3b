import type { Sheet, SheetRow } from "../../base/csv.js";
import { parseUnit, sameDimension, siUnit } from "../../expression/units.js";

/** Spreadsheets spell units in any letter case, and run their factors together. */
const symbols = "m mm cm in inch ft s ms kg g t lb lbf N kN MN Nm kNm MNm Nmm Pa kPa MPa GPa psi ksi rad deg".split(
  " ",
);
const runTogether: Record<string, string> = { kgm: "kg*m", kgmm: "kg*mm", kgcm: "kg*cm", nms: "N*m*s", knms: "kN*m*s" };

/** A cell's value in `unit`, which is SI, or as it stands if the file gives it no unit. */
export function cellValue<Key extends string>(
  sheet: Sheet<Key>,
  row: SheetRow<Key>,
  key: Key,
  unit: string,
): number | undefined {
  const quantity = sheet.quantity(row, key);
  if (quantity?.unit === undefined) return quantity?.value;
  const written = parseUnit(quantity.unit.replace(/[a-z]+/gi, respell));
  if (written && sameDimension(written.dimension, siUnit(unit).dimension)) return quantity.value * written.factor;
  const line = quantity.unit === sheet.columns[key]?.unit ? sheet.headerLine : row.line;
  throw sheet.fault(
    line,
    `"${quantity.unit}" is not a unit for "${sheet.columns[key]?.heading}". Use one of the same kind as ${unit}.`,
  );
}

function respell(word: string): string {
  // Only the letter case tells a millinewton from a meganewton.
  if (/^mNm?$/.test(word) || /^mnm?$/.test(word)) return word;
  const lower = word.toLowerCase();
  return Object.hasOwn(runTogether, lower)
    ? runTogether[lower]
    : (symbols.find((symbol) => symbol.toLowerCase() === lower) ?? word);
}
