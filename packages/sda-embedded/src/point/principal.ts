import { symmetricEigen } from "@fissura/linalg";
import { stressMatrix, type Vector } from "../kinematics/voigt";

/** The two largest principal stresses, and the direction of the first. */
export function largestPrincipal(stress: Vector): { value: number; second: number; normal: Vector } {
  if (stress.length === 6) {
    const { values, vectors } = symmetricEigen(Float64Array.from(stressMatrix(stress).flat()), 3);
    return { value: values[2], second: values[1], normal: [vectors[6], vectors[7], vectors[8]] };
  }
  const [x, y, shear] = stress;
  const angle = Math.atan2(2 * shear, x - y) / 2;
  const radius = Math.sqrt((x - y) ** 2 / 4 + shear ** 2);
  return { value: (x + y) / 2 + radius, second: (x + y) / 2 - radius, normal: [Math.cos(angle), Math.sin(angle)] };
}

/** A cheap bound on the largest principal stress, by Gershgorin's circles. */
export function principalBound(s: Vector): number {
  if (s.length === 3) return Math.max(s[0], s[1]) + Math.abs(s[2]);
  return Math.max(s[0], s[1], s[2]) + Math.abs(s[3]) + Math.abs(s[4]) + Math.abs(s[5]);
}
