import { Sheet, type SheetRow } from "../../base/csv.js";
import type { Path } from "../../base/error.js";
import { readBytes } from "../../base/files.js";
import { nearestWord, quotedList } from "../../base/wording.js";
import { dampingUnit, inertiaUnit, stiffnessUnit } from "./amounts.js";
import type { SegmentRow, Surroundings } from "./drive-line.js";
import type { SegmentInput, SheetInput } from "./schema.js";
import { cellValue } from "./sheet-units.js";

/** Each numeric column's unit, and its headings. */
const numeric = {
  length: ["m", "length l len segmentlength"],
  diameter: [
    "m",
    "diameter d od do dia diam ø outerdiameter outsidediameter diameterouter outerdia startdiameter diameterstart",
  ],
  endDiameter: ["m", "enddiameter diameterend"],
  bore: ["m", "bore id di innerdiameter insidediameter diameterinner innerdia borediameter startbore borestart"],
  endBore: ["m", "endbore boreend"],
  width: ["m", "width startwidth widthstart"],
  endWidth: ["m", "endwidth widthend"],
  height: ["m", "height startheight heightstart"],
  endHeight: ["m", "endheight heightend"],
  torsionConstant: ["m^4", "torsionconstant torsionalconstant"],
  polarMoment: ["m^4", "polarmoment ip"],
  sectionModulus: ["m^3", "sectionmodulus"],
  stiffness: [stiffnessUnit, "stiffness k torsionalstiffness"],
  damping: [dampingUnit, "damping c"],
  disk: [inertiaUnit, "disk disc inertia diskinertia discinertia momentofinertia"],
  shear: ["Pa", "shear g shearmodulus"],
  young: ["Pa", "young e youngsmodulus"],
  poisson: ["1", "poisson poissonsratio nu"],
  density: ["kg/m^3", "density rho ρ"],
} as const;

type NumericKey = keyof typeof numeric;
type Key = NumericKey | "name" | "formula";

const numericKeys = Object.keys(numeric) as NumericKey[];
const tapers = { diameter: "endDiameter", bore: "endBore", width: "endWidth", height: "endHeight" } as const;

export async function readSegmentSheet(
  { file, decimal }: SheetInput,
  path: Path,
  { readFile, monitor, scope }: Surroundings,
): Promise<{ rows: SegmentRow[]; usesUnits: boolean }> {
  const spellings = Object.fromEntries(numericKeys.map((key) => [key, numeric[key][1].split(" ")]));
  const headings = { ...spellings, name: ["name", "segment", "label"], formula: ["formula"] } as Record<Key, string[]>;
  const sheet = new Sheet(await readBytes(readFile, file, path), { file, path, decimal, headings });
  checkHeadings(sheet);
  if (sheet.ignored.length > 0)
    monitor.warn("ignored-columns", `${file}: these columns were not used: ${quotedList(sheet.ignored)}.`);

  const filled = sheet.rows.filter(
    (row) => numericKeys.some((key) => key in row.cells) && !/^(total|sum)\b/i.test(row.cells.name ?? ""),
  );
  if (filled.length === 0) throw sheet.fault(sheet.headerLine, "no row under the headings describes a segment.");
  const measured = numericKeys.filter((key) => key !== "poisson");
  const isBare = (key: Key): boolean =>
    filled.some((row) => {
      const quantity = sheet.quantity(row, key);
      return quantity !== undefined && quantity.value !== 0 && quantity.unit === undefined;
    });
  const stated = measured.filter((key) => filled.some((row) => sheet.quantity(row, key)?.unit));
  const bare = measured.filter(isBare);
  const headingsOf = (keys: Key[]): string => quotedList(keys.map((key) => sheet.columns[key]?.heading ?? key));
  const bareLengths = bare.filter((key) => numeric[key][0] === "m");
  if (bareLengths.length > 0 && stated.some((key) => numeric[key][0] === "m")) {
    throw sheet.fault(
      sheet.headerLine,
      `other lengths have a unit, but not those under ${headingsOf(bareLengths)}. Add it to the heading, as in "(mm)".`,
    );
  }
  if (bare.length > 0 && (scope.usesUnits || stated.length > 0)) {
    monitor.warn(
      "assumed-units",
      `${file}: no unit is given for ${headingsOf(bare)}, so SI is assumed (meters, not millimeters).`,
    );
  }
  const rows = filled.map((row): SegmentRow => ({
    input: segmentOf(sheet, row),
    blame: (message) => sheet.fault(row.line, message),
  }));
  return { rows, usesUnits: stated.length > 0 };
}

/** Leaving out a column that was meant to count would change the answer. */
function checkHeadings(sheet: Sheet<Key>): void {
  const missing = numericKeys.filter((key) => !sheet.columns[key]);
  for (const heading of sheet.ignored) {
    const word = heading.replace(/[([].*/s, "").trim();
    if (/^[ij]$/i.test(word)) {
      throw sheet.fault(
        sheet.headerLine,
        `"${heading}" could mean several things. Call it "disk", "torsion constant" or "polar moment".`,
      );
    }
    const meant = nearestWord(
      word,
      missing.filter((key) => key.length > 6 || key === "length"),
    );
    if (meant) throw sheet.fault(sheet.headerLine, `there is no column "${heading}". Did you mean "${meant}"?`);
  }
  const { bore } = sheet.columns;
  if (bore && /^id$/i.test(bore.heading) && sheet.rows.every((row, index) => row.cells.bore === String(index + 1))) {
    throw sheet.fault(
      sheet.headerLine,
      `"${bore.heading}" could be an inner diameter or a row's number. Call it "bore" or "name".`,
    );
  }
}

function segmentOf(sheet: Sheet<Key>, row: SheetRow<Key>): SegmentInput {
  const values = (keys: readonly NumericKey[]): Record<string, number> =>
    Object.fromEntries(
      keys.flatMap((key) => {
        const value = cellValue(sheet, row, key, numeric[key][0]);
        return value === undefined ? [] : [[key, value]];
      }),
    );
  const { name, formula } = row.cells;
  const input: SegmentInput = values([
    "length",
    "torsionConstant",
    "polarMoment",
    "sectionModulus",
    "stiffness",
    "damping",
    "disk",
  ]);
  for (const key of Object.keys(tapers) as (keyof typeof tapers)[]) {
    const { [key]: start, [tapers[key]]: end } = values([key, tapers[key]]);
    if (start || end) input[key] = end === undefined ? start : [start ?? 0, end];
  }
  const material = values(["shear", "young", "poisson", "density"]);
  if (Object.keys(material).length > 0) input.material = material;
  if (name !== undefined) input.name = name;
  if (formula === undefined) return input;
  const known = (["exact", "thin-strip"] as const).find((one) => one === formula.toLowerCase().replace(" ", "-"));
  if (!known) throw sheet.fault(row.line, `the formula must be "exact" or "thin-strip", not "${formula}".`);
  return { ...input, formula: known };
}
