import type { Basis, Enrichment, ExtraFunctions, Patch } from "@fissura/fe-core";
import type { FrontFrame } from "@fissura/levelset";
import {
  cornersOfCell,
  nodePosition,
  nodesOfCell,
  type Point,
  type Simplex,
  type Subdivision,
  simplexGradient,
} from "@fissura/mesh";
import type { CutSolid, FrontedCrack } from "./cut-solid";
import { FRONT_MODES, FRONT_WIDTH, frontFields } from "./front-field";
import { frontPatch } from "./front-quadrature";

/** One crack's functions on one simplex, where its level sets are linear. */
interface Branch {
  readonly origin: Point;
  /** Φt and Φn at the origin, each followed by its gradient. */
  readonly levels: readonly (readonly number[])[];
  /** A polar angle on the simplex's side of the crack. */
  readonly reference: number;
  readonly poisson: number;
  readonly scale: number;
  /** The enriched corners, by their position in the cell, each with the vectors N, B and T of its own frame. */
  readonly corners: readonly { readonly corner: number; readonly axes: readonly Point[] }[];
  /** The three modes' displacement at each node of the cell. */
  readonly nodal: readonly Float64Array[];
}

const fields = new Float64Array(FRONT_MODES * FRONT_WIDTH);

/** The functions N (F - I F) of the plane method, with r and θ taken from the level sets and F in the node's frame. */
function evaluateBranches(branches: readonly Branch[], basis: Basis): void {
  const { values, gradients, nodeCount, position } = basis.mapping;
  const { extraValues, extraGradients, cornerValues, cornerGradients } = basis;
  basis.evaluateCorners();
  for (let branch = 0, first = 0; branch < branches.length; branch++) {
    const { origin, levels, reference, poisson, scale, corners, nodal } = branches[branch];
    const ahead = levels[0];
    const across = levels[1];
    let x1 = ahead[0];
    let x2 = across[0];
    for (let j = 0; j < 3; j++) {
      x1 += ahead[j + 1] * (position[j] - origin[j]);
      x2 += across[j + 1] * (position[j] - origin[j]);
    }
    frontFields(x1, x2, reference, poisson, fields);
    // The first two modes have no part along the front, and the third no other, which leaves five components.
    for (let part = 0; part < 5; part++) {
      const mode = part >> 1;
      const axis = part < 4 ? part & 1 : 2;
      const at = FRONT_WIDTH * mode + axis;
      let value = fields[at];
      let x = fields[at + 3] * ahead[1] + fields[at + 6] * across[1];
      let y = fields[at + 3] * ahead[2] + fields[at + 6] * across[2];
      let z = fields[at + 3] * ahead[3] + fields[at + 6] * across[3];
      for (let a = 0; a < nodeCount; a++) {
        const atNode = nodal[a][3 * mode + axis];
        value -= values[a] * atNode;
        x -= gradients[3 * a] * atNode;
        y -= gradients[3 * a + 1] * atNode;
        z -= gradients[3 * a + 2] * atNode;
      }
      const adds = axis === 1;
      for (let k = 0; k < corners.length; k++) {
        const { corner, axes } = corners[k];
        const direction = axes[axis];
        const weight = cornerValues[corner];
        const byX = weight * x + cornerGradients[3 * corner] * value;
        const byY = weight * y + cornerGradients[3 * corner + 1] * value;
        const byZ = weight * z + cornerGradients[3 * corner + 2] * value;
        for (let i = 0, to = 3 * (first + FRONT_MODES * k + mode); i < 3; i++, to++) {
          const share = scale * direction[i];
          extraValues[to] = (adds ? extraValues[to] : 0) + share * weight * value;
          extraGradients[3 * to] = (adds ? extraGradients[3 * to] : 0) + share * byX;
          extraGradients[3 * to + 1] = (adds ? extraGradients[3 * to + 1] : 0) + share * byY;
          extraGradients[3 * to + 2] = (adds ? extraGradients[3 * to + 2] : 0) + share * byZ;
        }
      }
    }
    first += FRONT_MODES * corners.length;
  }
}

/** The nodes within `radius` of a crack's fronts, and the corners of the cells that they cross, each with its frame. */
export function nodesNearFronts(
  { model: { body } }: CutSolid,
  crack: FrontedCrack,
  radius: number,
): Map<number, FrontFrame> {
  const frames = new Map<number, FrontFrame>();
  const { project } = crack;
  if (!project) return frames;
  const core = new Set(
    crack.fronts.flatMap((front) => front.points.flatMap((point) => cornersOfCell(body, point.cell))),
  );
  const seen = new Set(core);
  for (const node of seen) {
    const projection = project(nodePosition(body, node));
    if (projection.distance > radius && !core.has(node)) continue;
    frames.set(node, projection);
    for (let k = body.nodeCells.start[node]; k < body.nodeCells.start[node + 1]; k++) {
      for (const next of cornersOfCell(body, body.nodeCells.items[k])) seen.add(next);
    }
  }
  return frames;
}

export function cellsAround({ model: { body } }: CutSolid, nodes: Iterable<number>): number[] {
  const { start, items } = body.nodeCells;
  return [...new Set([...nodes].flatMap((node) => Array.from(items.subarray(start[node], start[node + 1]))))].sort(
    (a, b) => a - b,
  );
}

/** +1 or -1 for a simplex behind the front, by its side of the crack, and 0 for one ahead. */
export function sideOf(subdivision: Subdivision, { vertices }: Simplex, { normal, tangent }: FrontedCrack): number {
  const sum = (nodal: Float64Array): number =>
    vertices.reduce((total, vertex) => total + subdivision.valueAt(nodal, vertex), 0);
  return sum(tangent) < 0 ? Math.sign(sum(normal)) : 0;
}

/** The modes at a copy of a node: its own value, or for a further copy the value continued from that copy's side. */
function nodalField(crack: FrontedCrack, node: number, sides: readonly number[], poisson: number): Float64Array {
  const values = new Float64Array(3 * FRONT_MODES);
  for (const side of sides) {
    frontFields(crack.tangent[node], crack.normal[node], side * Math.PI, poisson, fields);
    for (let k = 0; k < values.length; k++)
      values[k] += fields[FRONT_WIDTH * Math.floor(k / 3) + (k % 3)] / sides.length;
  }
  return values;
}

/**
 * A node's N, B and T without the components that a support prescribes, so that a front keeps its enrichment on a plane
 * of symmetry. A vector that has little else stays whole, and the support then holds its function.
 */
function freeAxes({ ahead, normal, along }: FrontFrame, held: readonly boolean[] = []): Point[] {
  return [ahead, normal, along].map((axis) => {
    const free = axis.map((value, i) => (held[i] ? 0 : value));
    return Math.hypot(...free) > 0.7 ? free : axis;
  });
}

/** Enriches the corner nodes within each crack's entry of `radii` of its fronts. */
export function frontEnrichment(cut: CutSolid, radii: readonly number[]): Enrichment {
  const { model, partition } = cut;
  const { subdivision } = partition;
  const rollers = new Map<number, boolean[]>();
  for (const { on, displacement } of model.supports) {
    for (const node of on.nodes)
      rollers.set(
        node,
        [0, 1, 2].map((i) => rollers.get(node)?.[i] || displacement[i] !== undefined),
      );
  }
  const counts = new Map<number, number>();
  const found = new Map<Simplex, { branches: Branch[]; slots: [number, number][] }>();
  cut.cracks.forEach((crack, index) => {
    const frames = nodesNearFronts(cut, crack, radii[index]);
    if (frames.size === 0) return;
    const { poisson } = model.materials[model.cellMaterial[crack.fronts[0].points[0].cell]];
    const copies = new Map<string, Float64Array>();
    for (const cell of cellsAround(cut, frames.keys())) {
      const nodes = cornersOfCell(model.body, cell);
      const corners = nodes.flatMap((node, corner) => {
        const frame = frames.get(node);
        return frame ? { corner, axes: freeAxes(frame, rollers.get(node)) } : [];
      });
      const slots = corners.flatMap(({ corner }) =>
        [0, 1, 2].map((mode): [number, number] => [nodes[corner], (counts.get(nodes[corner]) ?? 0) + mode]),
      );
      for (const simplex of subdivision.simplicesOf(cell)) {
        const side = sideOf(subdivision, simplex, crack);
        const piece = partition.pieces.get(cell)?.find((candidate) => candidate.simplices.includes(simplex));
        const nodal = Array.from(nodesOfCell(model.body, cell), (node, a) => {
          const key = `${node},${piece?.copies[a] ?? 0}`;
          const onCrack = crack.tangent[node] < 0 && Math.abs(crack.normal[node]) <= subdivision.tolerance(cell);
          const single = !partition.copyCounts.has(node);
          const sides = onCrack && single ? [1, -1] : onCrack || piece?.copies[a] ? [side] : [0];
          const values = copies.get(key) ?? nodalField(crack, node, sides, poisson);
          copies.set(key, values);
          return values;
        });
        const points = subdivision.corners(simplex);
        const levels = [crack.tangent, crack.normal].map((field) => {
          const values = simplex.vertices.map((vertex) => subdivision.valueAt(field, vertex));
          return [values[0], ...simplexGradient(points, values)];
        });
        const entry = found.get(simplex) ?? { branches: [], slots: [] };
        found.set(simplex, entry);
        entry.branches.push({
          origin: points[0],
          levels,
          reference: (side * Math.PI) / 2,
          poisson,
          scale: 1 / Math.sqrt(crack.size),
          corners,
          nodal,
        });
        entry.slots.push(...slots);
      }
    }
    for (const node of frames.keys()) counts.set(node, (counts.get(node) ?? 0) + FRONT_MODES);
  });
  const simplices = new Map<Simplex, { extras: ExtraFunctions; patches: Patch[] }>();
  for (const [simplex, { branches, slots }] of found) {
    simplices.set(simplex, {
      extras: { slots, evaluate: (basis) => evaluateBranches(branches, basis) },
      patches: [frontPatch(subdivision, simplex, cut.cracks)],
    });
  }
  return { counts, simplices };
}
