import { InputError } from "@fissura/errors";

const [NEWLINE, SPACE, PERCENT, PLUS, MINUS, POINT, ZERO] = Array.from("\n %+-.0", (letter) => letter.charCodeAt(0));
const LETTER_D = 100;
const LETTER_E = 101;
const LONGEST_TOKEN = 400;
/** Powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const decoder = new TextDecoder();

/** What a · b lost when it was rounded to `product` (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** (head · 10^tailDigits + tail) · 10^power correctly rounded, or NaN where that needs more than two doubles. */
function scaleDecimal(head: number, tail: number, tailDigits: number, power: number): number {
  if (Math.abs(power) > 44 || tailDigits > 9) return Number.NaN;
  const shifted = head * POWERS[tailDigits];
  let high = shifted + tail;
  // Both operands are exact, so there is one rounding (Clinger, 1990).
  if (high < 2 ** 53 && Math.abs(power) <= 22) return power < 0 ? high / POWERS[-power] : high * POWERS[power];
  let low = productError(head, POWERS[tailDigits], shifted) + (shifted - high + tail);
  for (let left = Math.abs(power); left > 0; left -= 22) {
    const factor = POWERS[Math.min(left, 22)];
    const next = power < 0 ? high / factor : high * factor;
    if (power < 0) low = (high - next * factor - productError(next, factor, next * factor) + low) / factor;
    else low = low * factor + productError(high, factor, next);
    high = next;
  }
  const doubt = high * 2 ** -90;
  return high + (low - doubt) === high + (low + doubt) ? high + low : Number.NaN;
}

/** Reads numbers straight from bytes, since making a string of each would take most of the time. */
export class Scanner {
  line = 1;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  error(message: string, fix: string): InputError {
    return new InputError(message, fix, { line: this.line });
  }

  /** The start of the rest of the line. */
  restOfLine(): string {
    const found = this.bytes.indexOf(NEWLINE, this.at);
    const from = this.at;
    this.at = found < 0 ? this.bytes.length : found;
    return decoder.decode(this.bytes.subarray(from, Math.min(this.at, from + LONGEST_TOKEN))).trim();
  }

  /** Moves past blank lines and comments, and returns whether anything is left. */
  nextRecord(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      const byte = bytes[this.at];
      if (byte === PERCENT) this.restOfLine();
      else if (byte > SPACE || byte === 0) return true;
      else if (bytes[this.at++] === NEWLINE && this.at < bytes.length) this.line++;
    }
    return false;
  }

  endRecord(): void {
    this.skipSpaces();
    if (this.at < this.bytes.length && this.bytes[this.at] !== NEWLINE && this.bytes[this.at] !== PERCENT) {
      throw this.error(
        `The line has more on it than expected: "${this.restOfLine().slice(0, 40)}".`,
        "Check that the first line of the file names the right format and field.",
      );
    }
  }

  integer(name: string): number {
    const { bytes } = this;
    const from = this.skipSpaces();
    let at = from;
    let value = 0;
    for (; at < bytes.length && (bytes[at] - ZERO) >>> 0 < 10; at++) value = 10 * value + (bytes[at] - ZERO);
    if (at === from || (at < bytes.length && bytes[at] > SPACE)) throw this.unexpected(name, "a whole number");
    this.at = at;
    return value;
  }

  real(): number {
    const { bytes } = this;
    const { length } = bytes;
    const from = this.skipSpaces();
    let at = from < length && (bytes[from] === MINUS || bytes[from] === PLUS) ? from + 1 : from;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 < 10) {
        digits++;
        if (head < 1e14) {
          head = 10 * head + digit;
        } else {
          tail = 10 * tail + digit;
          tailDigits++;
        }
      } else if (bytes[at] === POINT && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    let power = wholeDigits < 0 ? 0 : wholeDigits - digits;
    // Fortran writes its exponents with a D.
    if (at < length && ((bytes[at] | 32) === LETTER_E || (bytes[at] | 32) === LETTER_D)) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      const first = at;
      let exponent = 0;
      for (; at < length && (bytes[at] - ZERO) >>> 0 < 10; at++) exponent = 10 * exponent + (bytes[at] - ZERO);
      if (at === first) digits = 0;
      power += sign * exponent;
    }
    const wellFormed = digits > 0 && at - from <= LONGEST_TOKEN && (at >= length || bytes[at] <= SPACE);
    if (!wellFormed) throw this.unexpected("value", "a finite number");
    let value = (bytes[from] === MINUS ? -1 : 1) * scaleDecimal(head, tail, tailDigits, power);
    if (Number.isNaN(value)) value = Number(decoder.decode(bytes.subarray(from, at)).replace(/d/i, "e"));
    if (!Number.isFinite(value)) throw this.unexpected("value", "a finite number");
    this.at = at;
    return value;
  }

  private skipSpaces(): number {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] <= SPACE && bytes[at] !== NEWLINE && bytes[at] !== 0) at++;
    this.at = at;
    return at;
  }

  private unexpected(name: string, kind: string): InputError {
    const found = this.restOfLine().split(/\s/)[0].slice(0, 40);
    return found === ""
      ? this.error(`The line ends before its ${name}.`, "The file may be cut short; write or copy it again.")
      : this.error(`The ${name} should be ${kind}, but is ${JSON.stringify(found)}.`, "Correct or rewrite the file.");
  }
}
