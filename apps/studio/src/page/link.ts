import { deflateSync, Inflate } from "fflate";
import type { Work } from "../messages";

/** Bytes that a link may unpack to, and the characters that browsers and mail reliably carry. */
const [MOST_BYTES, MOST_CHARACTERS] = [2 ** 21, 60_000];
const BROKEN =
  "error: This link does not hold a case.\n  It may have been cut short. Ask for it again, or for the case file.";

const toText = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const toBytes = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** The text for a link's fragment, which no server sees. The files go along if they fit. */
export function encodeLink({ name, text, files }: Work): { code: string; whole: boolean } {
  const encode = (entries: [string, string][]): string =>
    toText(deflateSync(new TextEncoder().encode(JSON.stringify({ name, text, files: entries }))))
      .replaceAll("+", "-")
      .replaceAll("/", "_")
      .replaceAll("=", "");
  const small = Object.values(files).reduce((sum, { length }) => sum + length, 0) < MOST_BYTES / 4;
  const code = small ? encode(Object.entries(files).map(([file, bytes]) => [file, toText(bytes)])) : "";
  return code && code.length <= MOST_CHARACTERS
    ? { code, whole: true }
    : { code: encode([]), whole: Object.keys(files).length === 0 };
}

/** Keeps a name from leading anywhere when it is saved. */
export function plainName(name: string): string {
  return (
    name
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")
      .replace(/^\.+/, "")
      .slice(-100) || "case.yaml"
  );
}

/** A link is a stranger's text: it unpacks only so far, and only strings are taken from it. */
export function decodeLink(code: string): Work {
  try {
    const packed = toBytes(code.replaceAll("-", "+").replaceAll("_", "/"));
    const decoder = new TextDecoder();
    let json = "";
    const stream = new Inflate((bytes, last) => {
      json += decoder.decode(bytes, { stream: !last });
      if (json.length > MOST_BYTES) throw new Error();
    });
    for (let at = 0; at < packed.length; at += 512)
      stream.push(packed.subarray(at, at + 512), at + 512 >= packed.length);
    const { name, text, files } = JSON.parse(json);
    if (typeof text !== "string") throw new Error();
    const entries: [string, string][] = files;
    return {
      name: plainName(name),
      text,
      files: Object.fromEntries(entries.map(([file, content]) => [plainName(file), toBytes(content)])),
    };
  } catch {
    throw new Error(BROKEN);
  }
}
