import {
  type Basis,
  type Enrichment,
  type ExtraFunctions,
  type Patch,
  type Space,
  simplexRule,
} from "@fissura/fe-core";
import { nodesOfCell, type Simplex } from "@fissura/mesh";
import type { SharedSides } from "../parallel/shared-sides";
import type { Subdomain } from "../parallel/subdomain";
import type { Band } from "./band";

/** For each node whose surroundings full damage divides, the sound corners of each side. */
export type Sides = ReadonlyMap<number, readonly (readonly number[])[]>;

/** One scalar function in a cell: the shape function of a node, times the ramp, times a sign. */
interface RampFunction {
  readonly local: number;
  readonly node: number;
  readonly index: number;
  readonly sign: number;
}

function soundCorners({ body, levels, length }: Band, cell: number): number[] {
  const at = body.cellStart[cell];
  return [body.cellNodes[at], body.cellNodes[at + 1], body.cellNodes[at + 2]].filter((node) => levels[node] < length);
}

/** Of a rank's own nodes. The sound part of a cell is connected and holds its sound corners, so sides are sets of corners. */
export function findSides(band: Band, { ownNodes, heldCells }: Subdomain): Sides {
  const { body, levels, length } = band;
  const { start, items } = body.nodeCells;
  const sides = new Map<number, number[][]>();
  const seen = new Set<number>();
  for (const cell of band.cells) {
    if (!band.split[cell] || !heldCells[cell] || soundCorners(band, cell).length === 3) continue;
    nodesOfCell(body, cell).forEach((node, local) => {
      if ((local < 3 && levels[node] < length) || !ownNodes[node] || seen.has(node)) return;
      seen.add(node);
      let sets: number[][] = [];
      for (let k = start[node]; k < start[node + 1]; k++) {
        const corners = soundCorners(band, items[k]);
        if (corners.length === 0) continue;
        const touching = sets.filter((set) => corners.some((corner) => set.includes(corner)));
        sets = [...sets.filter((set) => !touching.includes(set)), corners.concat(...touching)];
      }
      if (sets.length > 1) sides.set(node, sets);
    });
  }
  return sides;
}

/** The ramp is 0 at fully damaged nodes and 1 from the rim outward. These are its values carried to the cell's corners. */
function rampAtCorners(band: Band, { cell, vertices }: Simplex): number[] {
  const [a, b, c] = vertices.map((vertex) => (band.levelAt(vertex) > band.length ? 0 : 1));
  if (a + b + c === 3) return [1, 1, 1];
  const [x0, y0, x1, y1, x2, y2] = band.reference(cell, vertices);
  const determinant = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
  const alongX = ((b - a) * (y2 - y0) - (c - a) * (y1 - y0)) / determinant;
  const alongY = ((c - a) * (x1 - x0) - (b - a) * (x2 - x0)) / determinant;
  const origin = a - alongX * x0 - alongY * y0;
  return [origin, origin + alongX, origin + alongY];
}

function evaluateRamp(basis: Basis, functions: readonly RampFunction[], ramp: readonly number[]): void {
  basis.evaluateCorners();
  const { cornerValues: n, cornerGradients: g, extraValues, extraGradients } = basis;
  const { values, gradients } = basis.mapping;
  const height = ramp[0] * n[0] + ramp[1] * n[1] + ramp[2] * n[2];
  const slopeX = ramp[0] * g[0] + ramp[1] * g[2] + ramp[2] * g[4];
  const slopeY = ramp[0] * g[1] + ramp[1] * g[3] + ramp[2] * g[5];
  extraValues.fill(0, 0, 4 * functions.length);
  extraGradients.fill(0, 0, 18 * functions.length);
  for (let e = 0; e < functions.length; e++) {
    const { local, sign } = functions[e];
    extraValues[4 * e] = extraValues[4 * e + 3] = sign * values[local] * height;
    extraGradients[18 * e] = extraGradients[18 * e + 12] =
      sign * (gradients[2 * local] * height + values[local] * slopeX);
    extraGradients[18 * e + 1] = extraGradients[18 * e + 13] =
      sign * (gradients[2 * local + 1] * height + values[local] * slopeY);
  }
}

/**
 * The ramped Heaviside enrichment (Bernard et al. 2012, figure 5). A node with m sides gets m − 1 functions,
 * each +1 on one side and −1 on the first.
 */
export function rampEnrichment(band: Band, { sides, counts }: SharedSides): Enrichment {
  const { body, subdivision } = band;
  const { start, items } = body.nodeCells;
  const cells = new Set([...sides.keys()].flatMap((node) => Array.from(items.subarray(start[node], start[node + 1]))));
  const simplices = new Map<Simplex, { extras: ExtraFunctions; patches: Patch[] }>();
  for (const cell of cells) {
    const [corner] = soundCorners(band, cell);
    if (corner === undefined) continue;
    const functions = Array.from(nodesOfCell(body, cell)).flatMap((node, local): RampFunction[] => {
      const sets = sides.get(node) ?? [];
      const side = sets.findIndex((set) => set.includes(corner));
      if (side > 0) return [{ local, node, index: side - 1, sign: 1 }];
      return sets.slice(1).map((_, index) => ({ local, node, index, sign: -1 }));
    });
    const slots = functions.flatMap(({ node, index }) => [[node, 2 * index] as const, [node, 2 * index + 1] as const]);
    for (const simplex of subdivision.simplicesOf(cell)) {
      const ramp = rampAtCorners(band, simplex);
      simplices.set(simplex, {
        extras: { slots, evaluate: (basis) => evaluateRamp(basis, functions, ramp) },
        patches: [{ corners: subdivision.corners(simplex), rule: simplexRule(2, 2) }],
      });
    }
  }
  return { counts: new Map([...counts].map(([node, count]) => [node, 2 * (count - 1)])), simplices };
}

interface Enriched {
  readonly space: Space;
  readonly sides: Sides;
  readonly subdomain: Subdomain;
}

/** Carries a displacement to a zone that has grown, so that it stays the same in all that is still sound. */
export function carryDisplacement(from: Enriched, old: Float64Array, to: Enriched): Float64Array {
  const carried = new Float64Array(to.space.unknownCount);
  const [before, after] = [from.space.unknownStart, to.space.unknownStart];
  const { ownNodes, communicator } = to.subdomain;
  for (let node = 0; node < to.space.body.nodeCount; node++) {
    if (!ownNodes[node]) continue;
    carried[after[node]] = old[before[node]];
    carried[after[node] + 1] = old[before[node] + 1];
  }
  const { body } = to.space;
  for (const [node, oldSides] of from.sides) {
    if (!ownNodes[node]) continue;
    const { start, items } = body.nodeCells;
    const around = Array.from(items.subarray(start[node], start[node + 1]), (cell) => [...nodesOfCell(body, cell)]);
    const sets = to.sides.get(node) ?? [around.flat()];
    for (let axis = 0; axis < 2; axis++) {
      const extras = oldSides.slice(1).map((_, index) => old[before[node] + 2 + 2 * index + axis]);
      const offsets = [-extras.reduce((a, b) => a + b), ...extras];
      const values = sets.map((set) => offsets[oldSides.findIndex((side) => side.some((n) => set.includes(n)))] ?? 0);
      const mean = values.reduce((a, b) => a + b) / values.length;
      carried[after[node] + axis] += mean;
      for (let side = 1; side < sets.length; side++) carried[after[node] + 2 * side + axis] = values[side] - mean;
    }
  }
  communicator.sum(carried);
  return carried;
}
