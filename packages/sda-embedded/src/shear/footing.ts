import { InputError } from "@fissura/errors";
import { type AddBlock, headingOf, type Place, type Space, type Term, type TermSums, turned } from "@fissura/fe-core";
import { DisjointSets, distance, nodePosition, nodesOfFacet } from "@fissura/mesh";
import { dot } from "../kinematics/voigt";
import { addBlockForces, type Block } from "./projection";

/** Sides of a plane body that move as one rigid piece. A support or a force on any of its nodes drives all of it. */
export interface Footing {
  readonly on: Place;
  /** Whether the body may slide along it. It must then be straight. */
  readonly smooth?: boolean;
}

/** A footing bends and stretches about this many times less than the body under it does. */
const RIGID = 1e4;

/**
 * Each node of a footing has a rotation, and stiff springs tie each edge to the rotations of its ends. So only the nodes
 * of one cell are coupled, as the assembler wants.
 */
export class FootingTerm implements Term {
  readonly symmetric = true;
  private readonly blocks: readonly Block[];

  /** @throws InputError if a footing is in pieces, or smooth and bent */
  constructor(space: Space, footings: readonly Footing[], rotationOf: (footing: number, node: number) => number) {
    const { body, model } = space;
    const young = Math.max(...model.materials.map((material) => material.young));
    this.blocks = footings.flatMap(({ on, smooth }, index) => {
      const edges = Array.from(on.facets, (facet) => {
        const nodes = Array.from(nodesOfFacet(body, facet));
        const [from, to] = nodes.map((node) => nodePosition(body, node));
        return { nodes, along: headingOf(from, to), length: distance(from, to) };
      });
      const path = ["footings", index, "on"];
      const pieces = new DisjointSets(body.nodeCount);
      for (const { nodes } of edges) pieces.join(nodes[0], nodes[1]);
      if (new Set(edges.map(({ nodes }) => pieces.find(nodes[0]))).size !== 1)
        throw new InputError("This footing is not one connected line of sides.", "List each piece by itself.", {
          path,
        });
      if (smooth && edges.some(({ along }) => Math.abs(dot(turned(along), edges[0].along)) > 1e-6))
        throw new InputError("A smooth footing must be straight.", 'Select one side, or remove "smooth".', { path });
      const span = edges.reduce((sum, { length }) => sum + length, 0);
      const spring = RIGID * young * model.thickness * Math.sqrt(edges.length);
      return edges.map(({ nodes, along: [x, y], length }) => {
        const arm = -length / (2 * span);
        const gaps = [[y, -x, arm, -y, x, arm], [0, 0, -1, 0, 0, 1], ...(smooth ? [] : [[-x, -y, 0, x, y, 0]])];
        const unknowns = nodes.flatMap((node) => {
          const first = space.unknownStart[node];
          return [first, first + 1, rotationOf(index, node)];
        });
        const entry = (_: unknown, k: number): number =>
          gaps.reduce((sum, gap) => sum + spring * gap[Math.floor(k / 6)] * gap[k % 6], 0);
        return { unknowns: Int32Array.from(unknowns), matrix: Float64Array.from({ length: 36 }, entry) };
      });
    });
  }

  createHistory(): Float64Array {
    return new Float64Array(0);
  }

  evaluate(solution: Float64Array, _old: Float64Array, _history: Float64Array, { force }: TermSums): boolean {
    addBlockForces(this.blocks, solution, force);
    return true;
  }

  addTangent(add: AddBlock): void {
    for (const { unknowns, matrix } of this.blocks) add(unknowns, unknowns.length, matrix);
  }
}
