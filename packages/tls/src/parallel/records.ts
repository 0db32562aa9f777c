/** Some numbers that belong to a node or a cell. */
export type Entry = readonly [id: number, values: ArrayLike<number>];

/** One message, in which each entry is its id, its length and its values. */
export function pack(entries: readonly Entry[]): Float64Array {
  const message = new Float64Array(entries.reduce((size, [, { length }]) => size + 2 + length, 0));
  let at = 0;
  for (const [id, values] of entries) {
    message[at++] = id;
    message[at++] = values.length;
    for (let k = 0; k < values.length; k++) message[at++] = values[k];
  }
  return message;
}

export function unpack(message: Float64Array): [id: number, values: Float64Array][] {
  const entries: [number, Float64Array][] = [];
  for (let at = 0; at < message.length; at += 2 + message[at + 1])
    entries.push([message[at] | 0, message.subarray(at + 2, at + 2 + message[at + 1])]);
  return entries;
}
