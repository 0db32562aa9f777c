const REACH = 60;

/** Powers of ten from -REACH to REACH, each as the sum of two doubles. */
const HIGH: Float64Array = new Float64Array(2 * REACH + 1);
const LOW: Float64Array = new Float64Array(2 * REACH + 1);
for (let power = -REACH; power <= REACH; power++) {
  const high = Number(`1e${power}`);
  const scaled = power < 0 ? (1n << 400n) / 10n ** BigInt(-power) : (1n << 400n) * 10n ** BigInt(power);
  HIGH[power + REACH] = high;
  LOW[power + REACH] = Number(scaled - BigInt(high * 2 ** 400)) / 2 ** 400;
}

/** What rounding took from the product of `a` and `b` (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to (head × 10^tailDigits + tail) × 10^exponent, where head and tail have at most 15 digits.
 * NaN if twice the working precision cannot settle it. Several times faster than making a string for `Number`.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
    return exponent < 0 ? head / HIGH[REACH - exponent] : head * HIGH[REACH + exponent];
  }
  if (tailDigits > 15 || exponent < -REACH || exponent > REACH) return Number.NaN;
  const shift = HIGH[REACH + tailDigits];
  const shifted = head * shift;
  const digits = shifted + tail;
  const digitsError = productError(head, shift, shifted) + (tail - (digits - shifted));
  const scale = HIGH[REACH + exponent];
  const value = digits * scale;
  const error = productError(digits, scale, value) + digits * LOW[REACH + exponent] + digitsError * scale;
  const doubt = value * 1e-28;
  return value + (error - doubt) === value + (error + doubt) ? value + error : Number.NaN;
}
