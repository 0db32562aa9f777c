import {
  across,
  createMesh,
  dot,
  type Mesh,
  minus,
  nodePosition,
  nodesOfCell,
  norm,
  type Point,
  pointAt,
  unit,
} from "@fissura/mesh";
import { rimOf } from "../geometry/rim";
import { countSteps } from "../transport/runge-kutta";
import { flowMap, type TimeSpan, type VectorField } from "./flow-map";

/** A crack as marker points, joined by segments in 2D and triangles in 3D. */
export type MarkerCrack = {
  readonly dimension: 2 | 3;
  readonly coordinates: Float64Array;
  readonly cellNodes: Int32Array;
  /** The markers that move: tips in 2D, and in 3D pairs, the ends of the front's edges. */
  readonly front: Int32Array;
};

/** An edge is no front if the flow leaves the crack there at less than this sine. */
const GRAZING = 0.05;

/**
 * Finds the tips or fronts of a mesh of segments or triangles: its rim, except where that is not `inside` the body,
 * or where the flow at time 0 runs along it or into the crack.
 */
export function createMarkers(
  crack: Mesh,
  velocity: VectorField,
  inside: (point: Point) => boolean = () => true,
): MarkerCrack {
  const { dimension, coordinates, cellNodes } = crack;
  const at = (node: number): Point => pointAt(coordinates, node, dimension);
  const front = rimOf(crack).flatMap(({ cell, from, to }) => {
    const middle = nodePosition(crack, from).map((value, axis) => (value + at(to)[axis]) / 2);
    if (!inside(middle)) return [];
    const inner = nodesOfCell(crack, cell).find((node) => node !== from && node !== to) as number;
    const outward = unit(across(minus(at(from), at(inner)), unit(minus(at(to), at(from)))));
    const flow = pointAt(velocity(middle, 0), 0, dimension);
    if (dimension === 2) return dot(flow, outward) < -GRAZING * norm(flow) ? [] : [from];
    return dot(flow, outward) < GRAZING * norm(flow) ? [] : [from, to];
  });
  return { dimension, coordinates, cellNodes, front: Int32Array.from(front) };
}

/** Algorithm CT of Kovtunenko et al. (2009): at each step the front moves with the flow, and what it sweeps is added. */
export function advanceMarkers(crack: MarkerCrack, velocity: VectorField, { from, to, step }: TimeSpan): MarkerCrack {
  const { dimension } = crack;
  const [coordinates, cellNodes] = [[...crack.coordinates], [...crack.cellNodes]];
  let front = [...crack.front];
  const count = countSteps(to - from, step);
  const timeOf = (index: number): number => from + ((to - from) * index) / count;
  for (let index = 0; index < count; index++) {
    const successors = new Map<number, number>();
    for (const node of new Set(front)) {
      const start = coordinates.slice(dimension * node, dimension * (node + 1));
      const end = flowMap(velocity, start, { from: timeOf(index), to: timeOf(index + 1), step });
      const isStill = end.every((value, axis) => value === start[axis]);
      successors.set(node, isStill ? node : coordinates.push(...end) / dimension - 1);
    }
    const next = front.map((node) => successors.get(node) as number);
    for (let k = 0; k < front.length; k += dimension - 1) {
      const swept =
        dimension === 2
          ? [[front[k], next[k]]]
          : [
              [front[k + 1], front[k], next[k]],
              [front[k + 1], next[k], next[k + 1]],
            ];
      for (const nodes of swept) if (new Set(nodes).size === dimension) cellNodes.push(...nodes);
    }
    front = next;
  }
  return {
    dimension,
    coordinates: Float64Array.from(coordinates),
    cellNodes: Int32Array.from(cellNodes),
    front: Int32Array.from(front),
  };
}

export function markerMesh({ dimension, coordinates, cellNodes }: MarkerCrack): Mesh {
  return createMesh(dimension === 2 ? "line2" : "tri3", dimension, coordinates, cellNodes);
}
