import type { MeshBuilder } from "../reading/mesh-builder";

/** Finds earlier cells with the same nodes. Version 2 lists an element again for each further group that it is in. */
export class RepeatedCells {
  /** Open addressing; cell + 1, or 0 where free. */
  private slots: Int32Array = new Int32Array(0);
  private entered = 0;

  constructor(private readonly builder: MeshBuilder) {}

  /** Removes the newest cell if it repeats an earlier one. Returns the cell that now stands for it. */
  mergeNewest(): number {
    const { builder } = this;
    const newest = builder.cellCount - 1;
    if (this.slots.length < 2 * builder.cellCount) {
      this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * builder.cellCodes.length)));
      this.entered = 0;
    }
    while (this.entered < newest) this.enter(this.entered++);
    const first = this.enter(newest);
    if (first === newest) this.entered++;
    else builder.cellCount--;
    return first;
  }

  private enter(cell: number): number {
    const { slots } = this;
    const { cellStart, cellNodes } = this.builder;
    // A sum, because a group may list the element with its nodes reversed.
    let hash = 0;
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
      const mixed = Math.imul(cellNodes[k] + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    for (let slot = hash ^ (hash >>> 13); ; slot++) {
      slot &= slots.length - 1;
      if (slots[slot] === 0) slots[slot] = cell + 1;
      if (slots[slot] === cell + 1 || this.same(cell, slots[slot] - 1)) return slots[slot] - 1;
    }
  }

  private same(cell: number, other: number): boolean {
    const { cellCodes, cellStart, cellNodes } = this.builder;
    if (cellCodes[cell] !== cellCodes[other]) return false;
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
      let match = cellStart[other];
      while (match < cellStart[other + 1] && cellNodes[match] !== cellNodes[k]) match++;
      if (match === cellStart[other + 1]) return false;
    }
    return true;
  }
}
