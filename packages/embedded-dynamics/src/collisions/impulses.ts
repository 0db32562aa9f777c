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

/** How far a point is outside a rigid body at a time, and that body's outward normal; (4.70) and (4.71). */
export function rigidGap(
  { plane, sphere, velocity }: RigidBody,
  point: ArrayLike<number>,
  time: number,
): { gap: number; normal: number[] } {
  const anchor: Point = plane?.point ?? sphere?.center ?? [];
  const offset = [0, 1, 2].map((axis) =>
    axis < anchor.length ? point[axis] - anchor[axis] - time * (velocity?.[axis] ?? 0) : 0,
  );
  const direction = plane ? offset.map((_, axis) => plane.normal[axis] ?? 0) : offset;
  const length = Math.hypot(...direction) || 1;
  const normal = direction.map((value) => value / length);
  return { gap: normal.reduce((sum, value, axis) => sum + value * offset[axis], -(sphere?.radius ?? 0)), normal };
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
