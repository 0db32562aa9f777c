import type { Point } from "@fissura/mesh";
import type { Cell, Node } from "../triangulation/cell";

/** A node's unknowns: its displacement along `axes` from `first` on, and its position along `directions`. */
export interface Freedom {
  readonly first: number;
  /** Where the latter begin. The faces of a crack share them. */
  readonly firstPosition: number;
  readonly axes: readonly number[];
  readonly directions: readonly Point[];
}

export const MOST_UNKNOWNS = 42;

/** The unknowns of one cell, with the gradient and Hessian of its energy by them. */
export class CellUnknowns {
  count = 0;
  /** Whether any is a position. */
  moves = false;
  readonly numbers = new Int32Array(MOST_UNKNOWNS);
  /** The cell's node that each belongs to, and its axis, which is -1 for a position. */
  readonly nodes = new Int32Array(MOST_UNKNOWNS);
  readonly axes = new Int32Array(MOST_UNKNOWNS);
  /** Three numbers each: the direction of a position, and zeros for a displacement. */
  readonly directions = new Float64Array(3 * MOST_UNKNOWNS);
  readonly gradient = new Float64Array(MOST_UNKNOWNS);
  /** Terms add to the upper triangle. */
  readonly hessian = new Float64Array(MOST_UNKNOWNS ** 2);

  enter({ nodes }: Cell, freedoms: ReadonlyMap<Node, Freedom>): void {
    let count = 0;
    this.moves = false;
    for (let a = 0; a < nodes.length; a++) {
      const freedom = freedoms.get(nodes[a]);
      if (!freedom) continue;
      const { first, firstPosition, axes, directions } = freedom;
      this.moves ||= directions.length > 0;
      for (let k = 0; k < axes.length + directions.length; k++, count++) {
        const direction = k < axes.length ? undefined : directions[k - axes.length];
        this.numbers[count] = direction ? firstPosition + k - axes.length : first + k;
        this.nodes[count] = a;
        this.axes[count] = direction ? -1 : axes[k];
        for (let i = 0; i < 3; i++)
          this.directions[3 * count + i] = direction && i < direction.length ? direction[i] : 0;
        this.gradient[count] = 0;
      }
    }
    this.count = count;
    this.hessian.fill(0, 0, count * count);
  }

  /** Fills in the lower triangle. */
  mirror(): void {
    const { count, hessian } = this;
    for (let r = 1; r < count; r++) for (let c = 0; c < r; c++) hessian[r * count + c] = hessian[c * count + r];
  }
}

/** The scalar product of the `i`th vector of one list with the `j`th of another. */
export function dotAt(first: Float64Array, i: number, second: Float64Array, j: number): number {
  return first[3 * i] * second[3 * j] + first[3 * i + 1] * second[3 * j + 1] + first[3 * i + 2] * second[3 * j + 2];
}
