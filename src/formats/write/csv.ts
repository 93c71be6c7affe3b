import Papa from "papaparse";
import type { Table } from "../../form/table.js";
import { withUnit } from "../picture/quantities.js";
import { rowCount } from "./tables.js";

/** Text that a spreadsheet would run as a formula. It gets an apostrophe in front; numbers are left alone. */
const formula = /^(\s*[=+\-@]|[\t\r])/;

/** A header with units, then a line for each row. Numbers keep all their digits. */
export function writeCsv(table: Table): string {
  const header = table.columns.map(({ name, unit }) => withUnit(name, unit));
  const rows = Array.from({ length: rowCount(table) }, (_, row) =>
    table.columns.map(({ values }) => values[row] ?? null),
  );
  return `${Papa.unparse([header, ...rows], { newline: "\n", escapeFormulae: formula })}\n`;
}
