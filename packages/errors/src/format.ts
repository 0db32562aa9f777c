/** A number as a message shows it: at most `digits` significant digits, and no trailing zeros. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** A point as a message shows it, with round-off beside a larger coordinate shown as zero. */
export function formatPoint(point: ArrayLike<number>): string {
  const coordinates = Array.from(point);
  const noise = 1e-12 * Math.max(...coordinates.map(Math.abs));
  return `(${coordinates.map((value) => formatNumber(Math.abs(value) < noise ? 0 : value, 5)).join(", ")})`;
}
