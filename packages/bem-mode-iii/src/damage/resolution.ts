import { formatNumber, formatPoint } from "@fissura/errors";
import { boxAround, boxSearch, distance, nearestOnSegment } from "@fissura/mesh";
import { type Polygon, sidesOf } from "../laplace/check-loops";
import { turnAt } from "./drive";

/**
 * Across a gap g beside a hole of radius ρ, elements of length ℓ put the stress off by about ℓ²/(ρ g), which is measured
 * on two circles. This much of it gives 1%.
 */
const COARSEST = 0.012;

/** Points out the ligament beside a smooth hole that its elements resolve worst, if that matters. */
export function ligamentWarnings(
  holes: readonly Polygon[],
  smooth: readonly boolean[],
  outline: Polygon | undefined,
): string[] {
  const sidesIn = boxSearch(sidesOf(outline ? [...holes, outline] : holes), ({ from, to }) => boxAround([from, to]));
  let [worst, warnings] = [1, [] as string[]];
  holes.forEach((points, hole) => {
    if (!smooth[hole]) return;
    points.forEach((at, k) => {
      const [before, after] = [points[(k + points.length - 1) % points.length], points[(k + 1) % points.length]];
      const reach = (distance(before, after) * Math.abs(turnAt(before, at, after))) / (2 * COARSEST);
      for (const { loop, from, to } of sidesIn([at[0] - reach, at[1] - reach, at[0] + reach, at[1] + reach])) {
        if (loop === hole) continue;
        const gap = nearestOnSegment(at, from, to).distance;
        if (reach / gap <= worst) continue;
        worst = reach / gap;
        warnings = [
          `The ligament near ${formatPoint(at)} is only ${formatNumber(gap, 3)} wide, so the onset load may be over 1% too high. Give an "elementsPerLoop" of ${Math.ceil(1.05 * points.length * Math.sqrt(worst))} or more.`,
        ];
      }
    });
  });
  return warnings;
}
