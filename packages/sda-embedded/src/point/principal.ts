import { symmetricEigen3 } from "@fissura/linalg";
import { dot, type Matrix, plus, scaled, type Vector } from "../kinematics/voigt";

export interface Principal {
  /** The two largest principal stresses, and the direction of the first. */
  readonly value: number;
  readonly second: number;
  readonly normal: Vector;
  /** The direction of the smallest. */
  readonly least: Vector;
}

const ENTRIES = [0, 3, 5, 3, 1, 4, 5, 4, 2];
const [matrix, values, vectors] = [9, 3, 9].map((size) => new Float64Array(size));

function axisOf(k: number): Vector {
  return [vectors[3 * k], vectors[3 * k + 1], vectors[3 * k + 2]];
}

/** The principal stresses, largest first, and their directions. */
export function principalAxes(stress: Vector): { values: Vector; axes: Matrix } {
  if (stress.length === 6) {
    for (let k = 0; k < 9; k++) matrix[k] = stress[ENTRIES[k]];
    symmetricEigen3(matrix, values, vectors);
    const first = values[0] >= values[1] && values[0] >= values[2] ? 0 : values[1] >= values[2] ? 1 : 2;
    const second = values[(first + 1) % 3] >= values[(first + 2) % 3] ? (first + 1) % 3 : (first + 2) % 3;
    const last = 3 - first - second;
    return {
      values: [values[first], values[second], values[last]],
      axes: [axisOf(first), axisOf(second), axisOf(last)],
    };
  }
  const [x, y, shear] = stress;
  const angle = Math.atan2(2 * shear, x - y) / 2;
  const radius = Math.sqrt((x - y) ** 2 / 4 + shear ** 2);
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return {
    values: [(x + y) / 2 + radius, (x + y) / 2 - radius],
    axes: [
      [cosine, sine],
      [-sine, cosine],
    ],
  };
}

export function largestPrincipal(stress: Vector): Principal {
  const { values, axes } = principalAxes(stress);
  return { value: values[0], second: values[1], normal: axes[0], least: axes[axes.length - 1] };
}

/** No special direction, to choose between planes that are otherwise alike. */
export const GENERIC: Vector = [0.62, 0.79, 0.41];

/**
 * The plane on which the perfectly plastic acoustic tensor is singular (Mosler and Bruhns 2004, (9)). That is so just if
 * the plastic flow is sym(m ⊗ n). A flow e₁⊗e₁ − k e₃⊗e₃, where k is the `contraction`, has n, m ∝ e₁ ± √k e₃.
 */
export function localisedNormal({ normal, least }: Principal, contraction = 0): Vector {
  if (contraction === 0) return normal;
  const sign = dot(normal, GENERIC) * dot(least, GENERIC) < 0 ? -1 : 1;
  return scaled(plus(normal, least, sign * Math.sqrt(contraction)), 1 / Math.sqrt(1 + contraction));
}

/** A cheap bound on the largest principal stress, from the size of the deviator. It is exact in a plane and in uniaxial tension. */
export function principalBound(s: Vector): number {
  if (s.length === 3) return (s[0] + s[1]) / 2 + Math.sqrt((s[0] - s[1]) ** 2 / 4 + s[2] * s[2]);
  const mean = (s[0] + s[1] + s[2]) / 3;
  const squared =
    (s[0] - mean) ** 2 + (s[1] - mean) ** 2 + (s[2] - mean) ** 2 + 2 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);
  return mean + Math.sqrt((2 * squared) / 3);
}
