const LETTERS = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");

/** Without padding. `btoa` would first need the bytes as a string, which takes many times longer. */
export function toBase64(bytes: Uint8Array): string {
  const letters = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let at = 0, filled = 0; at < bytes.length; at += 3) {
    const group = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    letters[filled++] = LETTERS[group >> 18];
    letters[filled++] = LETTERS[(group >> 12) & 63];
    letters[filled++] = LETTERS[(group >> 6) & 63];
    letters[filled++] = LETTERS[group & 63];
  }
  return new TextDecoder().decode(letters.subarray(0, Math.ceil((4 * bytes.length) / 3)));
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
