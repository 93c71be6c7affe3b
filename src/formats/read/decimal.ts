const [plus, minus, point, zero] = [43, 45, 46, 48];

/** The powers of ten that a double holds exactly. */
const powers = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const plain = /^-?\d+(?:\.\d*)?$/;

/** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
const decimal = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[de]([+-]?\d+)|([+-]\d{3}))?$/i;

/** The number that a word spells, or NaN. */
export function parseDecimal(word: string): number {
  if (plain.test(word)) return Number(word);
  const match = decimal.exec(word);
  if (!match) return NaN;
  const exponent = match[2] ?? match[3];
  return Number(exponent === undefined ? word : `${match[1]}e${exponent}`);
}

/**
 * The number in a range of bytes if it has no exponent and few digits, or else NaN.
 * Digits and power of ten are then both exact, so one division rounds correctly (Clinger, 1990).
 */
export function parseShortDecimal(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === minus;
  const first = negative || bytes[start] === plus ? start + 1 : start;
  let digits = 0;
  let pointAt = -1;
  for (let k = first; k < end; k++) {
    const digit = bytes[k] - zero;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (bytes[k] === point && pointAt < 0) pointAt = k;
    else return NaN;
  }
  if (digits > Number.MAX_SAFE_INTEGER || end - first < (pointAt < 0 ? 1 : 2)) return NaN;
  const size = pointAt < 0 ? digits : digits / powers[end - pointAt - 1];
  return negative ? 0 - size : size;
}
