import { Mapping } from "@fissura/fe-core";
import {
  cellCode,
  depthInSimplex,
  interpolate,
  type Mesh,
  nodePosition,
  nodesOfCell,
  type Point,
  type TrialBisection,
} from "@fissura/mesh";
import type { Objective } from "./objective";

/** A measurement in a patch, with the shape functions of its cell there. */
export interface PatchSample {
  readonly index: number;
  readonly cell: number;
  readonly shapes: Float64Array;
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

/** Cuts patches out of a body in the state of its objective's last evaluation. */
export class PatchCutter {
  private readonly held: Uint8Array;
  private readonly mapping: Mapping;
  private readonly straight: Mapping;

  constructor(private readonly objective: Objective) {
    const { body, supports, loads } = objective.forward.model;
    this.held = new Uint8Array(2 * body.nodeCount);
    for (const { on, displacement } of supports)
      for (const node of on.nodes)
        for (const axis of [0, 1]) this.held[2 * node + axis] |= Number(displacement[axis] !== undefined);
    for (const { on } of loads) for (const node of on.nodes) this.held.fill(1, 2 * node, 2 * node + 2);
    [this.mapping, this.straight] = [new Mapping(body), new Mapping(body)];
  }

  cut({ removed, added, position }: TrialBisection): Patch {
    const { mapping, straight, objective } = this;
    const { body, members, shapes, measurements } = objective.misfit;
    const cellsAround = (node: number): number[] =>
      Array.from(body.nodeCells.items.subarray(body.nodeCells.start[node], body.nodeCells.start[node + 1]));
    const split = removed.map(({ cell }) => cell);
    const inPatch = new Set(
      split.flatMap((cell) => Array.from(nodesOfCell(body, cell).subarray(3)).flatMap(cellsAround)),
    );
    const ring = [...inPatch].filter((cell) => !split.includes(cell));
    const [coordinates, displacement, held]: [number[], number[], boolean[]] = [[], [], []];
    const numbers = new Map<number | string, number>();

    const oldNode = (node: number): number => {
      if (!numbers.has(node)) {
        const onRim = cellsAround(node).some((cell) => !inPatch.has(cell));
        numbers.set(node, numbers.size);
        coordinates.push(...nodePosition(body, node));
        displacement.push(objective.displacement[2 * node], objective.displacement[2 * node + 1]);
        held.push(onRim || this.held[2 * node] === 1, onRim || this.held[2 * node + 1] === 1);
      }
      return numbers.get(node) ?? 0;
    };
    const nodeAt = (cell: number, point: Point): number => {
      const reference = straight.enterStraight(cell).locate(point);
      mapping.enter(cell).evaluate(reference);
      const nodes = nodesOfCell(body, cell);
      const same = nodes.find((_, a) => mapping.values[a] > 1 - 1e-9);
      if (same !== undefined) return oldNode(same);
      const key = point.map((value) => Math.round((1e9 * value) / body.bounds.size + 0.318)).join();
      if (!numbers.has(key)) {
        // On a side, only that side's nodes have any weight.
        const moving = nodes.filter((_, a) => Math.abs(mapping.values[a]) > 1e-9);
        numbers.set(key, numbers.size);
        for (const axis of [0, 1]) {
          coordinates.push(mapping.position[axis]);
          displacement.push(
            nodes.reduce((sum, node, a) => sum + mapping.values[a] * objective.displacement[2 * node + axis], 0),
          );
          held.push(moving.every((node) => this.held[2 * node + axis] === 1));
        }
      }
      return numbers.get(key) ?? 0;
    };

    const corners = added.map(({ vertices }) => vertices.map(position));
    const cellNodes = [
      ...corners.flatMap((points, k) =>
        [...points, ...points.map((point, a) => interpolate(point, points[(a + 1) % 3], 0.5))].map((point) =>
          nodeAt(added[k].cell, point),
        ),
      ),
      ...ring.flatMap((cell) => Array.from(nodesOfCell(body, cell), oldNode)),
    ];
    const parents = [...added.map(({ cell }) => cell), ...ring];
    const mesh: Mesh = {
      dimension: 2,
      coordinates: Float64Array.from(coordinates),
      cellCodes: new Uint8Array(parents.length).fill(cellCode("tri6")),
      cellStart: Int32Array.from({ length: parents.length + 1 }, (_, cell) => 6 * cell),
      cellNodes: Int32Array.from(cellNodes),
      groups: [],
    };

    const samples: PatchSample[] = ring.flatMap((cell, k) =>
      members[cell].map((index) => ({
        index,
        cell: added.length + k,
        shapes: shapes.subarray(6 * index, 6 * index + 6),
      })),
    );
    const local = new Mapping(mesh);
    for (const parent of split) {
      for (const index of members[parent]) {
        const point = [measurements.positions[2 * index], measurements.positions[2 * index + 1]];
        const depths = corners.map((points, k) =>
          parents[k] === parent ? depthInSimplex(points, point) : Number.NEGATIVE_INFINITY,
        );
        const cell = depths.indexOf(Math.max(...depths));
        local.enter(cell).locate(point);
        samples.push({ index, cell, shapes: local.values.slice(0, 6) });
      }
    }
    return { mesh, parents, freeCount: added.length, displacement: Float64Array.from(displacement), held, samples };
  }
}
