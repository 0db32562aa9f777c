import { type Basis, type Enrichment, type ExtraFunctions, elementOf, type Patch } from "@fissura/fe-core";
import {
  cellShape,
  cornersOfCell,
  depthInSimplex,
  nodePosition,
  nodesOfCell,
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
  extraGradients.fill(0, 0, 9 * basis.extraCount);
  let extra = 0;
  for (const { tip, angle, corners, nodal } of branches) {
    nearTipFields(tip, position[0], position[1], angle, MODES, fields);
    for (let a = 0; a < nodeCount; a++) {
      for (let k = 0; k < 2 * MODES; k++) {
        const at = (k >> 1) * FIELD_WIDTH;
        const i = k & 1;
        fields[at + i] -= values[a] * nodal[a][k];
        fields[at + 2 + 2 * i] -= gradients[2 * a] * nodal[a][k];
        fields[at + 3 + 2 * i] -= gradients[2 * a + 1] * nodal[a][k];
      }
    }
    const scale = 1 / Math.sqrt(tip.size);
    for (const corner of corners) {
      for (let at = 0; at < MODES * FIELD_WIDTH; at += FIELD_WIDTH, extra++) {
        for (let i = 0; i < 2; i++) {
          extraValues[2 * extra + i] = scale * cornerValues[corner] * fields[at + i];
          for (let j = 0; j < 2; j++) {
            extraGradients[9 * extra + 3 * i + j] =
              scale *
              (cornerValues[corner] * fields[at + 2 + 2 * i + j] + cornerGradients[2 * corner + j] * fields[at + i]);
          }
        }
      }
    }
  }
}

function enrichedNodes({ subdivision }: Partition, zone: TipZone, radius: number): Set<number> {
  const { body } = subdivision;
  const area = (simplex: Simplex): number => simplexMeasure(subdivision.corners(simplex));
  const candidates = new Set([...zone.angles.keys()].flatMap((simplex) => cornersOfCell(body, simplex.cell)));
  const wellReached = (node: number): boolean => {
    const cells = body.nodeCells.items.subarray(body.nodeCells.start[node], body.nodeCells.start[node + 1]);
    const around = Array.from(cells).flatMap((cell) => subdivision.simplicesOf(cell));
    if (around.every((simplex) => zone.angles.has(simplex))) return true;
    const surplus = (simplex: Simplex): number => area(simplex) * (Number(zone.angles.has(simplex)) - LEAST_REACHED);
    return around.reduce((sum, simplex) => sum + surplus(simplex), 0) > 0;
  };
  const limit = Math.min(radius, zone.radius);
  return new Set([...candidates].filter((node) => reachOf(body, zone, node) <= limit && wellReached(node)));
}

/**
 * Both modes at each node of each simplex's cell. Every copy of a node has one value: the field continued from its own
 * side of the crack, or the mean of both faces for a single copy that lies on the crack.
 */
function nodalFields(partition: Partition, zone: TipZone, simplices: readonly Simplex[]): Map<Simplex, Float64Array[]> {
  const { subdivision } = partition;
  const { body } = subdivision;
  const copies = new Map<string, { position: Point; depth: number; angles: number[]; values: Float64Array }>();
  const result = new Map<Simplex, Float64Array[]>();
  for (const simplex of simplices) {
    const piece = partition.pieces.get(simplex.cell)?.find((candidate) => candidate.simplices.includes(simplex));
    const corners = subdivision.corners(simplex);
    const values = Array.from(nodesOfCell(body, simplex.cell), (node, a) => {
      const key = `${node},${piece?.copies[a] ?? 0}`;
      const position = nodePosition(body, node);
      const copy = copies.get(key) ?? {
        position,
        depth: Number.NEGATIVE_INFINITY,
        angles: [],
        values: new Float64Array(2 * MODES),
      };
      copies.set(key, copy);
      const depth =
        simplex.vertices.includes(node) || !piece ? 0 : Math.min(0, depthInSimplex(corners, position) + 1e-9);
      const angle = polarAngle(zone.tip, position[0], position[1], zone.angles.get(simplex) ?? 0);
      if (depth > copy.depth) Object.assign(copy, { depth, angles: [angle] });
      else if (depth === 0 && copy.angles.every((known) => Math.abs(known - angle) > Math.PI)) copy.angles.push(angle);
      return copy.values;
    });
    result.set(simplex, values);
  }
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
