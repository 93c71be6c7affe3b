// A problem's text in the fragment of an address, which no server sees.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { PolyvemError } from "../../../base/error.js";
import { fromBase64Text, toBase64Text } from "../../../formats/base64.js";

const largestBytes = 2 ** 20;

export function encodeLink(text: string): string {
  const bytes = strToU8(text);
  if (bytes.length > largestBytes) throw new PolyvemError("limit", "This problem is too long for a link: download it.");
  return toBase64Text(deflateSync(bytes, { level: 9 }))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

export function decodeLink(encoded: string): string {
  try {
    const packed = fromBase64Text(encoded.replaceAll("-", "+").replaceAll("_", "/"));
    // With an array to fill, a link cannot make the page take more memory than that.
    const bytes = inflateSync(packed, { out: new Uint8Array(largestBytes + 1) });
    if (bytes.length > 0 && bytes.length <= largestBytes) return strFromU8(bytes);
  } catch {
    // Reported below, as a link that is too long is.
  }
  throw new PolyvemError(
    "invalid",
    "The link holds no readable problem. It may have been cut short: ask for it again.",
  );
}
