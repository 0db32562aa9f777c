import type { BlockLayout } from "../direct/linear-solver";
import type { SparseMatrix } from "../sparse/sparse-matrix";

export interface RigidModes {
  /** The unknowns of a nodal vector: the number of axes if every block has that many, or else 1. */
  readonly vectorSize: number;
  readonly modeCount: number;
  /** `modeCount` numbers for each row. They are zero in extra unknowns, and in rows that are coupled to no other. */
  readonly modes: Float64Array;
}

/** The translations, and the rotations about the middle of the nodes; for a scalar field, the constant. */
export function rigidModes(
  { rowCount, rowStart, columns, values }: SparseMatrix,
  { blockStart, coordinates, copyCounts }: BlockLayout,
): RigidModes {
  const blockCount = blockStart.length - 1;
  const axes = (coordinates?.length ?? 0) / blockCount;
  const vectorSize =
    axes > 1 && blockStart.every((start, block) => block === 0 || start - blockStart[block - 1] >= axes) ? axes : 1;
  const modeCount = (vectorSize * (vectorSize + 1)) / 2;
  const modes = new Float64Array(rowCount * modeCount);
  const middle = [0, 0, 0];
  coordinates?.forEach((value, k) => {
    middle[k % axes] += value / blockCount;
  });
  for (let block = 0; block < blockCount; block++) {
    for (let local = 0; local < vectorSize * (copyCounts?.get(block) ?? 1); local++) {
      const row = blockStart[block] + local;
      let coupled = false;
      for (let k = rowStart[row]; !coupled && k < rowStart[row + 1]; k++)
        coupled = columns[k] !== row && values[k] !== 0;
      if (!coupled) continue;
      const axis = local % vectorSize;
      modes[row * modeCount + axis] = 1;
      for (let other = 0; coordinates && other < vectorSize; other++) {
        const arm = coordinates[block * axes + other] - middle[other];
        if (other !== axis) modes[row * modeCount + vectorSize + axis + other - 1] = other > axis ? -arm : arm;
      }
    }
  }
  return { vectorSize, modeCount, modes };
}
