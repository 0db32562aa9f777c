/** RFC 1950. The sums are reduced before they can pass 2^31. */
export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += 2048) {
    const stop = Math.min(start + 2048, bytes.length);
    let at = start;
    for (; at + 4 <= stop; at += 4) {
      const first = (low + bytes[at]) | 0;
      const second = (first + bytes[at + 1]) | 0;
      const third = (second + bytes[at + 2]) | 0;
      low = (third + bytes[at + 3]) | 0;
      high = (high + first + second + third + low) | 0;
    }
    for (; at < stop; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}
