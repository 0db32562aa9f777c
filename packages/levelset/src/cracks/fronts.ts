import { formatPoint, SolverError } from "@fissura/errors";
import { type Body, cellSize, cross, distance, norm, type Point, plus, unit } from "@fissura/mesh";
import { chainSegments } from "../contours/chains";
import { barycentricGradients } from "../geometry/simplices";
import { type CrackLevelSets, type CrackPatch, crackPatch, frontCrossing } from "./crack";

/** Right-handed unit vectors (Le Cren et al. 2022, eq. 2). */
export interface FrontFrame {
  /** T: along the front, in the order of its points. */
  readonly along: Point;
  /** N: in the crack's surface, away from the crack. */
  readonly ahead: Point;
  /** B: across the crack, toward Φn > 0. */
  readonly normal: Point;
}

export interface CrackFrontPoint extends FrontFrame {
  readonly at: Point;
  /** The distance along the front from its first point. */
  readonly arc: number;
  /** The cell that holds the point, and that cell's size. */
  readonly cell: number;
  readonly size: number;
}

/** An open front ends on free surfaces. A closed one does not repeat its first point. */
export interface CrackFront {
  readonly closed: boolean;
  readonly length: number;
  readonly points: readonly CrackFrontPoint[];
}

/** The part of a front in one simplex. */
interface Stretch {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  readonly cell: number;
  readonly normalGradient: Point;
  readonly tangentGradient: Point;
}

/** In cell sizes: the least gap between points, and how far each way along the front gradients are averaged. */
const [LEAST_GAP, SMOOTHING] = [0.3, 1.5];

export function frameOf(normalGradient: Point, tangentGradient: Point): FrontFrame {
  const normal = unit(normalGradient);
  const along = unit(cross(tangentGradient, normal));
  return { along, ahead: cross(normal, along), normal };
}

/**
 * The curves Φn = Φt = 0, longest first. There are none once the crack has cut through.
 * @throws SolverError where the level sets are parallel, so that the front has no direction
 */
export function crackFronts(body: Body, crack: CrackLevelSets): CrackFront[] {
  return frontsOfPatch(body, crack, crackPatch(body, crack));
}

export function frontsOfPatch(body: Body, crack: CrackLevelSets, patch: CrackPatch): CrackFront[] {
  const { surface, tangent } = patch;
  const ends: number[] = [];
  const stretches: Stretch[] = [];
  surface.cells.forEach((cell, triangle) => {
    let [entry, exit]: number[][] = [];
    for (let k = 0; k < 3; k++) {
      const here = surface.mesh.cellNodes[3 * triangle + k];
      const next = surface.mesh.cellNodes[3 * triangle + ((k + 1) % 3)];
      if (tangent[here] >= 0 && tangent[next] < 0) entry = [next, here];
      if (tangent[here] < 0 && tangent[next] >= 0) exit = [here, next];
    }
    if (!entry) return;
    ends.push(entry[0] * tangent.length + entry[1], exit[0] * tangent.length + exit[1]);
    const nodes = surface.simplices[triangle];
    const { gradients } = barycentricGradients(body, nodes);
    const [normalGradient, tangentGradient] = [crack.normal, crack.tangent].map((values) =>
      gradients.reduce((sum, gradient, k) => plus(sum, gradient, values[nodes[k]]), [0, 0, 0]),
    );
    const [from, to] = [frontCrossing(patch, entry[0], entry[1]), frontCrossing(patch, exit[0], exit[1])];
    stretches.push({ from, to, length: distance(from, to), cell, normalGradient, tangentGradient });
  });
  return chainSegments(ends)
    .flatMap(({ segments, closed }) =>
      frontOf(
        body,
        segments.map((segment) => stretches[segment]),
        closed,
      ),
    )
    .sort((a, b) => b.length - a.length);
}

function frontOf(body: Body, stretches: readonly Stretch[], closed: boolean): CrackFront[] {
  const count = stretches.length;
  const total = stretches.reduce((sum, { length }) => sum + length, 0);
  // A front that only touches a node or an edge has no length.
  if (total < 1e-6 * cellSize(body, stretches[0].cell)) return [];
  const points: CrackFrontPoint[] = [];
  let [walked, kept, arc] = [0, 0, 0];
  for (let index = 0; index < (closed ? count : count + 1); walked += stretches[index++]?.length ?? 0) {
    const { cell, from, to } = stretches[Math.min(index, count - 1)];
    const size = cellSize(body, cell);
    const gap = Math.min(LEAST_GAP * size, total / 8);
    if (index > 0 && index < count && Math.min(walked - kept, total - walked) < gap) continue;
    const at = index < count ? from : to;
    arc += distance(at, points.at(-1)?.at ?? at);
    kept = walked;
    const frame = smoothedFrame(stretches, index, Math.min(SMOOTHING * size, total / 4), closed);
    if (!(norm(frame.along) > 0.5)) {
      throw new SolverError(
        `The crack front has no direction at ${formatPoint(at)}, where its level sets are parallel.`,
        "Refine the mesh there, or take a smaller increment.",
      );
    }
    points.push({ at, arc, cell, size, ...frame });
  }
  return [{ closed, points, length: arc + (closed ? distance(points[0].at, points[points.length - 1].at) : 0) }];
}

/** Gradients jump from cell to cell, so they are averaged along the front with a weight that falls linearly. */
function smoothedFrame(stretches: readonly Stretch[], index: number, reach: number, closed: boolean): FrontFrame {
  let [normal, tangent]: Point[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const step of [1, -1]) {
    for (let k = step > 0 ? index : index - 1, near = 0; near < reach; k += step) {
      const stretch = stretches[closed ? (k + stretches.length) % stretches.length : k];
      if (!stretch) break;
      const far = Math.min(reach, near + stretch.length);
      const weight = (far - near) * (2 * reach - near - far);
      normal = plus(normal, stretch.normalGradient, weight);
      tangent = plus(tangent, stretch.tangentGradient, weight);
      near = far;
    }
  }
  return frameOf(normal, tangent);
}
