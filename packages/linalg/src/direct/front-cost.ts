import type { AssemblyTree, FrontLists } from "../symbolic/assembly-tree";

/** Entries of L in a front's pivot columns, with the diagonal. */
export function frontEntries(size: number, pivots: number): number {
  return pivots * (size - (pivots - 1) / 2);
}

function sumOfSquares(count: number): number {
  return (count * (count + 1) * (2 * count + 1)) / 6;
}

/** Of a symmetric front: a column of length c costs c² flops. */
export function frontFlops(size: number, pivots: number): number {
  return sumOfSquares(size) - sumOfSquares(size - pivots);
}

export function countUnknowns({ start, members }: FrontLists, front: number, blockStart: Int32Array): number {
  let count = 0;
  for (let k = start[front]; k < start[front + 1]; k++) count += blockStart[members[k] + 1] - blockStart[members[k]];
  return count;
}

export interface PlannedCost {
  readonly entries: number;
  readonly flops: number;
  readonly largestFront: number;
}

/** The cost of a symmetric factorisation that delays no pivot. */
export function plannedCost(tree: AssemblyTree, blockStart: Int32Array): PlannedCost {
  let entries = 0;
  let flops = 0;
  let largestFront = 0;
  for (let front = 0; front < tree.frontCount; front++) {
    const pivots = countUnknowns(tree.pivots, front, blockStart);
    const size = pivots + countUnknowns(tree.border, front, blockStart);
    entries += frontEntries(size, pivots);
    flops += frontFlops(size, pivots);
    largestFront = Math.max(largestFront, size);
  }
  return { entries, flops, largestFront };
}
