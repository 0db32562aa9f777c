import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { lengthOf } from "@fissura/fe-core";
import {
  type Body,
  centroid,
  cornersOfCell,
  distance,
  nodePosition,
  type Simplex,
  type Subdivision,
  simplexFacet,
} from "@fissura/mesh";
import type { CutCracks, Tip } from "../cracks/cut-cracks";
import { polarAngle } from "./near-tip-field";

/** The material about a tip that can be reached from it without crossing a crack or a gap. */
export interface TipZone {
  readonly tip: Tip;
  /** It covers the cells around every corner node within this distance. */
  readonly radius: number;
  /** The corners of the cells that touch the tip; they count as within any distance. */
  readonly core: ReadonlySet<number>;
  /** The polar angle of each simplex's middle, continued from simplex to simplex so that it jumps only at the crack. */
  readonly angles: ReadonlyMap<Simplex, number>;
}

/** Distance of a node from the tip, which is 0 for the core. */
export function reachOf(body: Body, { tip, core }: Pick<TipZone, "tip" | "core">, node: number): number {
  return core.has(node) ? 0 : distance(nodePosition(body, node), tip.position);
}

/** None if a path leads right round the tip, by way of the crack's other end. */
function spread(subdivision: Subdivision, tip: Tip, radius: number): TipZone | undefined {
  const { body } = subdivision;
  const touching = subdivision.simplicesWith([tip.vertex]);
  const core = new Set(touching.flatMap((simplex) => cornersOfCell(body, simplex.cell)));
  const angleOf = (vertices: readonly number[], reference: number): number => {
    const [x, y] = centroid(vertices.map((vertex) => subdivision.position(vertex)));
    return polarAngle(tip, x, y, reference);
  };
  const ahead = touching.reduce((best, next) =>
    Math.abs(angleOf(next.vertices, 0)) < Math.abs(angleOf(best.vertices, 0)) ? next : best,
  );
  const angles = new Map([[ahead, angleOf(ahead.vertices, 0)]]);
  for (const [simplex, angle] of angles) {
    for (let opposite = 0; opposite < 3; opposite++) {
      const edge = simplexFacet(simplex, opposite);
      const next = subdivision.cutTag(edge) === undefined ? subdivision.neighbour(simplex, opposite) : undefined;
      if (!next) continue;
      const known = angles.get(next);
      if (known === undefined && !cornersOfCell(body, next.cell).some((n) => reachOf(body, { tip, core }, n) <= radius))
        continue;
      const continued = angleOf(next.vertices, angleOf(edge, angle));
      if (known === undefined) angles.set(next, continued);
      else if (Math.abs(known - continued) > Math.PI) return undefined;
    }
  }
  return { tip, radius, core, angles };
}

/**
 * The widest zone, up to `radius`, in which the polar angle has one value.
 * @throws InputError if the crack is too short for the mesh to tell its ends apart
 */
export function tipZone({ partition, cracks }: CutCracks, tip: Tip, radius: number): TipZone {
  for (let trial = radius; ; trial = trial > tip.size ? 0.8 * trial : 0) {
    const zone = spread(partition.subdivision, tip, trial);
    if (zone) return zone;
    if (trial > 0) continue;
    const length = lengthOf(cracks[tip.crack].polyline);
    throw new InputError(
      `The crack at ${formatPoint(tip.position)} is ${formatNumber(length)} long, too short for cells of size ${formatNumber(tip.size, 2)}.`,
      `Refine the mesh there to a size of ${formatNumber(length / 10, 2)} or less.`,
      { path: ["cracks", tip.crack, "polyline"] },
    );
  }
}
