import { gzipSync, zlibSync } from "fflate";
import { toBase64Text } from "../base64.js";

const signature = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** A data URL of a PNG image, from red, green, blue and alpha of each pixel, row by row. */
export function pngDataUrl(pixels: Uint8Array, width: number, height: number): string {
  // Each row starts with the number of its filter, and 0 is none.
  const rows = new Uint8Array((4 * width + 1) * height);
  for (let row = 0; row < height; row++) {
    rows.set(pixels.subarray(4 * width * row, 4 * width * (row + 1)), (4 * width + 1) * row + 1);
  }
  const [bitDepth, colorWithAlpha] = [8, 6];
  const header = Uint8Array.of(...bigEndian(width), ...bigEndian(height), bitDepth, colorWithAlpha, 0, 0, 0);
  const parts = [Uint8Array.from(signature), chunk("IHDR", header), chunk("IDAT", zlibSync(rows)), chunk("IEND")];
  const file = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) file.set(part, (end += part.length) - part.length);
  return `data:image/png;base64,${toBase64Text(file)}`;
}

function chunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  bytes.set(data, 8);
  // A gzip stream ends with the same CRC-32 that PNG wants, in the other byte order, and then its length.
  const checksum = gzipSync(bytes.subarray(4, -4), { level: 0 }).slice(-8, -4);
  bytes.set(checksum.reverse(), data.length + 8);
  return bytes;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
