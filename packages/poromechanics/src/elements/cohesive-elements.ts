import { type AddBlock, cubeRule, type Space, simplexRule, type Term, type TermSums } from "@fissura/fe-core";
import { createInterfaceResponse, type InterfaceLaw, type InterfaceResponse } from "@fissura/materials";
import { cellCenter, cellOfFacet, nodePosition, nodesOfCell, nodesOfFacet, type Point } from "@fissura/mesh";

/** A side of a cell with a law across it. */
export interface Joint {
  readonly facet: number;
  readonly law: InterfaceLaw;
}

export interface JointPoint {
  readonly cells: readonly [number, number];
  readonly law: InterfaceLaw;
  /** Of the first cell's nodes, and then of their twins. */
  readonly unknowns: Int32Array;
  /** Each node's function: negative for the first cell, out of which the normal points. */
  readonly weights: readonly number[];
  readonly normal: Float64Array;
  readonly area: number;
}

const QUADRILATERAL = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** For each Gauss point of a linear side with this many corners: its weight, the functions, and their derivatives by ξ and η. */
function midLayerRule(corners: number): { weight: number; values: number[]; slopes: number[][] }[] {
  const { points, weights } = corners === 3 ? simplexRule(2, 2) : cubeRule(corners / 2, 2);
  return Array.from(weights, (weight, k) => {
    if (corners === 2) return { weight, values: [(1 - points[k]) / 2, (1 + points[k]) / 2], slopes: [[-0.5, 0.5]] };
    const [xi, eta] = points.subarray(2 * k);
    if (corners === 3)
      return {
        weight,
        values: [1 - xi - eta, xi, eta],
        slopes: [
          [-1, 1, 0],
          [-1, 0, 1],
        ],
      };
    const values = QUADRILATERAL.map(([s, t]) => ((1 + s * xi) * (1 + t * eta)) / 4);
    return {
      weight,
      values,
      slopes: [
        QUADRILATERAL.map(([s, t]) => (s * (1 + t * eta)) / 4),
        QUADRILATERAL.map(([s, t]) => (t * (1 + s * xi)) / 4),
      ],
    };
  });
}

function pointsOf(space: Space, { facet, law }: Joint, centre: Point): JointPoint[] {
  const { body, model } = space;
  const { dimension } = body;
  const nodes = nodesOfFacet(body, facet);
  const cells = [cellOfFacet(facet), body.across[facet]] as const;
  const unknowns = Int32Array.from(
    cells.flatMap((cell) =>
      nodes.flatMap((node) => {
        const copy = space.regions.get(cell)?.[0].piece.copies[nodesOfCell(body, cell).indexOf(node)] ?? 0;
        return Array.from({ length: dimension }, (_, axis) => space.unknownStart[node] + dimension * copy + axis);
      }),
    ),
  );
  const places = nodes.map((node) => nodePosition(body, node));
  const combine = (factors: readonly number[]): number[] =>
    [0, 1, 2].map((axis) => factors.reduce((sum, factor, k) => sum + factor * (places[k][axis] ?? 0), 0));
  return midLayerRule(nodes.length).map(({ weight, values, slopes }) => {
    // Vξ × Vη (Arson, Jin and He 2021, equation 23). In a plane body the second vector is the thickness.
    const [u, v = [0, 0, model.thickness]] = slopes.map(combine);
    const across = [0, 1, 2].map(
      (axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3],
    );
    const outward = combine(values).reduce((sum, x, axis) => sum + (x - (centre[axis] ?? 0)) * across[axis], 0);
    const size = Math.hypot(...across);
    const normal = Float64Array.from(across, (x) => (Math.sign(outward) * x) / size);
    return {
      cells,
      law,
      unknowns,
      weights: [...values.map((value) => -value), ...values],
      normal,
      area: weight * size,
    };
  });
}

/** Elements of no thickness between cells, integrated on their mid-layer: with 2 × 2 points on the eight-node one. */
export class CohesiveElements implements Term {
  readonly symmetric = false;
  readonly points: readonly JointPoint[];
  readonly width: number;
  private readonly responses: readonly InterfaceResponse[];
  private readonly dimension: number;

  constructor(space: Space, joints: readonly Joint[]) {
    this.dimension = space.body.dimension;
    this.points = joints.flatMap((joint) => pointsOf(space, joint, cellCenter(space.body, cellOfFacet(joint.facet))));
    this.width = joints.reduce((most, { law }) => Math.max(most, law.stateLength), 0);
    this.responses = this.points.map(() => createInterfaceResponse(this.width));
  }

  createHistory(): Float64Array {
    return new Float64Array(this.width * this.points.length);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { dimension, width } = this;
    const jump = new Float64Array(3);
    this.points.forEach(({ law, unknowns, weights, normal, area }, index) => {
      const response = this.responses[index];
      const weightOf = (k: number): number => weights[Math.floor(k / dimension)];
      jump.fill(0);
      for (let k = 0; k < unknowns.length; k++) jump[k % dimension] += weightOf(k) * solution[unknowns[k]];
      law.update(jump, normal, oldHistory.subarray(width * index, width * (index + 1)), response);
      history.set(response.state, width * index);
      sums.storedEnergy += area * response.storedEnergy;
      sums.dissipation += area * response.dissipation;
      for (let k = 0; k < unknowns.length; k++) {
        sums.force[unknowns[k]] += area * weightOf(k) * response.traction[k % dimension];
        sums.dissipationGradient[unknowns[k]] += area * weightOf(k) * response.dissipationGradient[k % dimension];
      }
    });
    return true;
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const { dimension } = this;
    const block = new Float64Array(24 * 24);
    this.points.forEach(({ unknowns, weights, area }, index) => {
      const { tangent, softeningSlope } = this.responses[index];
      const lift = stabilised ? -1.05 * softeningSlope : 0;
      const count = unknowns.length;
      for (let r = 0; r < count; r++) {
        for (let c = 0, i = r % dimension; c < count; c++) {
          const j = c % dimension;
          block[r * count + c] =
            area *
            weights[(r - i) / dimension] *
            weights[(c - j) / dimension] *
            (tangent[3 * i + j] + (i === j ? lift : 0));
        }
      }
      add(unknowns, count, block);
    });
  }
}
