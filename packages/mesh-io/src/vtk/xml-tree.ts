import { InputError } from "@fissura/errors";
import { SaxesParser } from "saxes";
import { MESH_LIMITS } from "../limits";
import { DAMAGED_FIX, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  /** Where its opening tag ends. */
  readonly position: number;
  /** Where each run of its own text starts and ends. */
  readonly texts: [number, number][];
}

const OPEN = 60;
const CLOSE = 62;

/**
 * The elements of a VTK file, up to the opening of `AppendedData`, after which it need not be XML.
 * The parser sees only the markup: the text of the arrays, nearly all of the file, is left where it lies.
 */
export function parseXml(scanner: Scanner): XmlElement {
  const { bytes } = scanner;
  const document: XmlElement = { name: "", attributes: {}, children: [], position: 0, texts: [] };
  const open = [document];
  let betweenTags = true;
  let end = 0;
  let count = 0;
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  parser.on("opentag", ({ name, attributes }) => {
    requireWithin(open.length, MESH_LIMITS.nesting, "levels of XML elements", scanner);
    requireWithin(++count, MESH_LIMITS.records, "XML elements", scanner);
    const element: XmlElement = { name, attributes, children: [], position: end, texts: [] };
    open[open.length - 1].children.push(element);
    open.push(element);
    betweenTags = true;
  });
  parser.on("closetag", () => {
    open.pop();
    betweenTags = true;
  });
  parser.on("comment", () => {
    betweenTags = true;
  });
  parser.on("doctype", () => {
    throw scanner.error("A VTK file cannot have a DOCTYPE.", "Remove it.");
  });
  try {
    for (scanner.peek(); scanner.position < bytes.length; scanner.position = end) {
      const current = open[open.length - 1];
      if (current.name === "AppendedData") return document;
      if (betweenTags && current.name === "DataArray") {
        const start = scanner.position;
        scanner.position = findOrEnd(scanner, OPEN);
        current.texts.push([start, scanner.position]);
      } else if (betweenTags) scanner.peek();
      end = Math.min(findOrEnd(scanner, CLOSE) + 1, bytes.length);
      betweenTags = false;
      parser.write(scanner.text(scanner.position, end));
    }
    parser.close();
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw scanner.error(`The XML is not well formed: ${error.message.slice(0, 100).replace(/\.?$/, ".")}`, DAMAGED_FIX);
  }
  return document;
}

/** The next place of a byte, or the end. Tests four bytes at a time, which is several times faster than `indexOf`. */
function findOrEnd({ view, position }: Scanner, byte: number): number {
  const length = view.byteLength | 0;
  const repeated = Math.imul(byte, 0x01010101);
  let at = position | 0;
  for (; at < length - 3; at += 4) {
    const word = view.getInt32(at, true) ^ repeated;
    if (((word - 0x01010101) & ~word & 0x80808080) !== 0) break;
  }
  while (at < length && view.getUint8(at) !== byte) at++;
  return at;
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}
