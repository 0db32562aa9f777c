import { centroid, nodePosition, nodesOfCell, type Point } from "@fissura/mesh";
import { type Support, type Value, valueAt } from "../model/solid-model";
import { Basis } from "../space/basis";
import type { Space } from "../space/space";

/** The unknowns that supports prescribe. */
export interface Constraints {
  readonly unknowns: Int32Array;
  /** The node and axis of each; the axis is -1 for an extra unknown, which is held at zero. */
  readonly nodes: Int32Array;
  readonly axes: Int8Array;
  /** Their values at a load factor. */
  values(loadFactor: number): Float64Array;
  /** Pairs of supports that give one node different values, of which the later one holds. */
  readonly conflicts: readonly { readonly supports: readonly [number, number]; readonly at: Point }[];
}

interface Prescription {
  readonly node: number;
  readonly axis: number;
  readonly value: Value;
  readonly support: number;
}

/** Corners, mid-edge points and centre: enough to tell whether a simplex lies along, or on, a supported part. */
function probePoints(corners: readonly Point[]): Point[] {
  const middles = corners.flatMap((first, i) => corners.slice(0, i).map((second) => centroid([first, second])));
  const faces = corners.length === 4 ? corners.map((_, k) => centroid(corners.toSpliced(k, 1))) : [];
  return [...corners, ...middles, ...faces, centroid(corners)];
}

/**
 * The further copies and the extra unknowns that a support holds: those that move a point which the supported nodes
 * alone would move in the plain cell. So a copy is held only if its side of the crack touches the support.
 */
function heldBeyondNodes(basis: Basis, support: Support): { copies: [number, number][]; extras: [number, number][] } {
  const { space } = basis;
  const { dimension } = space.body;
  const chosen = new Set(support.on.nodes);
  const copies: [number, number][] = [];
  const extras: [number, number][] = [];
  const { cellStart, cellNodes } = space.body;
  for (const [cell, regions] of space.regions) {
    let k = cellStart[cell];
    while (k < cellStart[cell + 1] && !chosen.has(cellNodes[k])) k++;
    if (k === cellStart[cell + 1]) continue;
    const nodes = Array.from(nodesOfCell(space.body, cell));
    for (const region of regions) {
      basis.enter(cell, region);
      const { values, element } = basis.mapping;
      for (const point of region.simplices.flatMap(probePoints)) {
        basis.evaluate(space.straight(cell).locate(point));
        if (nodes.some((node, a) => !chosen.has(node) && Math.abs(values[a]) > 1e-9)) continue;
        const moving = nodes.filter((_, a) => Math.abs(values[a]) > 1e-9);
        for (const node of moving) copies.push([node, basis.unknowns[dimension * nodes.indexOf(node)]]);
        if (moving.length === 1) continue;
        region.extras?.slots.forEach(([node], e) => {
          const moves = support.displacement.some(
            (value, i) => value !== undefined && basis.extraValues[dimension * e + i] !== 0,
          );
          if (moves && moving.includes(node)) extras.push([node, basis.unknowns[dimension * element.nodes.length + e]]);
        });
      }
    }
  }
  return { copies, extras };
}

export function constraintsOf(space: Space): Constraints {
  const { body, model } = space;
  const basis = new Basis(space);
  const prescribed = new Map<number, Prescription>();
  const conflicts = new Map<string, { supports: [number, number]; at: Point }>();
  const at = ({ node, value }: Prescription, loadFactor: number): number =>
    valueAt(value, typeof value === "number" ? [] : nodePosition(body, node), loadFactor);
  const prescribe = (unknown: number, next: Prescription): void => {
    const earlier = prescribed.get(unknown);
    prescribed.set(unknown, next);
    if (!earlier || earlier.support === next.support) return;
    const [before, after] = [at(earlier, 1), at(next, 1)];
    if (Math.abs(before - after) <= 1e-9 * (Math.abs(before) + Math.abs(after)) + 1e-15 * body.bounds.size) return;
    const supports: [number, number] = [earlier.support, next.support];
    conflicts.set(supports.join(), { supports, at: nodePosition(body, next.node) });
  };
  model.supports.forEach((support, index) => {
    const { copies, extras } = heldBeyondNodes(basis, support);
    const own = Array.from(support.on.nodes, (node): [number, number] => [node, space.unknownStart[node]]);
    for (const [node, first] of [...own, ...copies]) {
      support.displacement.forEach((value, axis) => {
        if (value !== undefined) prescribe(first + axis, { node, axis, value, support: index });
      });
    }
    for (const [node, unknown] of extras) prescribe(unknown, { node, axis: -1, value: 0, support: index });
  });
  const entries = [...prescribed.values()];
  return {
    unknowns: Int32Array.from(prescribed.keys()),
    nodes: Int32Array.from(entries, (entry) => entry.node),
    axes: Int8Array.from(entries, (entry) => entry.axis),
    values: (loadFactor) => Float64Array.from(entries, (entry) => at(entry, loadFactor)),
    conflicts: [...conflicts.values()],
  };
}
