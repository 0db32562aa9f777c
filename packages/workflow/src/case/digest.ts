/** A fast 64-bit checksum, as 16 hexadecimal digits. It notices accidental change, and is no defence against forgery. */
export function digest(content: Uint8Array | string): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = bytes.length | 0;
  let high = 0x1b873593;
  for (let at = 0; at < bytes.length; ) {
    const isWord = at + 4 <= bytes.length;
    const word = isWord ? view.getInt32(at, true) : bytes[at];
    at += isWord ? 4 : 1;
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + word + low, 0x85ebca77);
    high ^= high >>> 13;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
