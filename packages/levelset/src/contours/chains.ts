/** Joins directed segments, given as pairs of vertices, into runs. Open runs come first. */
export function chainSegments(ends: ArrayLike<number>): { readonly segments: number[]; readonly closed: boolean }[] {
  const leaving = new Map<number, number[]>();
  const arriving = new Set<number>();
  for (let segment = 0; 2 * segment < ends.length; segment++) {
    leaving.set(ends[2 * segment], [...(leaving.get(ends[2 * segment]) ?? []), segment]);
    arriving.add(ends[2 * segment + 1]);
  }
  const starts = [...leaving.keys()];
  const chains: { segments: number[]; closed: boolean }[] = [];
  for (const start of [...starts.filter((vertex) => !arriving.has(vertex)), ...starts]) {
    const segments: number[] = [];
    let at = start;
    for (let next = leaving.get(at)?.pop(); next !== undefined; next = leaving.get(at)?.pop()) {
      segments.push(next);
      at = ends[2 * next + 1];
    }
    if (segments.length > 0) chains.push({ segments, closed: at === start });
  }
  return chains;
}
