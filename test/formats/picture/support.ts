import { crc32, inflateSync } from "node:zlib";
import { SaxesParser } from "saxes";
import { expect } from "vitest";
import { buildMesh } from "../../../src/mesh/build.js";
import { MeshBuilder } from "../../../src/mesh/raw.js";

/** The elements of a document, which must be well-formed XML. */
export function elementsOf(svg: string) {
  const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, attributes, text: "" }));
  parser.on("text", (text) => (elements.at(-1)!.text += text.trim()));
  parser.write(svg).close();
  expect(svg.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
  return elements;
}

export function textsOf(svg: string) {
  return elementsOf(svg).flatMap(({ name, text }) => (name === "text" ? [text] : []));
}

export function loopsOf(path: string) {
  return [...path.matchAll(/M([^M]*)/g)].map(([, loop]) => {
    const steps = loop.match(/-?[\d.]+/g)!.map(Number);
    const points = [steps.slice(0, 2)];
    for (let k = 2; k < steps.length; k += 2) points.push(points.at(-1)!.map((value, axis) => value + steps[k + axis]));
    return points;
  });
}

export function areaOf(path: string) {
  const terms = loopsOf(path).flatMap((loop) =>
    loop.map(([x, y], k) => loop.at(k - 1)![0] * y - loop.at(k - 1)![1] * x),
  );
  return Math.abs(terms.reduce((sum, term) => sum + term, 0)) / 2;
}

/** Reads the embedded PNG with Node's zlib, checking each chunk's checksum. */
export function imageOf(svg: string) {
  const { href } = elementsOf(svg).find(({ name }) => name === "image")!.attributes;
  const file = Buffer.from(href.split(",")[1], "base64");
  const chunks: Record<string, Buffer> = {};
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const end = at + 8 + file.readUInt32BE(at);
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)));
    chunks[file.toString("latin1", at + 4, at + 8)] = file.subarray(at + 8, end);
  }
  const [width, height, rows] = [chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4), inflateSync(chunks.IDAT)];
  /** Red, green, blue and alpha at shares of the width and the height. */
  return (across: number, down: number) => {
    const start = (4 * width + 1) * Math.floor(down * height) + 1 + 4 * Math.floor(across * width);
    return [...rows.subarray(start, start + 4)];
  };
}

export function squares(count: number, size = 1, origin = 0) {
  const builder = new MeshBuilder(2);
  const row = count + 1;
  for (let k = 0; k < row * row; k++) {
    builder.addVertex(origin + (size * (k % row)) / count, origin + (size * Math.floor(k / row)) / count);
    if (k % row > 0 && k > row) builder.addLoop([k - row - 1, k - row, k, k - 1]);
  }
  return buildMesh(builder.finish());
}

/** The unit square as a U, whose middle lies outside it, and the cell that fills its notch. */
export function notchedSquare(groupName = "notch") {
  const builder = new MeshBuilder(2);
  const corners = [0, 0, 0.5, 0, 1, 0, 1, 1, 0.8, 1, 0.8, 0.2, 0.2, 0.2, 0.2, 1, 0, 1];
  for (let k = 0; k < corners.length; k += 2) builder.addVertex(corners[k], corners[k + 1]);
  builder.addLoop([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  builder.group(groupName).cells.push(builder.addLoop([6, 5, 4, 7]));
  builder.group("left").faces.add([0, 8]);
  builder.group("corner").vertices.push(3);
  return buildMesh(builder.finish());
}

/** Unit cubes in a row along y. */
export function cubes(count: number) {
  const builder = new MeshBuilder(3);
  for (let k = 0; k < 4 * (count + 1); k++) builder.addVertex(k & 1, k >> 2, (k >> 1) & 1);
  const faces = ["0132", "4576", "0154", "2376", "0264", "1375"];
  for (let cube = 0; cube < count; cube++) {
    builder.addPolyhedron(faces.map((face) => [...face].map((corner) => 4 * cube + Number(corner))));
  }
  return buildMesh(builder.finish());
}
