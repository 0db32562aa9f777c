import type { Point } from "@fissura/mesh";
import type { RigidBody } from "../scene";
import type { GridShare } from "./collision-grid";

type Movable = Omit<GridShare, "normal">;

function push({ velocity, change }: Movable, direction: readonly number[], size: number): void {
  for (let axis = 0; axis < 3; axis++) {
    velocity[axis] += size * direction[axis];
    change[axis] += size * direction[axis];
  }
}

/** If two pieces approach at a node, both take the normal velocity of their centre of mass; Hegemann (2013), (4.60) to (4.67). */
export function exchangeImpulse(first: GridShare, second: GridShare): void {
  let [approach, squared] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const normal = first.normal[axis] - second.normal[axis];
    approach += (first.velocity[axis] - second.velocity[axis]) * normal;
    squared += normal * normal;
  }
  if (!(approach > 0 && squared > 1e-12 && first.mass > 0 && second.mass > 0)) return;
  const normal = first.normal.map((value, axis) => value - second.normal[axis]);
  const size = approach / squared / (first.mass + second.mass);
  push(first, normal, -size * second.mass);
  push(second, normal, size * first.mass);
}

/** A rigid body where it is at one time. Points are read from a list of coordinates, from the position `at`. */
export class Obstacle {
  private readonly anchor: Point;
  private readonly axis?: Point;

  constructor(
    readonly rigid: RigidBody,
    time: number,
  ) {
    const { plane, sphere, velocity } = rigid;
    this.anchor = (plane?.point ?? sphere?.center ?? []).map((value, k) => value + time * (velocity?.[k] ?? 0));
    this.axis = plane?.normal.map((value) => value / Math.hypot(...plane.normal));
  }

  /** How far a point is outside. */
  gap(points: ArrayLike<number>, at: number = 0): number {
    const { anchor, axis } = this;
    let sum = 0;
    for (let k = 0; k < anchor.length; k++) {
      const offset = points[at + k] - anchor[k];
      sum += offset * (axis ? axis[k] : offset);
    }
    return axis ? sum : Math.sqrt(sum) - (this.rigid.sphere?.radius ?? 0);
  }

  /** Outward, with three components; (4.70) and (4.71). */
  normal(points: ArrayLike<number>, at: number = 0): number[] {
    const direction = this.axis ?? this.anchor.map((value, k) => points[at + k] - value);
    const length = Math.hypot(...direction) || 1;
    return [0, 1, 2].map((k) => (direction[k] ?? 0) / length);
  }
}

/** Stops a piece from entering a rigid body, and damps its sliding; 4.5.5. @returns the work that the rigid body does */
export function stopAtRigid(share: Movable, { velocity, friction = 0 }: RigidBody, normal: readonly number[]): number {
  const relative = share.velocity.map((value, axis) => value - (velocity?.[axis] ?? 0));
  const parting = relative.reduce((sum, value, axis) => sum + value * normal[axis], 0);
  if (parting >= 0) return 0;
  const change = relative.map((value, axis) => -friction * value - (1 - friction) * parting * normal[axis]);
  push(share, change, 1);
  return change.reduce((sum, value, axis) => sum + share.mass * value * (velocity?.[axis] ?? 0), 0);
}
