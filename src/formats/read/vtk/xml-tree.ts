import { SaxesParser } from "saxes";
import { decodeText } from "../../../base/text.js";
import { nowhere, type Scanner } from "../scanner.js";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  /** The line on which its opening tag ends. */
  readonly line: number;
  text: string;
}

export interface XmlFile {
  readonly root: XmlElement;
  /** What follows the underscore in `<AppendedData>`. It need not be XML, or even text. */
  readonly appended: Uint8Array;
}

export function parseXml(scanner: Scanner): XmlFile {
  const { bytes } = scanner;
  const start = scanner.find("<AppendedData");
  if (start === nowhere) return { root: parseTree(scanner, decodeText(bytes)), appended: new Uint8Array() };
  scanner.position = start;
  scanner.skipPast(">");
  const head = decodeText(bytes.subarray(0, scanner.position));
  const root = parseTree(scanner, `${head}${head.endsWith("/>") ? "" : "</AppendedData>"}</VTKFile>`);
  scanner.atEnd();
  return { root, appended: bytes.subarray(scanner.position + 1) };
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

function parseTree(scanner: Scanner, text: string): XmlElement {
  const parser = new SaxesParser({ position: true, xmlns: false });
  const open: XmlElement[] = [{ name: "", attributes: {}, children: [], line: 1, text: "" }];
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [], line: parser.line, text: "" };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (piece) => (open[open.length - 1].text += piece));
  parser.on("error", ({ message }) => {
    const fault = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 80);
    throw scanner.errorOnLine(`the XML is cut short or damaged: ${fault}.`, parser.line);
  });
  // The text is decoded already, and many programs put blanks or comments before the declaration, which XML forbids.
  parser.write(text.replace(/<\?xml [^>\n]{0,200}>/, "")).close();
  return open[0].children[0];
}
