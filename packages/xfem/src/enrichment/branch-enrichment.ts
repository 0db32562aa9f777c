import { type Basis, type Enrichment, type ExtraFunctions, elementOf, type Patch } from "@fissura/fe-core";
import {
  cellShape,
  cornersOfCell,
  depthInSimplex,
  nodePosition,
  type Partition,
  type Point,
  type Simplex,
  simplexMeasure,
} from "@fissura/mesh";
import type { Tip } from "../cracks/cut-cracks";
import { FIELD_WIDTH, nearTipFields, polarAngle } from "./near-tip-field";
import { tipPatches } from "./tip-quadrature";
import { reachOf, type TipZone } from "./tip-zone";

const MODES = 2;
/** A node is enriched only if the tip can reach this share of the area around it. */
const LEAST_REACHED = 0.1;

/** One tip's functions on one simplex. */
interface Branch {
  readonly tip: Tip;
  readonly angle: number;
  /** The enriched corners, by their position in the cell. */
  readonly corners: readonly number[];
  /** Both modes' displacement at each node of the cell. */
  readonly nodal: readonly Float64Array[];
}

const fields = new Float64Array(MODES * FIELD_WIDTH);

/**
 * Each enriched corner gets N (F - I F) for the two near-tip displacement fields F, where I is nodal interpolation.
 * Subtracting it (Babuška and Banerjee 2012) leaves no error in blending cells; two vector fields in place of four
 * scalar ones (Chevaugeon, Moës and Minnebo 2013) keep the functions independent.
 */
function evaluateBranches(branches: readonly Branch[], basis: Basis): void {
  const { values, gradients, nodeCount, position } = basis.mapping;
  const { extraValues, extraGradients, cornerValues, cornerGradients } = basis;
  basis.evaluateCorners();
  for (let branch = 0, first = 0; branch < branches.length; branch++) {
    const { tip, angle, corners, nodal } = branches[branch];
    nearTipFields(tip, position[0], position[1], angle, MODES, fields);
    const scale = 1 / Math.sqrt(tip.size);
    for (let k = 0; k < 2 * MODES; k++) {
      const mode = k >> 1;
      const i = k & 1;
      let value = fields[mode * FIELD_WIDTH + i];
      let byX = fields[mode * FIELD_WIDTH + 2 + 2 * i];
      let byY = fields[mode * FIELD_WIDTH + 3 + 2 * i];
      for (let a = 0; a < nodeCount; a++) {
        const atNode = nodal[a][k];
        value -= values[a] * atNode;
        byX -= gradients[2 * a] * atNode;
        byY -= gradients[2 * a + 1] * atNode;
      }
      for (let c = 0, extra = first + mode; c < corners.length; c++, extra += MODES) {
        const corner = corners[c];
        const share = cornerValues[corner];
        extraValues[2 * extra + i] = scale * share * value;
        // The entries out of the plane are never written, and stay zero.
        extraGradients[9 * extra + 3 * i] = scale * (share * byX + cornerGradients[2 * corner] * value);
        extraGradients[9 * extra + 3 * i + 1] = scale * (share * byY + cornerGradients[2 * corner + 1] * value);
      }
    }
    first += MODES * corners.length;
  }
}

function enrichedNodes({ subdivision }: Partition, zone: TipZone, radius: number): Set<number> {
  const { body } = subdivision;
  const area = (simplex: Simplex): number => simplexMeasure(subdivision.corners(simplex));
  const candidates = new Set<number>();
  for (const { cell } of zone.angles.keys()) for (const node of cornersOfCell(body, cell)) candidates.add(node);
  const wellReached = (node: number): boolean => {
    const { start, items } = body.nodeCells;
    const around: Simplex[] = [];
    for (let k = start[node]; k < start[node + 1]; k++) around.push(...subdivision.simplicesOf(items[k]));
    if (around.every((simplex) => zone.angles.has(simplex))) return true;
    const surplus = (simplex: Simplex): number => area(simplex) * (Number(zone.angles.has(simplex)) - LEAST_REACHED);
    return around.reduce((sum, simplex) => sum + surplus(simplex), 0) > 0;
  };
  const limit = Math.min(radius, zone.radius);
  return new Set([...candidates].filter((node) => reachOf(body, zone, node) <= limit && wellReached(node)));
}

/** A copy of a node, with its polar angles as seen from the simplices that it lies deepest in. */
interface NodeCopy {
  readonly position: Point;
  depth: number;
  angles: number[];
  readonly values: Float64Array;
}

/** Enters a simplex's view of its cell's nodes in `copies`, and returns their values, which are filled in later. */
function visitCopies(
  partition: Partition,
  zone: TipZone,
  simplex: Simplex,
  copies: Map<number, NodeCopy>,
): Float64Array[] {
  const { subdivision } = partition;
  const { body } = subdivision;
  const piece = partition.pieces.get(simplex.cell)?.find((candidate) => candidate.simplices.includes(simplex));
  const reference = zone.angles.get(simplex) ?? 0;
  const values: Float64Array[] = [];
  for (let k = body.cellStart[simplex.cell]; k < body.cellStart[simplex.cell + 1]; k++) {
    const node = body.cellNodes[k];
    const key = node + body.nodeCount * (piece?.copies[values.length] ?? 0);
    const copy = copies.get(key) ?? {
      position: nodePosition(body, node),
      depth: Number.NEGATIVE_INFINITY,
      angles: [],
      values: new Float64Array(2 * MODES),
    };
    copies.set(key, copy);
    values.push(copy.values);
    const { position } = copy;
    const inside = !piece || simplex.vertices.includes(node);
    const depth = inside ? 0 : Math.min(0, depthInSimplex(subdivision.corners(simplex), position) + 1e-9);
    const angle = polarAngle(zone.tip, position[0], position[1], reference);
    if (depth > copy.depth) {
      copy.depth = depth;
      copy.angles = [angle];
    } else if (depth === 0 && copy.angles.every((known) => Math.abs(known - angle) > Math.PI)) copy.angles.push(angle);
  }
  return values;
}

/**
 * Both modes at each node of each simplex's cell. Every copy of a node has one value: the field continued from its own
 * side of the crack, or the mean of both faces for a single copy that lies on the crack.
 */
function nodalFields(partition: Partition, zone: TipZone, simplices: readonly Simplex[]): Map<Simplex, Float64Array[]> {
  const copies = new Map<number, NodeCopy>();
  const result = new Map<Simplex, Float64Array[]>();
  for (const simplex of simplices) result.set(simplex, visitCopies(partition, zone, simplex, copies));
  for (const { position, angles, values } of copies.values()) {
    for (const angle of angles) {
      nearTipFields(zone.tip, position[0], position[1], angle, MODES, fields);
      for (let k = 0; k < 2 * MODES; k++) values[k] += fields[(k >> 1) * FIELD_WIDTH + (k & 1)] / angles.length;
    }
  }
  return result;
}

/** Patches that integrate products of near-tip fields and a cell's basis over one of its simplices. */
export function simplexPatches({ subdivision }: Partition, simplex: Simplex, tips: readonly Tip[]): Patch[] {
  const { body } = subdivision;
  const quadratic = cellShape(body, simplex.cell).nodeCount > 4;
  const degree = Math.max(elementOf(body, simplex.cell).degree, quadratic ? 7 : 5);
  const points = tips.map((tip) => subdivision.position(tip.vertex));
  return tipPatches(subdivision.corners(simplex), points, Math.min(...tips.map((tip) => tip.size)), degree);
}

/** Enriches the corner nodes within each zone's entry of `radii` of its tip. */
export function branchEnrichment(
  partition: Partition,
  zones: readonly TipZone[],
  radii: readonly number[],
): Enrichment {
  const { body } = partition.subdivision;
  const counts = new Map<number, number>();
  const found = new Map<Simplex, { branches: Branch[]; slots: [number, number][] }>();
  zones.forEach((zone, index) => {
    const nodes = enrichedNodes(partition, zone, radii[index]);
    const simplices = [...zone.angles.keys()].filter(({ cell }) => cornersOfCell(body, cell).some((n) => nodes.has(n)));
    for (const [simplex, nodal] of nodalFields(partition, zone, simplices)) {
      const entry = found.get(simplex) ?? { branches: [], slots: [] };
      found.set(simplex, entry);
      const corners: number[] = [];
      cornersOfCell(body, simplex.cell).forEach((node, corner) => {
        if (!nodes.has(node)) return;
        corners.push(corner);
        for (let mode = 0; mode < MODES; mode++) entry.slots.push([node, (counts.get(node) ?? 0) + mode]);
      });
      entry.branches.push({ tip: zone.tip, angle: zone.angles.get(simplex) ?? 0, corners, nodal });
    }
    for (const node of nodes) counts.set(node, (counts.get(node) ?? 0) + MODES);
  });
  const simplices = new Map<Simplex, { extras: ExtraFunctions; patches: Patch[] }>();
  for (const [simplex, { branches, slots }] of found) {
    simplices.set(simplex, {
      extras: { slots, evaluate: (basis) => evaluateBranches(branches, basis) },
      patches: simplexPatches(
        partition,
        simplex,
        branches.map((branch) => branch.tip),
      ),
    });
  }
  return { counts, simplices };
}
