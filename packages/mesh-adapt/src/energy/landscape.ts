import type { AddBlock } from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import { type Cell, type Edge, middlesOf, type Node } from "../triangulation/cell";
import { along } from "../triangulation/vectors";
import type { CellEnergy } from "./cell-energy";
import { CellUnknowns, type Freedom } from "./cell-unknowns";
import type { Conditions } from "./conditions";
import { jointEnergy } from "./joint-energy";
import type { JointPoint } from "./joints";
import { type ShapeCost, shapePenalty } from "./shape-penalty";

export interface LandscapeParts {
  readonly energy: CellEnergy;
  readonly conditions: Conditions;
  readonly cells: readonly Cell[];
  /** Those that have unknowns, in their order. All others stay as they are. */
  readonly nodes: readonly Node[];
  /** Where a node may move in the reference body; by default nowhere. */
  directionsOf?(node: Node): readonly Point[];
  /** Nodes that move with an earlier one, on the other face of a crack. */
  readonly leaders?: ReadonlyMap<Node, Node>;
  readonly shapeCost?: ShapeCost;
  readonly joints?: readonly JointPoint[];
  /** Whether supported components count as unknowns, so that the gradient holds the reactions. */
  readonly unsupported?: boolean;
}

const local = new CellUnknowns();

/** The potential of some cells as a function of the free displacements and positions of some nodes. */
export class Landscape {
  readonly freedoms = new Map<Node, Freedom>();
  /** Where each node's unknowns begin. One that is wholly held has an idle unknown, as the assembler needs. */
  readonly unknownStart: Int32Array;
  readonly count: number;
  readonly moves: boolean;
  /** The sum of the squares of the cells' own forces, as of the last gradient. */
  squaredForces = 0;
  private readonly idle: number[] = [];
  /** The middle nodes, which keep their place between moving corners. */
  private readonly followers = new Map<Node, Edge>();

  constructor(readonly parts: LandscapeParts) {
    const { nodes, conditions, cells, unsupported } = parts;
    this.unknownStart = new Int32Array(nodes.length + 1);
    nodes.forEach((node, index) => {
      const first = this.unknownStart[index];
      const axes = conditions
        .prescribed(node)
        .flatMap((value, axis) => (value === undefined || unsupported ? axis : []));
      const leader = this.freedoms.get(parts.leaders?.get(node) ?? node);
      const directions = leader?.directions ?? parts.directionsOf?.(node) ?? [];
      const own = axes.length + (leader ? 0 : directions.length);
      this.freedoms.set(node, { first, firstPosition: leader?.firstPosition ?? first + axes.length, axes, directions });
      if (own === 0) this.idle.push(first);
      this.unknownStart[index + 1] = first + Math.max(1, own);
    });
    this.count = this.unknownStart[nodes.length];
    this.moves = parts.directionsOf !== undefined;
    if (this.moves) for (const { node, ends } of cells.flatMap(middlesOf)) this.followers.set(node, ends);
  }

  /** The potential, infinite where a cell is inverted. It adds its gradient to `gradient`, and gives its Hessian to `add`. */
  evaluate(gradient?: Float64Array, add?: AddBlock): number {
    const { energy, conditions, cells, shapeCost, joints = [] } = this.parts;
    const unknowns = gradient && local;
    // As stiff as the others, so that it does not pass for the largest or the least pivot.
    const { laws, model } = conditions.setting;
    const idle = Float64Array.of(
      laws[0].young * model.thickness * model.body.bounds.size ** (model.body.dimension - 2),
    );
    let value = 0;
    if (gradient) this.squaredForces = 0;
    for (const cell of cells) {
      unknowns?.enter(cell, this.freedoms);
      value += energy.total(cell, conditions, unknowns);
      if (shapeCost) value += shapePenalty(cell, shapeCost, unknowns);
      if (!Number.isFinite(value)) return Number.POSITIVE_INFINITY;
      if (!gradient) continue;
      for (let k = 0; k < local.count; k++) {
        gradient[local.numbers[k]] += local.gradient[k];
        this.squaredForces += local.gradient[k] ** 2;
      }
      local.mirror();
      add?.(local.numbers, local.count, local.hessian);
    }
    for (const [node, { first, axes }] of this.freedoms) {
      for (const force of conditions.forcesOn(node)) {
        value -= along(force, node.displacement);
        for (let k = 0; gradient && k < axes.length; k++) gradient[first + k] -= force[axes[k]];
      }
    }
    if (add) for (const unknown of this.idle) add(Int32Array.of(unknown), 1, idle);
    for (const point of joints) value += jointEnergy(point, this.freedoms, gradient, add);
    return value;
  }

  /** Returns the function that puts the nodes at `length` times a step from where they are now. */
  line(step: Float64Array): (length: number) => void {
    const nodes = [...this.freedoms].map(([node, freedom]) => ({ node, ...freedom, from: { ...node } }));
    const gapOf = ([a, b]: Edge, axis: number): number => (a.position[axis] + b.position[axis]) / 2;
    const followers = [...this.followers].map(([node, ends]) => ({
      node,
      ends,
      offset: node.position.map((value, axis) => value - gapOf(ends, axis)),
    }));
    return (length) => {
      for (const { node, first, firstPosition, axes, directions, from } of nodes) {
        node.displacement = from.displacement.slice();
        for (let k = 0; k < axes.length; k++) node.displacement[axes[k]] += length * step[first + k];
        if (directions.length === 0) continue;
        node.position = from.position.map((value, axis) =>
          directions.reduce((sum, direction, k) => sum + length * step[firstPosition + k] * direction[axis], value),
        );
      }
      for (const { node, ends, offset } of followers)
        node.position = offset.map((value, axis) => value + gapOf(ends, axis));
    };
  }
}
