import { InputError } from "@fissura/errors";
import { digest } from "../case/digest";

/** Of the format, saved states included. A change to either raises it, and migrates the older ones. */
const VERSION = 1;
const MARK = "fissura checkpoint";
const ARRAYS = { Float64Array, Int32Array, Uint8Array };

type ArrayKind = keyof typeof ARRAYS;

/**
 * Packs plain data and typed arrays without losing a bit. The file is a line with the version and a checksum,
 * a line of JSON, and then the arrays' bytes. In the JSON every list is tagged by its first item.
 */
export function encodeCheckpoint(data: unknown): Uint8Array {
  const blobs: Uint8Array[] = [];
  let size = 0;
  const tag = (value: unknown): unknown => {
    if (typeof value === "number") {
      return Object.is(value, -0) ? ["number", "-0"] : Number.isFinite(value) ? value : ["number", String(value)];
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return ["list", value.map(tag)];
    if (!ArrayBuffer.isView(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, tag(child)]));
    }
    const kind = Object.keys(ARRAYS).find((name) => value instanceof ARRAYS[name as ArrayKind]);
    if (!kind) throw new TypeError(`A checkpoint cannot hold a ${value.constructor.name}.`);
    blobs.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    size += value.byteLength;
    return [kind, [size - value.byteLength, size]];
  };
  const encoder = new TextEncoder();
  const json = encoder.encode(`${JSON.stringify(tag(data))}\n`);
  const heading = (checksum: string): Uint8Array => encoder.encode(`${MARK} ${VERSION} ${checksum}\n`);
  const start = heading(digest("")).length;
  const bytes = new Uint8Array(start + json.length + size);
  let filled = start;
  for (const part of [json, ...blobs]) {
    bytes.set(part, filled);
    filled += part.length;
  }
  bytes.set(heading(digest(bytes.subarray(start))));
  return bytes;
}

/** @throws InputError if the checkpoint is damaged or of another version */
export function decodeCheckpoint(bytes: Uint8Array, file: string): unknown {
  const decoder = new TextDecoder();
  const start = bytes.indexOf(10) + 1;
  const heading = new RegExp(`^${MARK} (\\d+) (\\w+)\n$`).exec(decoder.decode(bytes.subarray(0, start)));
  const fix = "Run the case again without --resume.";
  if (heading && Number(heading[1]) !== VERSION) {
    throw new InputError(`The checkpoint has version ${heading[1]}; this Fissura reads version ${VERSION}.`, fix, {
      file,
    });
  }
  if (heading?.[2] !== digest(bytes.subarray(start))) throw new InputError("The checkpoint is damaged.", fix, { file });
  const blobs = bytes.indexOf(10, start) + 1;
  const untag = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, untag(child)]));
    const [kind, content] = value;
    if (kind === "number") return Number(content);
    if (kind === "list") return content.map(untag);
    const copy = new Uint8Array(bytes.subarray(blobs + content[0], blobs + content[1]));
    return new ARRAYS[kind as ArrayKind](copy.buffer);
  };
  return untag(JSON.parse(decoder.decode(bytes.subarray(start, blobs))));
}
