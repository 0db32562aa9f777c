import { type Body, CELL_SHAPES, cornersOfCell, dot, pointAt } from "@fissura/mesh";
import type { CrackLevelSets, CrackPatch } from "../crack";
import type { CrackFront } from "../fronts";
import { frontProjector } from "../projection";

/** How one point of a front moves: by `length` (cos β N + sin β B), with β the `angle` in radians. */
export interface Advance {
  readonly length: number;
  readonly angle: number;
}

/** The corner nodes that an update changes, and the cells that have no others. */
export interface Band {
  readonly nodes: readonly number[];
  readonly cells: readonly number[];
  readonly has: Uint8Array;
}

/** The level sets after the extension step. Outside the band they are the old ones. */
export interface Extension {
  readonly band: Band;
  /** The explicit update (Le Cren et al. 2022, eq. 9): the right zero sets, but no distances. */
  readonly explicit: CrackLevelSets;
  /** The geometric update (eq. 18). */
  readonly geometric: CrackLevelSets;
  /** Flags the nodes whose Φn holds the old crack in place. */
  readonly held: Uint8Array;
}

/** Within this many cells of the front, the old crack's Φt may change sign as the frame turns. */
const TURNING_ZONE = 2.5;

/** Projects the nodes within `radius` on the fronts, spreading out from them, and moves each with its projection. */
export function extendAdvance(
  body: Body,
  crack: CrackLevelSets,
  patch: CrackPatch,
  fronts: readonly CrackFront[],
  advances: readonly (readonly Advance[])[],
  radius: number,
): Extension {
  const project = frontProjector(fronts);
  const [explicit, geometric] = [0, 1].map(() => ({ normal: crack.normal.slice(), tangent: crack.tangent.slice() }));
  const held = new Uint8Array(body.nodeCount);
  patch.surface.cells.forEach((cell, triangle) => {
    if (![0, 1, 2].some((k) => patch.tangent[patch.surface.mesh.cellNodes[3 * triangle + k]] < 0)) return;
    for (const node of cornersOfCell(body, cell)) held[node] = Number(crack.tangent[node] < 0);
  });
  const starts = fronts.flatMap(({ points }) => points.flatMap(({ cell }) => cornersOfCell(body, cell)));
  const band = flood(body, starts, (node) => {
    const { front, from, to, share, offset, distance, atEnd, along, ahead, normal } = project(
      pointAt(body.coordinates, node),
    );
    if (distance > radius) return false;
    const first = advances[front][from];
    const second = advances[front][to];
    const length = first.length + share * (second.length - first.length);
    // Weighted by length, so that a point that stands still turns nothing.
    const angle =
      length > 0 ? ((1 - share) * first.length * first.angle + share * second.length * second.angle) / length : 0;
    const forward = dot(offset, ahead);
    const sideways = atEnd ? 0 : dot(offset, along);
    const height = dot(offset, normal);
    // In the fan off a corner of the front, N does not tell the sides apart, but the old Φt does.
    const side = Math.abs(sideways) > 0.5 * Math.abs(forward) ? crack.tangent[node] : forward;
    const reach = (side < 0 ? -1 : 1) * Math.sqrt(forward * forward + sideways * sideways);
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    if (!held[node] && !(reach < 0 && crack.tangent[node] < 0)) {
      explicit.normal[node] = height - (Math.max(reach, 0) * sine) / cosine;
      geometric.normal[node] = reach > 0 ? height * cosine - reach * sine : height;
    }
    explicit.tangent[node] = reach - length * cosine;
    geometric.tangent[node] = reach * cosine + height * sine - length;
    if (held[node] && distance > TURNING_ZONE * fronts[front].points[from].size) {
      // A crack that has curled comes round in front of the turned frame, and must not heal there.
      for (const { tangent } of [explicit, geometric]) if (tangent[node] > -length) tangent[node] = crack.tangent[node];
    }
    return true;
  });
  return { band, explicit, geometric, held };
}

function flood(body: Body, starts: readonly number[], accept: (node: number) => boolean): Band {
  const { cellCodes, cellStart, cellNodes, nodeCells } = body;
  const [has, seen] = [new Uint8Array(body.nodeCount), new Uint8Array(body.nodeCount)];
  const accepted = new Uint8Array(body.cellCount);
  const [nodes, cells]: number[][] = [[], []];
  const visit = (node: number): void => {
    if (seen[node]) return;
    seen[node] = 1;
    if (!accept(node)) return;
    has[node] = 1;
    nodes.push(node);
  };
  starts.forEach(visit);
  for (const node of nodes) {
    for (let around = nodeCells.start[node]; around < nodeCells.start[node + 1]; around++) {
      const cell = nodeCells.items[around];
      const { cornerCount } = CELL_SHAPES[cellCodes[cell]];
      if (accepted[cell] === 0) for (let k = 0; k < cornerCount; k++) visit(cellNodes[cellStart[cell] + k]);
      if (++accepted[cell] === cornerCount) cells.push(cell);
    }
  }
  return { nodes, cells, has };
}
