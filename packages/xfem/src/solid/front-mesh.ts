import { formatNumber, InputError } from "@fissura/errors";
import { type Monitor, refineModel, type SolidModel } from "@fissura/fe-core";
import { type CrackFront, type CrackLevelSets, crackFronts, fillMidEdgeNodes, frontProjector } from "@fissura/levelset";
import {
  Bisection,
  type Body,
  cellShape,
  cellSize,
  centroid,
  distance,
  nodePosition,
  nodesOfCell,
  type Point,
  simplexMeasure,
} from "@fissura/mesh";

/** Cells keep the front's size out to this many of them, and beyond grow by this share of the distance. */
const FINE_ZONE = 1;
const GRADING = { linear: 0.28, quadratic: 0.6 };

/** Each cell along a front brings some hundreds of unknowns, so no solve could take more than this many. */
const MOST_FRONT_CELLS = 5000;
/** A mesh with this many splits shows how long the fronts are. */
const TELLING_SPLITS = 2000;

function requireAffordable(body: Body, cracks: readonly CrackLevelSets[], frontSizes: readonly number[]): void {
  cracks.forEach((crack, index) => {
    const length = crackFronts(body, crack).reduce((sum, front) => sum + front.length, 0);
    if (length <= MOST_FRONT_CELLS * frontSizes[index]) return;
    throw new InputError(
      `A front ${formatNumber(length, 2)} long would need ${formatNumber(length / frontSizes[index], 2)} cells of size ${formatNumber(frontSizes[index], 2)} along it, which is too many to solve.`,
      `Check the units, and give a "frontSize" such as ${formatNumber(length / 100, 1)}.`,
      { path: ["refinement", "frontSize"] },
    );
  });
}

/** A model whose mesh has been refined along crack fronts. A value never changes; refining makes a new one. */
export class FrontMesh {
  readonly model: SolidModel;
  readonly monitor: (monitor: Monitor) => Monitor;
  private readonly nodeOfVertex?: Int32Array;
  private readonly grading: number;

  constructor(
    private readonly base: SolidModel,
    private readonly quadratic: boolean,
    /** See `Bisection.splits`. */
    readonly splits: Int32Array = new Int32Array(0),
    bisection?: Bisection,
  ) {
    const { nodeCount, cornerCount } = cellShape(base.body, 0);
    const untouched = splits.length === 0 && (!quadratic || nodeCount > cornerCount);
    const refined = untouched ? undefined : refineModel(base, bisection ?? new Bisection(base.body, splits), quadratic);
    this.grading = quadratic || nodeCount > cornerCount ? GRADING.quadratic : GRADING.linear;
    this.model = refined?.model ?? base;
    this.monitor = refined?.monitor ?? ((monitor) => monitor);
    this.nodeOfVertex = refined?.nodeOfVertex;
  }

  /** The mesh that resolves the fronts of shapes, whose exact level sets `levelsOn` gives on any body. */
  resolving(levelsOn: (body: Body) => readonly CrackLevelSets[], frontSizes: readonly number[]): FrontMesh {
    if (this.resolves(levelsOn(this.model.body), frontSizes)) return this;
    const bisection = new Bisection(this.base.body, this.splits);
    // The distance to a front is known at the nodes only, so each pass halves a cell just once.
    for (let mesh: FrontMesh = new FrontMesh(this.base, false, this.splits, bisection); ; ) {
      const cracks = levelsOn(mesh.model.body);
      if (mesh.splits.length / 2 > TELLING_SPLITS) requireAffordable(mesh.model.body, cracks, frontSizes);
      const known = this.base.body.nodeCount + mesh.splits.length / 2;
      bisection.refine((corners, vertices) => {
        if (vertices.some((vertex) => vertex >= known)) return Number.POSITIVE_INFINITY;
        return this.sizeFor(
          cracks,
          frontSizes,
          corners,
          vertices.map((vertex) => mesh.nodeOfVertex?.[vertex] ?? vertex),
        );
      });
      const splits = Int32Array.from(bisection.splits);
      if (splits.length === mesh.splits.length) return new FrontMesh(this.base, this.quadratic, splits, bisection);
      mesh = new FrontMesh(this.base, false, splits, bisection);
    }
  }

  /** The mesh that also resolves these fronts of each crack, with the cracks' level sets carried over to it. */
  following(
    fronts: readonly (readonly CrackFront[])[],
    frontSizes: readonly number[],
    cracks: readonly CrackLevelSets[],
  ): { mesh: FrontMesh; cracks: CrackLevelSets[] } {
    const bisection = new Bisection(this.base.body, this.splits);
    const targets = fronts.flatMap((own, crack) =>
      own.length > 0 ? { project: frontProjector(own), size: frontSizes[crack] } : [],
    );
    bisection.refine((corners) =>
      Math.min(
        ...targets.map(({ project, size }) => this.gradedSize(size, corners, project(centroid(corners)).distance)),
      ),
    );
    if (bisection.splits.length === this.splits.length) return { mesh: this, cracks: [...cracks] };
    const mesh = new FrontMesh(this.base, this.quadratic, Int32Array.from(bisection.splits), bisection);
    const [first, known] = [this.base.body.nodeCount, this.base.body.nodeCount + this.splits.length / 2];
    const carry = (nodal: Float64Array): Float64Array => {
      const carried = new Float64Array(mesh.model.body.nodeCount);
      const at = (vertex: number): number => mesh.nodeOfVertex?.[vertex] ?? vertex;
      for (let vertex = 0; vertex < first + mesh.splits.length / 2; vertex++) {
        const split = 2 * (vertex - first);
        carried[at(vertex)] =
          vertex < known
            ? nodal[this.nodeOfVertex?.[vertex] ?? vertex]
            : (carried[at(mesh.splits[split])] + carried[at(mesh.splits[split + 1])]) / 2;
      }
      fillMidEdgeNodes(mesh.model.body, carried);
      return carried;
    };
    return { mesh, cracks: cracks.map(({ normal, tangent }) => ({ normal: carry(normal), tangent: carry(tangent) })) };
  }

  /** Whether the mesh is fine enough as it is, which spares a large one its bisection. Only tet4 cells are judged. */
  private resolves(cracks: readonly CrackLevelSets[], frontSizes: readonly number[]): boolean {
    const { body } = this.model;
    const finest = Math.min(...frontSizes);
    return body.cellCodes.every((_, cell) => {
      if (cellShape(body, cell).type === "tet4" && cellSize(body, cell) < 0.99 * finest) return true;
      const nodes = [...nodesOfCell(body, cell)];
      const corners = nodes.map((node) => nodePosition(body, node));
      return (
        nodes.length === 4 && Math.cbrt(6 * simplexMeasure(corners)) <= this.sizeFor(cracks, frontSizes, corners, nodes)
      );
    });
  }

  private sizeFor(
    cracks: readonly CrackLevelSets[],
    frontSizes: readonly number[],
    corners: readonly Point[],
    nodes: readonly number[],
  ): number {
    const center = centroid(corners);
    // The nodes bound the centre's distance from below, and the bound is short by about this much.
    const slack = 0.3 * distance(corners[0], center);
    const sizes = cracks.map(({ normal, tangent }, crack) => {
      const away = nodes.map((node, k) => Math.hypot(normal[node], tangent[node]) - distance(corners[k], center));
      return this.gradedSize(frontSizes[crack], corners, Math.max(...away) + slack);
    });
    return Math.min(...sizes);
  }

  /** The size for a cell whose centre is `away` from a front. */
  private gradedSize(frontSize: number, corners: readonly Point[], away: number): number {
    const center = centroid(corners);
    const reach = Math.max(...corners.map((corner) => distance(corner, center)));
    return frontSize + this.grading * Math.max(0, away - reach / 2 - FINE_ZONE * frontSize);
  }
}
