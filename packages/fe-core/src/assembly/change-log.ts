import type { Assembler } from "./assembler";
import { eachRun } from "./rows";

/** The nodes whose rows of the constrained matrix have changed since it was last factored. */
export class ChangeLog {
  /** For `Assembler.assemble` to flag. */
  readonly differing: Uint8Array;
  /** Each fixed unknown by its node and its place there, which last when others are renumbered. */
  private held = new Set<number>();

  constructor(private readonly assembler: Assembler) {
    this.differing = new Uint8Array(assembler.layout.blockStart.length - 1);
  }

  /** Lists them, with those around a constraint that has come or gone, and starts afresh. */
  take(fixed: Int32Array): number[] {
    const { assembler, differing, held: before } = this;
    const { start, neighbours } = assembler.graph;
    const held = new Set<number>();
    for (const unknown of fixed) {
      const node = assembler.nodeOf(unknown);
      held.add(node + differing.length * (unknown - assembler.layout.blockStart[node]));
    }
    for (const [keys, others] of [
      [held, before],
      [before, held],
    ]) {
      for (const key of keys) {
        if (others.has(key)) continue;
        const node = key % differing.length;
        for (let k = start[node]; k < start[node + 1]; k++) differing[neighbours[k]] = 1;
      }
    }
    const nodes: number[] = [];
    eachRun(differing, 1, (first, end) => {
      for (let node = first; node < end; node++) nodes.push(node);
    });
    this.held = held;
    differing.fill(0);
    return nodes;
  }
}
