import type { SolidModel } from "@fissura/fe-core";
import { CellSearch, nodesOfCell } from "@fissura/mesh";
import type { Sides } from "../zone/ramp-enrichment";
import { type Entry, pack, unpack } from "./records";
import type { Subdomain } from "./subdomain";

export interface SharedSides {
  /** Of the nodes that this rank holds, and of those at loads and supports. The root has all. */
  readonly sides: Sides;
  /** The number of sides of every enriched node, by which all ranks number the unknowns alike. */
  readonly counts: ReadonlyMap<number, number>;
}

const applied = new WeakMap<SolidModel, Uint8Array>();

/** Flags the nodes of the cells on which loads and supports act, since every rank evaluates those. */
function appliedNodes(solid: SolidModel): Uint8Array {
  const known = applied.get(solid);
  if (known) return known;
  const { body, loads, supports } = solid;
  const { start, items } = body.nodeCells;
  const flags = new Uint8Array(body.nodeCount);
  const flag = (cells: Iterable<number>): void => {
    for (const cell of cells) for (const node of nodesOfCell(body, cell)) flags[node] = 1;
  };
  for (const { on } of [...loads, ...supports]) {
    for (const node of on.nodes) flag(items.subarray(start[node], start[node + 1]));
    // A point may lie just outside the body.
    let near: number[] = [];
    for (let margin = 1e-9 * body.bounds.size; on.point && near.length === 0; margin *= 10)
      near = CellSearch.of(body).near(on.point, margin);
    flag(near);
  }
  applied.set(solid, flags);
  return flags;
}

function sidesOf(entries: readonly [number, Float64Array][]): [number, number[][]][] {
  return entries.map(([node, sets]) => [node, unpack(sets).map(([, set]) => Array.from(set, (corner) => corner | 0))]);
}

/** Each node's owner has decided its enrichment, and the ranks that share the node follow (Mororó 2023, algorithm 3.8). */
export function shareSides(subdomain: Subdomain, solid: SolidModel, own: Sides): SharedSides {
  const entries = [...own].map(([node, sets]): Entry => [node, pack([...sets.entries()])]);
  const overlap = subdomain.exchange("node", entries);
  const all = subdomain.gather(entries);
  const counts = subdomain.fromRoot(() => pack(all.map(([node, sets]) => [node, [unpack(sets).length]])));
  const common = subdomain.fromRoot(() => pack(all.filter(([node]) => appliedNodes(solid)[node])));
  return {
    sides: new Map([...own, ...sidesOf([...overlap, ...all, ...unpack(common)])]),
    counts: new Map(unpack(counts).map(([node, [count]]) => [node, count])),
  };
}
