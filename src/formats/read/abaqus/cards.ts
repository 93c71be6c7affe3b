import type { Scanner } from "../scanner.js";

/** A keyword line, and where the data lines after it are. */
export interface Card {
  /** In lower case and without blanks, such as `endpart`. */
  readonly keyword: string;
  /** By names in the same form. One without a value has the empty string. */
  readonly options: ReadonlyMap<string, string>;
  readonly position: number;
  readonly dataStart: number;
  dataEnd: number;
}

const star = 42;

/** The keyword lines of a file. Their data is left unread, since most of a model's says nothing about its mesh. */
export function readCards(scanner: Scanner): Card[] {
  const cards: Card[] = [];
  while (!scanner.atEnd()) {
    const { bytes, position } = scanner;
    if (bytes[position] !== star || bytes[position + 1] === star) {
      scanner.skipLine();
      continue;
    }
    if (cards.length > 0) cards[cards.length - 1].dataEnd = position;
    const [keyword, ...options] = splitFields(readKeywordLine(scanner));
    const pairs = options.map((option): [string, string] => {
      const [name, ...value] = option.split("=");
      return [squeezed(name), value.join("=").trim()];
    });
    const [dataStart, dataEnd] = [scanner.position, bytes.length];
    cards.push({ keyword: squeezed(keyword.slice(1)), options: new Map(pairs), position, dataStart, dataEnd });
  }
  return cards;
}

/** The fields of each data line. One that ends in a comma has an empty last field. Errors meanwhile name that line. */
export function* dataLines(scanner: Scanner, card: Card): Generator<string[], void> {
  scanner.position = card.dataStart;
  while (!scanner.atEnd() && scanner.position < card.dataEnd) {
    if (scanner.bytes[scanner.position] === star) scanner.skipLine();
    else yield splitFields(scanner.line());
  }
}

/** The numbers on a line, where an empty field is 0. */
export function numbersOf(scanner: Scanner, fields: readonly string[]): number[] {
  return fields.slice(0, fields.at(-1) === "" ? -1 : undefined).map((field) => (field ? scanner.toNumber(field) : 0));
}

export function requiredOption(scanner: Scanner, card: Card, name: string): string {
  const value = card.options.get(name);
  if (!value) throw scanner.error(`*${card.keyword.toUpperCase()} needs ${name.toUpperCase()}=.`, card.position);
  return value;
}

/** A comma at the end continues a keyword line, but many programs leave one before plain data too. */
function readKeywordLine(scanner: Scanner): string {
  let line = scanner.line();
  while (line.endsWith(",")) {
    const start = scanner.position;
    const next = scanner.line();
    if (next.startsWith("*") || !/=|^(generate|internal|unsorted)\b/i.test(next)) {
      scanner.position = start;
      break;
    }
    line += next;
  }
  return line;
}

/** Splits at the commas outside quotation marks. */
function splitFields(line: string): string[] {
  if (!line.includes('"')) return line.split(",").map((field) => field.trim());
  const fields = [""];
  line.split('"').forEach((stretch, index) => {
    const parts = index % 2 === 0 ? stretch.split(",") : [stretch];
    fields[fields.length - 1] += parts[0];
    for (let k = 1; k < parts.length; k++) fields.push(parts[k]);
  });
  return fields.map((field) => field.trim());
}

function squeezed(word: string): string {
  return word.replace(/\s/g, "").toLowerCase();
}
