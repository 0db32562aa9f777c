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

/** Bytes of the first `columns` columns of a packed triangle. */
export function triangleBytes(rows: i32, columns: i32): usize {
  return ((columns * (2 * rows - columns + 1)) as usize) << 2;
}

/** a · b + c, in one instruction where the runtime has it. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(c, f64x2.mul(a, b));
}

/** Early runtimes took the operands of that instruction in another order, so the loader tries it. */
export function tryMultiplyAdd(a: f64, b: f64, c: f64): f64 {
  return f64x2.extract_lane(multiplyAdd(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)), 0);
}
