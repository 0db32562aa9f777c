import type { Frame } from "@fissura/fe-core";
import {
  type Body,
  type Box,
  cellCenter,
  createBody,
  createMesh,
  interpolate,
  type Mesh,
  nodePosition,
  nodesOfCell,
  type Point,
  polygonMesh,
} from "@fissura/mesh";
import type { Polygon } from "../laplace/check-loops";
import type { SolvedRegion, UnitState } from "./equilibrium";
import type { BrittleGrowth, BrittleModel } from "./model";
import { outlineOf } from "./outline";
import { planOf } from "./plan";
import { type Chain, pointsOf, type Region, regionsOf } from "./regions";

/** The picture has this many cells across, and smaller ones along the fronts. */
const CELLS_ACROSS = 32;

/** A chain without the points that only divide a side of the outline. */
function cornersOf(chain: Chain): Point[] {
  return pointsOf(chain.filter(({ side }, k) => side === undefined || side !== chain.at(k - 1)?.side));
}

function meshOfRegion({ outline, holes }: Region, [left, bottom, right, top]: Box): Mesh {
  const margin = (right - left) / 20;
  const [west, south, east, north] = [left - margin, bottom - margin, right + margin, top + margin];
  return polygonMesh({
    outline: outline
      ? cornersOf(outline)
      : [
          [west, south],
          [east, south],
          [east, north],
          [west, north],
        ],
    holes: holes.map((chain) => ({ polygon: pointsOf(chain) })),
    size: (right - left) / CELLS_ACROSS,
  });
}

/** For each node: the displacement just inside one of its cells, and the mean gradient at their centres. */
function nodalField(mesh: Mesh, { solution }: SolvedRegion): number[][] {
  const centres = Array.from(mesh.cellCodes, (_, cell) => cellCenter(mesh, cell));
  const around = Array.from({ length: mesh.coordinates.length / 2 }, (): number[] => []);
  for (let cell = 0; cell < centres.length; cell++) for (const node of nodesOfCell(mesh, cell)) around[node].push(cell);
  const beside = around.map(([cell], node) => interpolate(nodePosition(mesh, node), centres[cell], 1e-3));
  const samples = solution?.field.attempt([...centres, ...beside]) ?? [];
  return around.map((cells, node) => [
    (samples[centres.length + node] ?? samples[cells[0]])?.value ?? 0,
    ...[0, 1].map((axis) => cells.reduce((sum, cell) => sum + (samples[cell]?.gradient[axis] ?? 0), 0) / cells.length),
  ]);
}

/** The field on triangles that are made only to draw it. An infinite medium is shown over its grid. */
export function frameOf(
  { regions }: UnitState,
  box: Box,
  fronts: readonly Polygon[],
  shearModulus: number,
  loadFactor: number,
): Frame & Required<Pick<Frame, "body">> {
  const meshes = regions.map((region) => meshOfRegion(region, box));
  const nodal = meshes.flatMap((mesh, index) => nodalField(mesh, regions[index]));
  let first = 0;
  const cellNodes = meshes.flatMap((mesh) => {
    first += mesh.coordinates.length / 2;
    return Array.from(mesh.cellNodes, (node) => node + first - mesh.coordinates.length / 2);
  });
  const stress = shearModulus * loadFactor;
  const field = (name: string, of: (sample: number[]) => number): Frame["nodeFields"][number] => ({
    name,
    components: 1,
    values: Float64Array.from(nodal, of),
  });
  return {
    body: createBody(
      createMesh(
        "tri3",
        2,
        meshes.flatMap(({ coordinates }) => [...coordinates]),
        cellNodes,
      ),
    ),
    nodeFields: [
      field("shearStress", ([, x, y]) => stress * Math.hypot(x, y)),
      field("stressXZ", ([, x]) => stress * x),
      field("stressYZ", ([, , y]) => stress * y),
      field("displacementZ", ([value]) => loadFactor * value),
    ],
    replacedCells: new Int32Array(0),
    pieces: createMesh("tri3", 2, [], []),
    cracks: fronts.map((line) =>
      createMesh(
        "line2",
        2,
        line.flat(),
        line.slice(1).flatMap((_, k) => [k, k + 1]),
      ),
    ),
  };
}

/** The body of the first step's frame. */
export function drawBody(model: BrittleModel, growth: BrittleGrowth): Body {
  const { holes, cell, box } = planOf(model, growth);
  return createBody(meshOfRegion(regionsOf(outlineOf(model), holes, cell)[0], box));
}
