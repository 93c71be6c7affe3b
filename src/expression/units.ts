import { metric, others, prefixes } from "./unit-names.js";

/**
 * Powers of kg, m, s, K, A and mol, then of radians and of cycles. The last two are pure numbers in SI. They are kept
 * so that 50 Hz can be told from 50 rad/s.
 */
export type Dimension = readonly number[];

export interface Unit {
  /** A value v in this unit is `factor * v + offset` in SI. */
  readonly factor: number;
  readonly offset: number;
  readonly dimension: Dimension;
}

const baseNames = ["kg", "m", "s", "K", "A", "mol", "rad", "cycle"];
export const anglePower = baseNames.indexOf("rad");
export const cyclePower = baseNames.indexOf("cycle");

export const noUnit: Unit = { factor: 1, offset: 0, dimension: baseNames.map(() => 0) };

const known = new Map<string, Unit>();

/** The unit with this one name, such as `GPa`. */
function unitNamed(written: string): Unit | undefined {
  const name = written.normalize("NFKC").replace(/^μ/, "u");
  const unit = known.get(name) ?? define(name);
  if (unit) known.set(name, unit);
  return unit;
}

function define(name: string): Unit | undefined {
  if (baseNames.includes(name)) return { ...noUnit, dimension: baseNames.map((base) => (base === name ? 1 : 0)) };
  const plain = [...metric, ...others].find(([names]) => names.split(" ").includes(name));
  if (plain) return scaled(siUnit(plain[2]), plain[1], plain[3]);
  for (const [prefix, size] of prefixes) {
    const stem = name.slice(prefix.length);
    if (name.startsWith(prefix) && metric.some(([names]) => names.split(" ")[0] === stem))
      return scaled(siUnit(stem), size);
  }
  return undefined;
}

function scaled({ factor, dimension }: Unit, size: number, offset = 0): Unit {
  return { factor: factor * size, offset, dimension };
}

/** `a * b^power`. Inside a compound unit a degree is a difference, so the offset goes. */
function compound(a: Unit, b: Unit, power: number): Unit {
  const factor = power < 0 ? a.factor / b.factor ** -power : a.factor * b.factor ** power;
  return { factor, offset: 0, dimension: combineDimensions(a.dimension, b.dimension, power) };
}

export function combineDimensions(a: Dimension, b: Dimension, power: number): Dimension {
  return a.map((exponent, index) => exponent + power * b[index]);
}

/** Whether the two agree, angles and cycles aside. */
export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((exponent, index) => index >= anglePower || Math.abs(exponent - b[index]) < 1e-9);
}

const familiarUnits = "m m^2 m^3 m^4 s kg K N Pa N*m W N/m kg/m^3 kg*m^2 m/s W/m^2 W/(m*K) W/(m^2*K) V".split(" ");

/** A dimension in SI units, as a message shows it. */
export function formatDimension(dimension: Dimension): string {
  const familiar = familiarUnits.find((name) => sameDimension(siUnit(name).dimension, dimension));
  const side = (sign: number): string[] =>
    dimension.flatMap((exponent, index) => {
      const power = Number((sign * exponent).toFixed(3));
      return power > 0 ? [power === 1 ? baseNames[index] : `${baseNames[index]}^${power}`] : [];
    });
  const [above, below] = [side(1).join("*") || "1", side(-1)];
  return familiar ?? (below.length > 1 ? `${above}/(${below.join("*")})` : [above, ...below].join("/"));
}

/** The unit that all of `text` spells, if it does. */
export function parseUnit(text: string): Unit | undefined {
  const found = readUnit(text.trim(), 0, { spaces: true });
  return found?.end === text.trim().length ? found.unit : undefined;
}

const parsed = new Map<string, Unit>();

/** A unit that the program itself names. */
export function siUnit(text: string): Unit {
  const unit = parsed.get(text) ?? parseUnit(text);
  if (!unit) throw new Error(`"${text}" is not a unit.`);
  parsed.set(text, unit);
  return unit;
}

export interface UnitSyntax {
  /** Whether spaces may stand between the factors. In an expression a space ends the unit. */
  spaces: boolean;
  /** Whether a name after the first one means something else, and so ends the unit. */
  endsAt?: (name: string) => boolean;
}

interface Found {
  unit: Unit;
  end: number;
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const namePattern = /(?:%|[°º℃℉]?\p{L}+|[°℃℉])/uy;
const powerPattern =
  /(?:\^|\*\*)(?:(-?\d+(?:\.\d+)?)|\((-?\d+(?:\.\d+)?)(?:\/(\d+))?\))|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|([2-6])(?!\d)/y;
const deepestUnit = 4;

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** Reads the longest unit that starts at `start`. `W/m/K` and `W/m K` both mean `W/(m*K)`, as engineers write them. */
export function readUnit(text: string, start: number, syntax: UnitSyntax, depth = 0): Found | undefined {
  let found = readFactor(text, start, depth === 0 ? { ...syntax, endsAt: undefined } : syntax, depth);
  let divided = false;
  while (found) {
    const joint = matchAt(syntax.spaces || depth > 0 ? /\s*([*/·⋅])\s*|[.-]|\s+/y : /([*/·⋅])/y, text, found.end);
    const next = joint && readFactor(text, found.end + joint[0].length, syntax, depth);
    if (!joint || !next) break;
    divided = joint[1] === "/" || (divided && joint[1] !== "*");
    found = { unit: compound(found.unit, next.unit, divided ? -1 : 1), end: next.end };
  }
  return found;
}

function readFactor(text: string, start: number, syntax: UnitSyntax, depth: number): Found | undefined {
  const base = readBase(text, start, syntax, depth);
  const power = base && matchAt(powerPattern, text, base.end);
  if (!base || !power) return base;
  const [whole, plain, numerator, denominator = "1", raised, bare] = power;
  const digits = raised?.replace(/./g, (digit) => (digit === "⁻" ? "-" : String(superscripts.indexOf(digit))));
  const exponent = Number(plain ?? numerator ?? digits ?? bare) / Number(denominator);
  return { unit: compound(noUnit, base.unit, exponent), end: base.end + whole.length };
}

function readBase(text: string, start: number, syntax: UnitSyntax, depth: number): Found | undefined {
  if (text[start] === "(") {
    const inner = depth < deepestUnit ? readUnit(text, start + 1, syntax, depth + 1) : undefined;
    return inner && text[inner.end] === ")" ? { unit: inner.unit, end: inner.end + 1 } : undefined;
  }
  if (matchAt(/1(?=\s*\/|$)/y, text, start) && (start === 0 || text[start + 1] === "/"))
    return { unit: noUnit, end: start + 1 };
  const name = matchAt(namePattern, text, start)?.[0];
  const unit = name === undefined ? undefined : unitNamed(name.replace("º", "°"));
  if (!name || !unit || syntax.endsAt?.(name)) return undefined;
  return { unit, end: start + name.length };
}
