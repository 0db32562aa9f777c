import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { lengthOf } from "@fissura/fe-core";
import { type Body, cornersOfCell, distance, nodePosition, type Simplex, type Subdivision } from "@fissura/mesh";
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

/** The polar angle of the middle of a simplex, or of its side that faces vertex number `skipped`. */
function middleAngle(
  subdivision: Subdivision,
  tip: Tip,
  { vertices }: Simplex,
  skipped: number,
  reference: number,
): number {
  let x = 0;
  let y = 0;
  for (let k = 0; k < 3; k++) {
    if (k === skipped) continue;
    const position = subdivision.position(vertices[k]);
    x += position[0];
    y += position[1];
  }
  const count = skipped < 0 ? 3 : 2;
  return polarAngle(tip, x / count, y / count, reference);
}

/** Continues the angle of a simplex to its neighbours. Returns false if one has it on another turn. */
function passOn(subdivision: Subdivision, zone: TipZone & { angles: Map<Simplex, number> }, simplex: Simplex): boolean {
  const { body } = subdivision;
  const { tip, angles } = zone;
  const angle = angles.get(simplex) ?? 0;
  for (let opposite = 0; opposite < 3; opposite++) {
    const next =
      subdivision.sideTag(simplex, opposite) === undefined ? subdivision.neighbour(simplex, opposite) : undefined;
    if (!next) continue;
    const known = angles.get(next);
    // The way from one middle to the next turns by less than 2π − 1, so angles this close are on one turn.
    if (known !== undefined && Math.abs(known - angle) < 1) continue;
    if (known === undefined && !cornersOfCell(body, next.cell).some((node) => reachOf(body, zone, node) <= zone.radius))
      continue;
    const continued = middleAngle(subdivision, tip, next, -1, middleAngle(subdivision, tip, simplex, opposite, angle));
    if (known === undefined) angles.set(next, continued);
    else if (Math.abs(known - continued) > Math.PI) return false;
  }
  return true;
}

/** None if a path leads right round the tip, by way of the crack's other end. */
function spread(subdivision: Subdivision, tip: Tip, radius: number): TipZone | undefined {
  const { body } = subdivision;
  const touching = subdivision.simplicesWith([tip.vertex]);
  const core = new Set(touching.flatMap((simplex) => cornersOfCell(body, simplex.cell)));
  const angleOf = (simplex: Simplex, reference: number): number =>
    middleAngle(subdivision, tip, simplex, -1, reference);
  const ahead = touching.reduce((best, next) =>
    Math.abs(angleOf(next, 0)) < Math.abs(angleOf(best, 0)) ? next : best,
  );
  const zone = { tip, radius, core, angles: new Map([[ahead, angleOf(ahead, 0)]]) };
  for (const simplex of zone.angles.keys()) if (!passOn(subdivision, zone, simplex)) return undefined;
  return zone;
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
