/** Windows-1252 from 0x80 to 0x9F. Some Node releases decode that label as Latin-1, so we map these ourselves. */
const WINDOWS_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const strictUtf8: TextDecoder = new TextDecoder("utf-8", { fatal: true });

/** Tells UTF-16 by its byte-order mark, or by the zero that goes with each Latin letter. */
function utf16Label(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // A binary mesh has zeros too, but opens with a line of ASCII.
  if (
    withoutUtf8Mark(bytes)
      .subarray(0, 16)
      .every((byte) => byte >= 9 && byte < 128)
  )
    return undefined;
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < Math.min(bytes.length, 1024); at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little === big) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Decodes UTF-8, or Windows-1252 if the bytes are not valid UTF-8. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\u0080-\u009f]/g, (letter) => WINDOWS_EXTRAS[letter.charCodeAt(0) - 0x80]);
  }
}

/** Decodes a user's text: UTF-16 with or without a byte-order mark, UTF-8, or else Windows-1252. The mark is dropped. */
export function decodeText(bytes: Uint8Array): string {
  const label = utf16Label(bytes);
  return label === undefined ? decodeNarrow(withoutUtf8Mark(bytes)) : new TextDecoder(label).decode(bytes);
}

/** The same text with one byte to each ASCII character and no byte-order mark, so that it can be scanned in place. */
export function narrowBytes(bytes: Uint8Array): Uint8Array {
  return utf16Label(bytes) === undefined ? withoutUtf8Mark(bytes) : new TextEncoder().encode(decodeText(bytes));
}
