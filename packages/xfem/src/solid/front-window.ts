import type { CrackFront } from "@fissura/levelset";
import { distance } from "@fissura/mesh";

/** The weight, falling from 1 to 0 over `width`, of the place `arc` on a front as seen from the place `center`. */
export function windowWeight({ closed, length }: CrackFront, center: number, arc: number, width: number): number {
  const apart = Math.abs(arc - center);
  const share = (closed ? Math.min(apart, length - apart) : apart) / width;
  return share < 1 ? (1 + Math.cos(Math.PI * share)) / 2 : 0;
}

/** The same less a wider one, in the ratio that cancels the second moment, so that a mean by it keeps the height of a peak. */
export function sharpWindowWeight(front: CrackFront, center: number, arc: number, width: number): number {
  const wider = 1.5;
  return windowWeight(front, center, arc, width) - windowWeight(front, center, arc, wider * width) / wider ** 3;
}

/** The length of front that each point stands for. */
export function pointWidths({ points, closed, length }: CrackFront): number[] {
  return points.map(({ arc }, index) => {
    const before = points[index - 1]?.arc ?? (closed ? points[points.length - 1].arc - length : arc);
    return ((points[index + 1]?.arc ?? (closed ? length : arc)) - before) / 2;
  });
}

/** The curvature of a front in its surface at each point, positive where the crack is convex, as a mean over `width`. */
export function frontCurvatures(front: CrackFront, width: number): number[] {
  const { points, closed } = front;
  const turns = points.slice(closed ? 0 : 1).map((_, index) => {
    const [from, to] = [points[index], points[(index + 1) % points.length]];
    const length = distance(from.at, to.at);
    const angle = [0, 1, 2].reduce(
      (sum, i) => sum + ((to.ahead[i] - from.ahead[i]) * (to.along[i] + from.along[i])) / 2,
      0,
    );
    return { arc: from.arc + length / 2, length, angle };
  });
  return points.map(({ arc }) => {
    let [angle, length] = [0, 0];
    for (const turn of turns) {
      const weight = windowWeight(front, arc, turn.arc, width);
      angle += weight * turn.angle;
      length += weight * turn.length;
    }
    return length > 0 ? angle / length : 0;
  });
}
