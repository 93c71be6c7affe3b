// Base64 between arrays of bytes, which `atob` and `btoa` offer only through strings.

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const [space, padding] = [32, 61];

export function encodeBase64(bytes: Uint8Array): Uint8Array {
  const letters = new TextEncoder().encode(alphabet);
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const left = bytes.length - from;
    const bits = (bytes[from] << 16) | (left > 1 ? bytes[from + 1] << 8 : 0) | (left > 2 ? bytes[from + 2] : 0);
    text[to++] = letters[bits >> 18];
    text[to++] = letters[(bits >> 12) & 63];
    text[to++] = left > 1 ? letters[(bits >> 6) & 63] : padding;
    text[to++] = left > 2 ? letters[bits & 63] : padding;
  }
  return text;
}

/** Decodes up to the first sign that is not base64. Padding may stand in the middle, where two encodings were joined. */
export function decodeBase64(text: Uint8Array): Uint8Array {
  const digits = new Int8Array(256).fill(-1);
  for (let digit = 0; digit < 64; digit++) digits[alphabet.charCodeAt(digit)] = digit;
  const bytes = new Uint8Array(Math.ceil(0.75 * text.length));
  let length = 0;
  let bits = 0;
  let bitCount = 0;
  for (let k = 0; k < text.length; k++) {
    const digit = digits[text[k]];
    if (digit >= 0) {
      bits = (bits << 6) | digit;
      bitCount += 6;
      if (bitCount >= 8) bytes[length++] = bits >> (bitCount -= 8);
    } else if (text[k] === padding) bitCount = 0;
    else if (text[k] > space) break;
  }
  return bytes.subarray(0, length);
}

export function toBase64Text(bytes: Uint8Array): string {
  return new TextDecoder().decode(encodeBase64(bytes));
}

export function fromBase64Text(text: string): Uint8Array {
  return decodeBase64(new TextEncoder().encode(text));
}
