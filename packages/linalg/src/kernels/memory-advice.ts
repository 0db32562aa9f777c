/** Sees each large block of memory that a direct solver reserves, before it is used. */
export type MemoryAdvice = (block: Float64Array) => void;

let advice: MemoryAdvice | undefined;

/** Lets the host ask its system for large pages, which cost less to touch for the first time. */
export function useMemoryAdvice(given?: MemoryAdvice): void {
  advice = given;
}

export function adviseOn(block: Float64Array): void {
  advice?.(block);
}
