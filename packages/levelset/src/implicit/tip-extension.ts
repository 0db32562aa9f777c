import type { Point } from "@fissura/mesh";
import { dot, minus, norm, plus, pointAt, unit } from "@fissura/mesh";
import type { Grid } from "../grid/grid";

export interface MovingTip {
  readonly at: Point;
  readonly velocity: Point;
  /** Tips with the same number are branches from one point. */
  readonly root: number;
}

/** The sine of half the still sector between two branches, whose opening is 2 atan(1/4) in the paper. */
const SECTOR = Math.sin(Math.atan(1 / 4));

/**
 * Gives a tip's velocity to the nodes whose nearest point of the crack is that tip, and leaves
 * the rest as they are (Kovtunenko et al. 2009, eq. 23). A sector between two branches stands still, or the crack would
 * fill it. `reach` is the distance to the crack; it and `velocity` are updated in place.
 */
export function extendTipVelocity(
  grid: Grid,
  tips: readonly MovingTip[],
  reach: Float64Array,
  velocity: Float64Array,
): void {
  const { shape, spacing, origin = [0, 0, 0] } = grid;
  const dimension = shape.length;
  // Any real slack hands on the velocity of a later place, and a curved crack then drifts inward.
  const tolerance = 1e-6 * Math.min(...spacing);
  const places = tips.map(({ at }) => pointAt(at, 0, dimension));
  const headings = tips.map((tip) => unit(pointAt(tip.velocity, 0, dimension)));
  const point = [0, 0, 0];
  for (let node = 0; node < reach.length; node++) {
    for (let axis = 0, rest = node; axis < dimension; rest = Math.floor(rest / shape[axis++])) {
      point[axis] = origin[axis] + spacing[axis] * (rest % shape[axis]);
    }
    let [nearest, least] = [0, Number.POSITIVE_INFINITY];
    for (let tip = 0; tip < tips.length; tip++) {
      const offset = minus(point, places[tip]);
      // Of branches that have yet to part, the one that heads this way is nearer.
      const away = norm(offset) - 1e-9 * dot(offset, headings[tip]);
      if (away < least) [nearest, least] = [tip, away];
    }
    if (least > reach[node] + tolerance) continue;
    reach[node] = Math.min(reach[node], least);
    const isStill = tips.some(({ root }, other) => {
      if (other === nearest || root !== tips[nearest].root) return false;
      const offset = minus(point, plus(places[nearest], minus(places[other], places[nearest]), 0.5));
      const parting = unit(minus(headings[nearest], headings[other]));
      return (
        dot(offset, plus(headings[nearest], headings[other])) > 0 &&
        Math.abs(dot(offset, parting)) < SECTOR * norm(offset)
      );
    });
    for (let axis = 0; axis < dimension; axis++)
      velocity[dimension * node + axis] = isStill ? 0 : tips[nearest].velocity[axis];
  }
}
