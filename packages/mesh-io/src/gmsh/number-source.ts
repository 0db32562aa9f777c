import { DAMAGED_FIX } from "../reading/place";
import type { Scanner } from "../text/scanner";

/** The numbers of a section, from text or from bytes. */
export interface NumberSource {
  /** The manual's `int`. */
  integer(): number;
  /** The manual's `size_t`; an `int` in version 2. */
  count(): number;
  real(): number;
  fieldValue(): number;
  /** @throws InputError unless the file has room for `count` more numbers */
  expectNumbers(count: number): void;
}

/** Reads binary numbers at a scanner's position, since text and bytes take turns in one file. */
export class BinaryNumbers implements NumberSource {
  private readonly view: DataView;

  constructor(
    private readonly scanner: Scanner,
    private readonly countSize: number,
    private readonly littleEndian: boolean,
  ) {
    this.view = scanner.view;
  }

  integer(): number {
    return this.view.getInt32(this.advance(4), this.littleEndian);
  }

  count(): number {
    const { view, littleEndian } = this;
    if (this.countSize === 4) return view.getUint32(this.advance(4), littleEndian);
    const at = this.advance(8);
    const low = view.getUint32(littleEndian ? at : at + 4, littleEndian);
    const high = view.getUint32(littleEndian ? at + 4 : at, littleEndian);
    return high === 0 ? low : high * 2 ** 32 + low;
  }

  real(): number {
    return this.view.getFloat64(this.advance(8), this.littleEndian);
  }

  fieldValue(): number {
    return this.real();
  }

  expectNumbers(count: number): void {
    if (4 * count <= this.scanner.end - this.scanner.position) return;
    throw this.scanner.error(`The data are too short for the ${count} numbers declared here.`, DAMAGED_FIX);
  }

  private advance(size: number): number {
    const { scanner } = this;
    const at = scanner.position;
    if (at + size > scanner.end) throw scanner.error("The data end where a number should be.", DAMAGED_FIX);
    scanner.position = at + size;
    return at;
  }
}
