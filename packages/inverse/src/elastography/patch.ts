import { cellCode, type Mesh, nodePosition, nodesOfCell, type Point, type TrialBisection } from "@fissura/mesh";
import type { Objective } from "./objective";

/** A measurement in a patch, with the shape functions of its cell there. */
export interface PatchSample {
  readonly index: number;
  readonly cell: number;
  readonly shapes: ArrayLike<number>;
}

/** The cells of a trial bisection and those across their sides, as a mesh of their own. */
export interface Patch {
  readonly mesh: Mesh;
  /** The body's cell that each is part of. The first `freeCount` are the new ones. */
  readonly parents: readonly number[];
  readonly freeCount: number;
  readonly displacement: Float64Array;
  /** Flags the components that the rest of the body, a support or a load holds. */
  readonly held: readonly boolean[];
  readonly samples: readonly PatchSample[];
}

/** The barycentric coordinates of (x, y). */
function sharesIn([a, b, c]: readonly Point[], x: number, y: number): number[] {
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const second = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
  const third = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
  return [1 - second - third, second, third];
}

/** The shape functions of a tri6 at barycentric coordinates. */
function shapesAt([a, b, c]: readonly number[]): number[] {
  return [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a];
}

/** Cuts patches out of a body in the state of its objective's last evaluation. Curved cells are divided as if straight. */
export class PatchCutter {
  private readonly held: Uint8Array;
  private readonly nodes: readonly Int32Array[];
  private readonly corners: readonly (readonly Point[])[];
  private readonly stars: readonly Int32Array[];
  /** Where each measurement would lie if its cell were straight. */
  private readonly spots: Float64Array;

  constructor(private readonly objective: Objective) {
    const { body, supports, loads } = objective.forward.model;
    const { cells, shapes } = objective.misfit;
    this.held = new Uint8Array(2 * body.nodeCount);
    for (const { on, displacement } of supports)
      for (const node of on.nodes)
        for (const axis of [0, 1]) this.held[2 * node + axis] |= Number(displacement[axis] !== undefined);
    for (const { on } of loads) for (const node of on.nodes) this.held.fill(1, 2 * node, 2 * node + 2);
    const { start, items } = body.nodeCells;
    this.stars = Array.from({ length: body.nodeCount }, (_, node) => items.subarray(start[node], start[node + 1]));
    this.nodes = Array.from({ length: body.cellCount }, (_, cell) => nodesOfCell(body, cell));
    this.corners = this.nodes.map((nodes) => [0, 1, 2].map((a) => nodePosition(body, nodes[a])));
    this.spots = new Float64Array(2 * cells.length);
    cells.forEach((cell, index) => {
      for (let a = 0, at = 6 * index; a < 3; a++) {
        const share = shapes[at + a] + (shapes[at + 3 + a] + shapes[at + 3 + ((a + 2) % 3)]) / 2;
        this.spots[2 * index] += share * this.corners[cell][a][0];
        this.spots[2 * index + 1] += share * this.corners[cell][a][1];
      }
    });
  }

  cut({ removed, added, position }: TrialBisection): Patch {
    const { objective, nodes, stars } = this;
    const { body } = objective.misfit;
    const split = removed.map(({ cell }) => cell);
    const inPatch = new Set(split);
    for (const cell of split) for (let a = 3; a < 6; a++) for (const other of stars[nodes[cell][a]]) inPatch.add(other);
    const ring = [...inPatch].slice(split.length);
    const [coordinates, displacement, held]: [number[], number[], boolean[]] = [[], [], []];
    const [oldNumbers, newNumbers] = [new Map<number, number>(), new Map<number, number>()];

    const oldNode = (node: number): number => {
      const known = oldNumbers.get(node);
      if (known !== undefined) return known;
      const onRim = stars[node].some((cell) => !inPatch.has(cell));
      oldNumbers.set(node, held.length / 2);
      for (let at = 2 * node; at < 2 * node + 2; at++) {
        coordinates.push(body.coordinates[at]);
        displacement.push(objective.displacement[at]);
        held.push(onRim || this.held[at] === 1);
      }
      return held.length / 2 - 1;
    };
    /** The node halfway between two vertices of the bisection, which may be the same. */
    const nodeBetween = (cell: number, first: number, second: number): number => {
      const key = Math.min(first, second) * 2 ** 26 + Math.max(first, second);
      const known = newNumbers.get(key);
      if (known !== undefined) return known;
      const [from, to] = [position(first), position(second)];
      const shapes = shapesAt(sharesIn(this.corners[cell], (from[0] + to[0]) / 2, (from[1] + to[1]) / 2));
      const same = shapes.findIndex((value) => value > 1 - 1e-9);
      const number = same >= 0 ? oldNode(nodes[cell][same]) : held.length / 2;
      newNumbers.set(key, number);
      for (let axis = 0; same < 0 && axis < 2; axis++) {
        let [place, moved, isHeld] = [0, 0, true];
        for (let a = 0; a < 6; a++) {
          const at = 2 * nodes[cell][a] + axis;
          place += shapes[a] * body.coordinates[at];
          moved += shapes[a] * objective.displacement[at];
          // On a side, only that side's nodes have any weight.
          isHeld &&= this.held[at] === 1 || Math.abs(shapes[a]) < 1e-9;
        }
        coordinates.push(place);
        displacement.push(moved);
        held.push(isHeld);
      }
      return number;
    };

    const parents = [...added.map(({ cell }) => cell), ...ring];
    const cellNodes = new Int32Array(6 * parents.length);
    added.forEach(({ cell, vertices }, k) => {
      for (let a = 0; a < 6; a++)
        cellNodes[6 * k + a] = nodeBetween(cell, vertices[a % 3], vertices[a < 3 ? a : (a + 1) % 3]);
    });
    for (let at = 6 * added.length; at < cellNodes.length; at++)
      cellNodes[at] = oldNode(nodes[parents[Math.floor(at / 6)]][at % 6]);
    const mesh: Mesh = {
      dimension: 2,
      coordinates: new Float64Array(coordinates),
      cellCodes: new Uint8Array(parents.length).fill(cellCode("tri6")),
      cellStart: new Int32Array(parents.length + 1).map((_, cell) => 6 * cell),
      cellNodes,
      groups: [],
    };
    const halves = added.map(({ vertices }) => vertices.map(position));
    const samples = this.samplesIn(parents, halves);
    return { mesh, parents, freeCount: added.length, displacement: new Float64Array(displacement), held, samples };
  }

  /** `halves` are the corners of the new cells. */
  private samplesIn(parents: readonly number[], halves: readonly (readonly Point[])[]): PatchSample[] {
    const { spots } = this;
    const { members } = this.objective.misfit;
    const samples: PatchSample[] = [];
    parents.forEach((parent, first) => {
      if (parents.indexOf(parent) < first) return;
      for (const index of members[parent]) {
        let [cell, best, deepest] = [first, [0], Number.NEGATIVE_INFINITY];
        for (let k = first; k >= 0 && deepest < 0; k = parents.indexOf(parent, k + 1)) {
          const shares = sharesIn(halves[k] ?? this.corners[parent], spots[2 * index], spots[2 * index + 1]);
          const depth = Math.min(shares[0], shares[1], shares[2]);
          if (depth > deepest) [cell, best, deepest] = [k, shares, depth];
        }
        samples.push({ index, cell, shapes: shapesAt(best) });
      }
    });
    return samples;
  }
}
