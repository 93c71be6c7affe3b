import { nearestWord } from "../base/wording.js";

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

/** The names of a unit, its size, what that is counted in, and an offset if it is a temperature scale. */
type Definition = readonly [names: string, size: number, of: string, offset?: number];

/** The first name of each of these takes a prefix. */
const metric: readonly Definition[] = [
  ["g gram grams", 1e-3, "kg"],
  ["m meter meters metre metres", 1, "m"],
  ["s sec second seconds", 1, "s"],
  ["K kelvin", 1, "K"],
  ["A ampere", 1, "A"],
  ["mol", 1, "mol"],
  ["rad radian radians", 1, "rad"],
  ["Hz hertz", 1, "cycle/s"],
  ["N newton", 1, "kg*m/s^2"],
  ["Nm", 1, "N*m"],
  ["Pa pascal", 1, "N/m^2"],
  ["bar", 1e5, "Pa"],
  ["J joule", 1, "N*m"],
  ["W watt", 1, "J/s"],
  ["Wh", 3600, "J"],
  ["cal", 4.184, "J"],
  ["L", 1e-3, "m^3"],
  ["l liter litre", 1e-3, "m^3"],
  ["P poise", 0.1, "Pa*s"],
  ["D darcy", 1e-7 / 101325, "m^2"],
  ["C coulomb", 1, "A*s"],
  ["V volt", 1, "W/A"],
  ["F farad", 1, "C/V"],
  ["ohm", 1, "V/A"],
  ["Ω Ohm", 1, "V/A"],
  ["S siemens", 1, "A/V"],
  ["Wb weber", 1, "V*s"],
  ["T tesla", 1, "Wb/m^2"],
  ["H henry", 1, "Wb/A"],
];

const others: readonly Definition[] = [
  ["%", 0.01, "1"],
  ["ppm", 1e-6, "1"],
  ["deg ° degree degrees", Math.PI / 180, "rad"],
  ["rev turn", 2 * Math.PI, "rad"],
  ["rpm RPM", 1, "rev/min"],
  ["min minute minutes", 60, "s"],
  ["h hr hour hours", 3600, "s"],
  ["d day days", 86400, "s"],
  ["yr year years", 365.25, "day"],
  ["t tonne", 1000, "kg"],
  ["micron", 1e-6, "m"],
  ["Nmm", 1, "N*mm"],
  ["atm", 101325, "Pa"],
  ["kgf", 9.80665, "N"],
  ["millidarcy", 1e-3, "darcy"],
  ["degC °C celsius", 1, "K", 273.15],
  ["degF °F fahrenheit", 5 / 9, "K", (459.67 * 5) / 9],
  ["degR °R", 5 / 9, "K"],
  ["in inch inches", 0.0254, "m"],
  ["ft foot feet", 0.3048, "m"],
  ["yd yard", 0.9144, "m"],
  ["mi mile", 1609.344, "m"],
  ["mil thou", 2.54e-5, "m"],
  ["lb lbm", 0.45359237, "kg"],
  ["lbf", 0.45359237, "kgf"],
  ["kip", 1000, "lbf"],
  ["slug", 1, "lbf*s^2/ft"],
  ["psi", 1, "lbf/in^2"],
  ["psf", 1, "lbf/ft^2"],
  ["ksi kpsi", 1e3, "psi"],
  ["Msi Mpsi", 1e6, "psi"],
  ["Btu BTU", 1055.05585262, "J"],
  ["hp", 550, "lbf*ft/s"],
  ["gauss", 1e-4, "T"],
  ["Oe", 250 / Math.PI, "A/m"],
];

const prefixes = new Map(
  Object.entries({
    T: 1e12,
    G: 1e9,
    M: 1e6,
    k: 1e3,
    h: 100,
    da: 10,
    d: 0.1,
    c: 0.01,
    m: 1e-3,
    u: 1e-6,
    n: 1e-9,
    p: 1e-12,
  }),
);

const allNames = (): string[] => [...metric, ...others].flatMap(([names]) => names.split(" "));
const prefixedNames = (): string[] =>
  metric.flatMap(([names]) => [...prefixes.keys()].map((prefix) => prefix + names.split(" ")[0]));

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

/** The unit that a misspelt one most likely means. Letter case is the usual fault, and mPa is rarely meant for MPa. */
export function nearestUnit(name: string): string | undefined {
  const sameLetters = [...allNames(), ...prefixedNames()].find((other) => other.toLowerCase() === name.toLowerCase());
  return sameLetters ?? (name.length > 2 ? nearestWord(name, allNames()) : undefined);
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
