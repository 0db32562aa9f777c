import { type Frame, simplexMesh } from "@fissura/fe-core";
import { lameConstants } from "@fissura/materials";
import {
  type Body,
  cellCenter,
  cellCode,
  centroid,
  createBody,
  nodePosition,
  nodesOfCell,
  type Point,
  simplexMeasure,
} from "@fissura/mesh";
import type { CrackingStep } from "../damage/follow-cracking";
import type { GrainProblem } from "../grain-problem";
import { type Dash, dashesOf, displacementAt, drawInterfaces } from "./interfaces";

/** Triangles below this share of a cell are not drawn. */
const INVISIBLE = 1e-9;

/** The grains as a mesh that fits them, on which results are shown. */
export class GrainPicture {
  readonly body: Body;
  /** For each of its nodes, a cell of the same grain that holds it. */
  private readonly holders: number[] = [];
  /** For each cell of the grains' grids, the centre and the area of its filled part. */
  private readonly parts: { center: Point; area: number }[];
  private readonly dashes: readonly Dash[];

  constructor(private readonly problem: GrainProblem) {
    const { body, cut, cellSize } = problem.space;
    const [coordinates, cellCodes, cellStart, cellNodes]: number[][] = [[], [], [0], []];
    const known = new Map<string, number>();
    this.parts = cut.triangles.map((triangles, cell) => {
      const polygons = triangles?.filter((corners) => simplexMeasure(corners) > INVISIBLE * cellSize ** 2) ?? [
        Array.from(nodesOfCell(body, cell), (node) => nodePosition(body, node)),
      ];
      for (const corners of polygons) {
        for (const corner of corners) {
          const key = `${cut.cellGrain[cell]},${corner}`;
          if (!known.has(key)) {
            known.set(key, this.holders.push(cell) - 1);
            coordinates.push(...corner);
          }
          cellNodes.push(known.get(key) ?? 0);
        }
        cellCodes.push(cellCode(triangles ? "tri3" : "quad4"));
        cellStart.push(cellNodes.length);
      }
      if (!triangles) return { center: cellCenter(body, cell), area: cellSize ** 2 };
      return {
        center: centroid(triangles.flat()),
        area: triangles.reduce((sum, corners) => sum + simplexMeasure(corners), 0),
      };
    });
    this.body = createBody({
      dimension: 2,
      coordinates: Float64Array.from(coordinates),
      cellCodes: Uint8Array.from(cellCodes),
      cellStart: Int32Array.from(cellStart),
      cellNodes: Int32Array.from(cellNodes),
      groups: [],
    });
    this.dashes = dashesOf(problem);
  }

  frame({ response, loadFactor, interfaces }: CrackingStep): Frame {
    const { problem, body, holders } = this;
    const { space } = problem;
    const solution = response.displacement().map((value) => loadFactor * value);
    const nodal = this.nodalStress(solution);
    const [displacement, stress] = [2, 6].map((width) => new Float64Array(width * body.nodeCount));
    holders.forEach((cell, node) => {
      const at = nodePosition(body, node);
      displacement.set(displacementAt(space, solution, cell, at), 2 * node);
      const { values } = space.at(cell, at);
      nodesOfCell(space.body, cell).forEach((source, a) => {
        for (let k = 0; k < 4; k++) stress[6 * node + k] += values[a] * nodal[4 * source + k];
      });
    });
    const nodeFields = [
      { name: "displacement", components: 2, values: displacement },
      { name: "stress", components: 6, values: stress },
      { name: "material", components: 1, values: Float64Array.from(holders, (cell) => space.cellMaterial[cell] + 1) },
      { name: "grain", components: 1, values: Float64Array.from(holders, (cell) => space.cut.cellGrain[cell] + 1) },
    ];
    const drawn = drawInterfaces(problem, this.dashes, interfaces, solution);
    return { nodeFields, replacedCells: new Int32Array(), pieces: simplexMesh(2, [], 3), ...drawn };
  }

  /** xx, yy, zz and xy at the grains' nodes: the mean of the cells around, by the areas that the grain fills. */
  private nodalStress(solution: Float64Array): Float64Array {
    const { space, model } = this.problem;
    const constants = model.materials.map(lameConstants);
    const sums = new Float64Array(4 * space.body.nodeCount);
    const areas = new Float64Array(space.body.nodeCount);
    this.parts.forEach(({ center, area }, cell) => {
      const { gradients } = space.at(cell, center);
      const nodes = nodesOfCell(space.body, cell);
      const slope = (i: number, j: number): number =>
        nodes.reduce((sum, node, a) => sum + solution[2 * node + i] * gradients[2 * a + j], 0);
      const { lambda, mu } = constants[space.cellMaterial[cell]];
      const [xx, yy] = [slope(0, 0), slope(1, 1)];
      const zz = model.kind === "plane-stress" ? (-lambda * (xx + yy)) / (lambda + 2 * mu) : 0;
      const stress = [
        ...[xx, yy, zz].map((strain) => lambda * (xx + yy + zz) + 2 * mu * strain),
        mu * (slope(0, 1) + slope(1, 0)),
      ];
      for (const node of nodes) {
        areas[node] += area;
        for (let k = 0; k < 4; k++) sums[4 * node + k] += area * stress[k];
      }
    });
    return sums.map((sum, k) => sum / areas[k >> 2]);
  }
}
