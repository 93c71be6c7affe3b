import { describe, expect, test } from "vitest";
import { decodeText, narrowBytes } from "../../src/base/text.js";

const text = "côté, 5 €\r\n“20 °C”\n";
const utf16 = (value) => Buffer.from(value, "utf16le");

describe.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16(text)],
  ["UTF-16LE with a mark", utf16(`\ufeff${text}`)],
  ["UTF-16BE", utf16(text).swap16()],
  ["UTF-16BE with a mark", utf16(`\ufeff${text}`).swap16()],
  ["Windows-1252", Buffer.from("c\xf4t\xe9, 5 \x80\r\n\x9320 \xb0C\x94\n", "latin1")],
])("%s", (_, bytes) => {
  test("is decoded", () => expect(decodeText(bytes)).toBe(text));

  test("narrows to bytes that start with the first character", () => {
    expect(narrowBytes(bytes)[0]).toBe("c".charCodeAt(0));
    expect(decodeText(narrowBytes(bytes))).toBe(text);
  });
});

test("an empty file is empty text", () => expect(decodeText(new Uint8Array())).toBe(""));

test("binary integers after a short header are not taken for UTF-16", () => {
  const bytes = Buffer.concat([Buffer.from("v1"), Buffer.from(Int32Array.from([1, 2, 3, 4, 5, 6]).buffer)]);
  expect(narrowBytes(bytes)).toEqual(bytes);
});
