import { Mapping } from "@fissura/fe-core";
import { CELL_SHAPES, type Point } from "@fissura/mesh";
import type { Cell } from "./cell";

/** A quadrature point, and the volume that it stands for. */
export interface WeightedPoint {
  readonly position: Point;
  readonly volume: number;
}

/** fe-core's mapping, on cells that are in no `Mesh`. */
export class CellMapping {
  readonly mapping: Mapping;
  private readonly coordinates: Float64Array;

  constructor(cellCode: number) {
    const { dimension, nodeCount } = CELL_SHAPES[cellCode];
    this.coordinates = new Float64Array(dimension * nodeCount);
    this.mapping = new Mapping({
      dimension: dimension === 2 ? 2 : 3,
      coordinates: this.coordinates,
      cellCodes: Uint8Array.of(cellCode),
      cellStart: Int32Array.of(0, nodeCount),
      cellNodes: Int32Array.from({ length: nodeCount }, (_, node) => node),
      groups: [],
    });
  }

  enter({ nodes }: Pick<Cell, "nodes">): Mapping {
    const { coordinates, mapping } = this;
    const { dimension } = mapping;
    for (let a = 0; a < nodes.length; a++) {
      const { position } = nodes[a];
      for (let i = 0; i < dimension; i++) coordinates[a * dimension + i] = position[i];
    }
    return mapping.enter(0);
  }

  pointsOf(cell: Pick<Cell, "nodes">): WeightedPoint[] {
    const mapping = this.enter(cell);
    const { points, weights } = mapping.element.rule;
    return Array.from(weights, (weight, point) => {
      mapping.evaluate(points, point * mapping.dimension);
      return {
        position: Array.from(mapping.position.subarray(0, mapping.dimension)),
        volume: weight * mapping.determinant,
      };
    });
  }

  /** The position and the displacement at barycentric coordinates. */
  sample(cell: Cell, shares: readonly number[]): [number[], number[]] {
    const mapping = this.enter(cell);
    mapping.evaluate(shares, 1);
    const position = Array.from(mapping.position.subarray(0, mapping.dimension));
    const along = (axis: number): number =>
      cell.nodes.reduce((sum, node, a) => sum + mapping.values[a] * node.displacement[axis], 0);
    return [position, position.map((_, axis) => along(axis))];
  }
}
