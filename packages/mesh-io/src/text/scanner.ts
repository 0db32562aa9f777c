import { InputError } from "@fissura/errors";
import { DAMAGED_FIX, type Place, quote } from "../reading/place";
import { nearestDouble } from "./decimal";
import { decodeNarrow } from "./decode-text";

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LONGEST_TEXT = 1 << 24;

/** Reads words and numbers straight from the bytes of a text, with no string in between. */
export class Scanner implements Place {
  position = 0;
  /** Reading stops here. */
  end: number;
  /** Whether a comma ends a number, as white space does. */
  commas = false;
  /** The byte that starts a comment, if the format has one. */
  comment = -1;
  /** Whether errors give a byte in place of a line. */
  binary = false;
  readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
  ) {
    this.end = bytes.length;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  error(cause: string, fix: string, position: number = this.position): InputError {
    const { bytes, file } = this;
    if (this.binary) return new InputError(cause, fix, { file, byte: position });
    let line = 1;
    for (let at = 0; at < Math.min(position, bytes.length - 1); at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return new InputError(cause, fix, { file, line });
  }

  placeAt(position: number = this.position): Place {
    return { error: (cause, fix) => this.error(cause, fix, position) };
  }

  /** The error for finding something other than `expected` here. */
  unexpected(expected: string): InputError {
    if (this.peek() < 0) return this.error(`The data end where ${expected} should be.`, DAMAGED_FIX);
    const start = this.position;
    const found = this.word();
    const fix =
      /^[-+]?\d+,\d/.test(found) && !this.commas
        ? "Write decimals with a point, not a comma."
        : "Mend it, or export the file again.";
    return this.error(`Expected ${expected}, but found ${quote(found)}.`, fix, start);
  }

  /** Moves past white space and comments, and returns the next byte, or -1 at the end. */
  peek(): number {
    const { bytes, end } = this;
    for (let at = this.position; at < end; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) continue;
      if (byte === this.comment) at = this.lineEnd(at);
      else {
        this.position = at;
        return byte;
      }
    }
    this.position = end;
    return -1;
  }

  /** Moves past blanks, and returns the next byte, or -1 at the end of the line. */
  peekInLine(): number {
    const { bytes, end } = this;
    for (; this.position < end; this.position++) {
      const byte = bytes[this.position];
      if (byte > SPACE) return byte;
      if (byte === LINE_FEED || byte === RETURN) break;
    }
    return -1;
  }

  word(): string {
    this.peek();
    const start = this.position;
    while (this.position < this.end && this.bytes[this.position] > SPACE) this.position++;
    return this.text(start, this.position);
  }

  /** The rest of the line, trimmed. Stops before the line break. */
  restOfLine(): string {
    const start = this.position;
    this.skipLine();
    return this.text(start, this.position).trim();
  }

  skipLine(): void {
    this.position = this.lineEnd(this.position);
  }

  text(start: number, end: number): string {
    if (end - start > LONGEST_TEXT) throw this.error("A line of text is over 16 MB long.", DAMAGED_FIX, start);
    return decodeNarrow(this.bytes.subarray(start, end));
  }

  /** Moves to the next occurrence of an ASCII text. Returns false, and stays, if there is none. */
  seek(text: string): boolean {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    for (let at = bytes.indexOf(first, this.position); at >= 0; at = bytes.indexOf(first, at + 1)) {
      let matched = 1;
      while (matched < text.length && bytes[at + matched] === text.charCodeAt(matched)) matched++;
      if (matched < text.length) continue;
      this.position = at;
      return true;
    }
    return false;
  }

  /** @throws InputError unless there is room for `count` more numbers */
  expectNumbers(count: number): void {
    if (2 * count - 1 <= this.end - this.position) return;
    throw this.error(`The data are too short for the ${count} numbers declared here.`, DAMAGED_FIX);
  }

  integer(): number {
    const sign = this.peek();
    const { bytes, end } = this;
    const first = sign === MINUS || sign === PLUS ? this.position + 1 : this.position;
    let at = first;
    let value = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (at === first || at - first > 15 || !this.endsNumber(at)) return this.wholeReal();
    this.position = at;
    return sign === MINUS ? 0 - value : value;
  }

  /** A whole number that is not negative. */
  count(): number {
    const value = this.integer();
    if (value < 0) throw this.error(`Expected a count or a label, but found ${value}.`, DAMAGED_FIX);
    return value;
  }

  /** A finite number, exactly as `Number` would read it. Fortran's `1.0D3` is read too. */
  real(): number {
    const sign = this.peek();
    const { bytes, end } = this;
    const first = sign === MINUS || sign === PLUS ? this.position + 1 : this.position;
    let at = first;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (bytes[at] !== POINT || point >= 0) break;
        point = at;
      } else if (head < 1e14) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    let valid = at - first > (point < 0 ? 0 : 1);
    let exponent = point < 0 ? 0 : point + 1 - at;
    if (at < end && (bytes[at] | 0x21) === 0x65) {
      const negative = bytes[++at] === MINUS;
      if (negative || bytes[at] === PLUS) at++;
      let power = 0;
      const start = at;
      for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) power = power * 10 + bytes[at] - ZERO;
      valid &&= at > start;
      exponent += negative ? -power : power;
    }
    if (!valid || !this.endsNumber(at)) throw this.unexpected("a number");
    let value = nearestDouble(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) value = Number(this.text(first, at).replace(/d/i, "e"));
    if (!Number.isFinite(value)) throw this.unexpected("a finite number");
    this.position = at;
    return sign === MINUS ? -value : value;
  }

  /** A value of a field, where `nan` and `inf` may mark gaps. */
  fieldValue(): number {
    const first = this.peek();
    const letter = (first === MINUS ? this.bytes[this.position + 1] : first) | 0x20;
    if (letter !== 0x6e && letter !== 0x69) return this.real();
    const start = this.position;
    const word = this.word();
    if (/^-?nan/i.test(word)) return Number.NaN;
    if (/^-?inf/i.test(word)) return first === MINUS ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
    this.position = start;
    throw this.unexpected("a number");
  }

  /** Scripts often write a whole number as `3.0`. */
  private wholeReal(): number {
    const start = this.position;
    const value = this.real();
    if (Number.isSafeInteger(value)) return value;
    this.position = start;
    throw this.unexpected("a whole number");
  }

  private endsNumber(at: number): boolean {
    return at >= this.end || this.bytes[at] <= SPACE || (this.commas && this.bytes[at] === COMMA);
  }

  private lineEnd(start: number): number {
    const { bytes, end } = this;
    let at = start;
    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    return at;
  }
}
