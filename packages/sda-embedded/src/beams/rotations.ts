import { cross } from "@fissura/mesh";
import { dot, plus, scaled, type Vector } from "../kinematics/voigt";

/** A unit quaternion: its vector part, then its scalar. */
export type Turn = Vector;

/** About a vector, by its length in radians. */
export function turnBy([x, y, z]: Vector): Turn {
  const angle = Math.sqrt(x * x + y * y + z * z);
  const scale = angle > 0 ? Math.sin(angle / 2) / angle : 0.5;
  return [scale * x, scale * y, scale * z, Math.cos(angle / 2)];
}

/** The vector of the shorter way to make this turn. */
export function vectorOf([x, y, z, w]: Turn): number[] {
  const sine = Math.sqrt(x * x + y * y + z * z);
  return scaled([x, y, z], sine > 0 ? (2 * Math.atan(sine / w)) / sine : 0);
}

/** `second`, and then `first`. */
export function compose(first: Turn, second: Turn): Turn {
  const [x, y, z] = cross(first, second).map((value, k) => value + first[3] * second[k] + second[3] * first[k]);
  return [x, y, z, 2 * first[3] * second[3] - dot(first, second)];
}

export function undone([x, y, z, w]: Turn): Turn {
  return [-x, -y, -z, w];
}

export function turned(turn: Turn, vector: Vector): number[] {
  const twice = scaled(cross(turn, vector), 2);
  return plus(plus(vector, twice, turn[3]), cross(turn, twice));
}
