import type { Basis } from "@fissura/fe-core";
import { nodePosition, nodesOfCell } from "@fissura/mesh";
import { dot, dyad, identity, type Matrix, type Vector, weighted } from "./voigt";

export interface BulkPoint {
  readonly volume: number;
  readonly position: Vector;
  /** The strain of a unit of each unknown. */
  readonly strains: Matrix;
}

/** What every embedded crack needs to know of its cell. */
export interface Cell {
  readonly index: number;
  readonly material: number;
  readonly unknowns: Int32Array;
  readonly nodes: Matrix;
  readonly points: readonly BulkPoint[];
  readonly volume: number;
  readonly center: Vector;
  /** The mean gradient of each node's shape function. */
  readonly gradients: Matrix;
}

export function sampleCell(basis: Basis, index: number): Cell {
  const { body, model } = basis.space;
  const { dimension } = body;
  const axes = identity(dimension);
  const nodes = Array.from(nodesOfCell(body, index), (node) => nodePosition(body, node));
  basis.enter(index);
  const samples = Array.from(basis.rule.weights, (_, point) => {
    const volume = basis.atPoint(point);
    const { gradients, position } = basis.mapping;
    return {
      volume,
      position: axes.map((_, i) => position[i]),
      gradients: nodes.map((_, a) => axes.map((_, i) => gradients[a * dimension + i])),
    };
  });
  const volume = samples.reduce((sum, sample) => sum + sample.volume, 0);
  const shares = samples.map((sample) => sample.volume / volume);
  const mean = (value: (sample: (typeof samples)[number]) => Vector): Vector => weighted(samples.map(value), shares);
  return {
    index,
    material: model.cellMaterial[index],
    unknowns: basis.unknowns.slice(0, basis.count),
    nodes,
    points: samples.map(({ volume, position, gradients }) => ({
      volume,
      position,
      // Copies, since V8 would otherwise take every later result of `dyad` to be as long-lived as these.
      strains: gradients.flatMap((gradient) => axes.map((axis) => dyad(axis, gradient).slice())),
    })),
    volume,
    center: mean((sample) => sample.position),
    gradients: nodes.map((_, a) => mean((sample) => sample.gradients[a])),
  };
}

/**
 * The mean of ∇φ, where φ is the sum of the shape functions of the nodes on a crack's positive side (1 in `sides`, and
 * the others 0). A constant jump [u] takes sym([u] ⊗ ∇φ) from the cell's strain.
 */
export function rampGradient(cell: Cell, sides: Vector): number[] {
  return weighted(cell.gradients, sides);
}

/** The length over which a cell takes up the jump of a crack with this normal. */
export function widthAcross(cell: Cell, normal: Vector, sides: Vector): number {
  const heights = cell.nodes.map((node) => dot(node, normal));
  return Math.min(Math.max(...heights) - Math.min(...heights), 1 / Math.hypot(...rampGradient(cell, sides)));
}

export function valuesIn({ unknowns }: Cell, solution: Float64Array): number[] {
  const values: number[] = [];
  for (let k = 0; k < unknowns.length; k++) values.push(solution[unknowns[k]]);
  return values;
}
