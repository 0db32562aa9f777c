import { invert3 } from "@fissura/linalg";
import type { ElasticModuli } from "@fissura/materials";
import { across, plus, scaled, type Vector } from "../kinematics/voigt";

export interface Bifurcation {
  /** A band can form once the plastic modulus is at or below this. It is never positive. */
  readonly criticalModulus: number;
  /** From the major principal direction in the plane to either normal, in radians. */
  readonly angle: number;
  /** From the x axis to that principal direction. */
  readonly principal: number;
}

/**
 * Where the acoustic tensor n·C·n of von Mises plasticity first becomes singular, over the normals in the x-y plane
 * (Sánchez and others 2006, (22)), in closed form. The stress is 3 × 3, and only its deviator's direction counts.
 */
export function vonMisesBifurcation(stress: ArrayLike<number>, { young, poisson }: ElasticModuli): Bifurcation {
  const mu = young / (2 * (1 + poisson));
  const half = (stress[0] - stress[4]) / 2;
  const radius = Math.sqrt(half * half + stress[1] * stress[1]);
  const out = (2 * stress[8] - stress[0] - stress[4]) / 3;
  if (radius === 0 && out === 0) return { criticalModulus: -3 * mu, angle: Math.PI / 4, principal: 0 };
  const [major, minor] = [radius - out / 2, -radius - out / 2];
  const cosineSquared = Math.min(1, Math.max(0, (major + poisson * out) / (2 * radius)));
  const normal = minor + (major - minor) * cosineSquared;
  const traction = minor ** 2 + (major ** 2 - minor ** 2) * cosineSquared;
  const share = (traction - normal ** 2 / (2 - 2 * poisson)) / (major ** 2 + minor ** 2 + out ** 2);
  return {
    criticalModulus: Math.min(0, mu * (6 * share - 3)),
    angle: Math.acos(Math.sqrt(cosineSquared)),
    principal: Math.atan2(stress[1], half) / 2,
  };
}

function acousticDeterminant(tangent: Float64Array, normal: Vector): number {
  const tensor = new Float64Array(9);
  for (let i = 0; i < 3; i++)
    for (let k = 0; k < 3; k++)
      for (let j = 0; j < normal.length; j++)
        for (let l = 0; l < normal.length; l++)
          tensor[3 * i + k] += normal[j] * tangent[9 * (3 * i + j) + 3 * k + l] * normal[l];
  return invert3(tensor, new Float64Array(9));
}

const SAMPLES = 180;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * The same test for any law, by search: the unit normal, in the x-y plane or in space, at which the determinant of the
 * acoustic tensor of a `MaterialResponse`'s tangent is least. A band can form if that is not positive.
 */
export function weakestNormal(tangent: Float64Array, dimension: 2 | 3): { normal: Vector; determinant: number } {
  const tried = (vector: Vector): { normal: Vector; determinant: number } => {
    const normal = scaled(vector, 1 / Math.hypot(...vector));
    return { normal, determinant: acousticDeterminant(tangent, normal) };
  };
  const least = (vectors: readonly Vector[]): ReturnType<typeof tried> =>
    vectors.map(tried).reduce((best, next) => (next.determinant < best.determinant ? next : best));
  let best = least(
    Array.from({ length: SAMPLES }, (_, k) => {
      const share = (k + 0.5) / SAMPLES;
      if (dimension === 2) return [Math.cos(Math.PI * share), Math.sin(Math.PI * share)];
      return [Math.cos(k * GOLDEN_ANGLE), Math.sin(k * GOLDEN_ANGLE), share / Math.sqrt(1 - share ** 2)];
    }),
  );
  for (let step = 0.1; step > 1e-8; ) {
    const { normal, determinant } = best;
    const next = least(across(normal).flatMap((way) => [plus(normal, way, step), plus(normal, way, -step)]));
    if (next.determinant < determinant - 1e-15 * Math.abs(determinant)) best = next;
    else step /= 2;
  }
  return best;
}
