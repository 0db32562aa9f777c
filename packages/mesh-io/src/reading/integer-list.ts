/** An array at least `length` long that starts with `values`. It doubles, so that growing takes linear time. */
export function withRoom<Values extends Float64Array | Int32Array | Uint8Array>(
  values: Values,
  length: number,
): Values {
  if (length <= values.length) return values;
  const larger = new (values.constructor as new (length: number) => Values)(Math.max(length, 2 * values.length));
  larger.set(values);
  return larger;
}

/** A growing list of 32-bit integers. */
export class IntegerList {
  length = 0;
  private values: Int32Array = new Int32Array(4);

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  pushAll(values: Int32Array): void {
    this.values = withRoom(this.values, this.length + values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** Adds the integers from `start` up to but not including `end`. */
  pushRange(start: number, end: number): void {
    const values = withRoom(this.values, this.length + end - start);
    for (let value = start, at = this.length; value < end; value++, at++) values[at] = value;
    this.values = values;
    this.length += end - start;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  /** Sorts the list, drops its repeats and returns it. */
  distinct(): Int32Array {
    const values = this.view();
    let ascending = 1;
    while (ascending < values.length && values[ascending - 1] < values[ascending]) ascending++;
    if (ascending >= values.length) return values;
    values.sort();
    this.length = 1;
    for (let at = 1; at < values.length; at++) if (values[at] !== values[at - 1]) values[this.length++] = values[at];
    return this.view();
  }
}
