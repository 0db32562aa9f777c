export function real(array: usize, index: i32): f64 {
  return load<f64>(array + ((index as usize) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((index as usize) << 3), value);
}

export function integer(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}

/** Bytes taken by `count` reals. */
export function reals(count: i32): usize {
  return (count as usize) << 3;
}

/** Faster than `memory.copy`, which leaves WebAssembly, on the short columns of most fronts. */
export function copyReals(target: usize, source: usize, count: i32): void {
  const end = reals(count);
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    v128.store(target + at, v128.load(source + at));
    v128.store(target + at, v128.load(source + at, 16), 16);
  }
  for (; at < end; at += 8) store<f64>(target + at, load<f64>(source + at));
}

export function swapReals(first: usize, second: usize): void {
  const kept = load<f64>(first);
  store<f64>(first, load<f64>(second));
  store<f64>(second, kept);
}

export function swapIntegers(array: usize, first: i32, second: i32): void {
  const kept = integer(array, first);
  setInteger(array, first, integer(array, second));
  setInteger(array, second, kept);
}
