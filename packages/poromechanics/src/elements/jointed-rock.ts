import { InputError } from "@fissura/errors";
import { type Discretisation, type Frame, type SolidModel, Space, simplexMesh, type Term } from "@fissura/fe-core";
import { damageTrace, type InterfaceLaw, readLayer } from "@fissura/materials";
import {
  type Body,
  cellOfFacet,
  cellShape,
  createPiece,
  DisjointSets,
  FACETS_PER_CELL,
  nodePosition,
  nodesOfCell,
  nodesOfFacet,
  type Partition,
  Subdivision,
} from "@fissura/mesh";
import { frameWith } from "../frame-with";
import { CohesiveElements, type Joint } from "./cohesive-elements";

/** A node gets one copy for each set of the cells around it that no joint divides. */
function partedAt(body: Body, joints: readonly Joint[]): Partition {
  const { cellStart, cellNodes, across } = body;
  const jointed = new Set(joints.map(({ facet }) => facet));
  const corners = new DisjointSets(cellNodes.length);
  const slotOf = (cell: number, node: number): number => cellNodes.indexOf(node, cellStart[cell]);
  across.forEach((other, facet) => {
    const cell = cellOfFacet(facet);
    if (other > cell && !jointed.has(facet))
      for (const node of nodesOfFacet(body, facet)) corners.join(slotOf(cell, node), slotOf(other, node));
  });
  const roots = Array.from({ length: body.nodeCount }, (): number[] => []);
  const copies = cellNodes.map((node, slot) => {
    const root = corners.find(slot);
    return roots[node].includes(root) ? roots[node].indexOf(root) : roots[node].push(root) - 1;
  });
  const subdivision = new Subdivision(body);
  const cells = [...body.cellCodes.keys()].filter((cell) =>
    nodesOfCell(body, cell).some((node) => roots[node].length > 1),
  );
  return {
    subdivision,
    pieces: new Map(
      cells.map((cell) => [
        cell,
        [
          {
            ...createPiece(subdivision, subdivision.simplicesOf(cell)),
            copies: [...copies.subarray(cellStart[cell], cellStart[cell + 1])],
          },
        ],
      ]),
    ),
    copyCounts: new Map(roots.flatMap(({ length }, node) => (length > 1 ? [[node, length]] : []))),
    faces: [],
  };
}

/** A solid with cohesive elements between its cells, whose law is a `damagingLayer`. */
export class JointedRock implements Discretisation {
  readonly space: Space;
  readonly terms: readonly Term[];
  private readonly elements: CohesiveElements;
  private readonly joints: Joint[] = [];

  /**
   * An element goes on each inner side whose nodes are all among `nodes`, if `lawOf` gives one for its two cells.
   * @throws InputError if the cells are not linear, or there is no such side
   */
  constructor(
    model: SolidModel,
    nodes: Iterable<number>,
    lawOf: (cell: number, other: number) => InterfaceLaw | undefined,
  ) {
    const { body } = model;
    const { nodeCount, cornerCount } = cellShape(body, 0);
    if (nodeCount > cornerCount || model.kind === "axisymmetric")
      throw new InputError(
        "Cohesive elements need linear cells, in a plane or solid model.",
        "Use tri3, quad4, tet4, wedge6 or hex8.",
      );
    const chosen = new Set(nodes);
    for (let facet = 0; facet < body.cellCount * FACETS_PER_CELL; facet++) {
      const [cell, other] = [cellOfFacet(facet), body.across[facet]];
      const law = other > cell && nodesOfFacet(body, facet).every((node) => chosen.has(node)) && lawOf(cell, other);
      if (law) this.joints.push({ facet, law });
    }
    if (this.joints.length === 0)
      throw new InputError(
        "No side between two cells that can crack lies there.",
        'Select a plane of the mesh or a region, in a material with "dsid" and a "fractureEnergy".',
      );
    this.space = new Space(model, partedAt(body, this.joints));
    this.elements = new CohesiveElements(this.space, this.joints);
    this.terms = [this.elements];
  }

  /** The elements hold the cells together, so the supports need not. */
  get joinedSpace(): Space {
    return new Space(this.space.model);
  }

  monitorsOf(_bulk: Float64Array, [history]: readonly Float64Array[]): Record<string, number> {
    const monitors = { damage: 0, damageEnergy: 0, crackArea: 0 };
    this.elements.points.forEach(({ area }, index) => {
      const { bulk, damageEnergy, softened } = readLayer(history.subarray(this.elements.width * index));
      monitors.damage = Math.max(monitors.damage, damageTrace(bulk));
      monitors.damageEnergy += area * damageEnergy;
      monitors.crackArea += softened > 0 ? area : 0;
    });
    return monitors;
  }

  /** A cell shows the most that any element on its sides has damaged and softened. */
  frame(solution: Float64Array, [history]: readonly Float64Array[]): Frame {
    const { space, elements } = this;
    const { body } = space;
    const [damage, softened] = [new Float64Array(body.cellCount), new Float64Array(body.cellCount)];
    const broken = new Set<string>();
    elements.points.forEach(({ cells }, index) => {
      const state = readLayer(history.subarray(elements.width * index));
      if (state.softened > 0) broken.add(cells.join());
      for (const cell of cells)
        [damage[cell], softened[cell]] = [
          Math.max(damage[cell], damageTrace(state.bulk)),
          Math.max(softened[cell], state.softened),
        ];
    });
    const sides = this.joints.flatMap(({ facet }) => {
      const [a, b, c, d] = nodesOfFacet(body, facet).map((node) => nodePosition(body, node));
      return !broken.has(`${cellOfFacet(facet)},${body.across[facet]}`)
        ? []
        : d
          ? [
              [a, b, c],
              [a, c, d],
            ]
          : [c ? [a, b, c] : [a, b]];
    });
    return frameWith(space, solution, [simplexMesh(body.dimension, sides, body.dimension)], undefined, {
      damage,
      softened,
    });
  }

  save(): null {
    return null;
  }

  restore(): JointedRock {
    return this;
  }
}
