import { nearTipFields } from "../enrichment/near-tip-field";

export const FRONT_MODES = 3;
/** Numbers for one mode: the displacement along N, B and T, then its derivatives by x₁ and by x₂. */
export const FRONT_WIDTH = 9;

const plane = new Float64Array(12);
const origin = { position: [0, 0], direction: [1, 0], kolosov: 0 };

/**
 * Writes 2μ times the plane-strain fields of unit KI and KII and the antiplane one of unit KIII, at x₁ ahead of a front
 * and x₂ across it, on the turn of the polar angle nearest to `reference`.
 */
export function frontFields(x1: number, x2: number, reference: number, poisson: number, out: Float64Array): void {
  origin.kolosov = 3 - 4 * poisson;
  nearTipFields(origin, x1, x2, reference, 2, plane);
  out.fill(0);
  for (let mode = 0; mode < 2; mode++) {
    for (let i = 0; i < 2; i++) {
      out[FRONT_WIDTH * mode + i] = plane[6 * mode + i];
      out[FRONT_WIDTH * mode + 3 + i] = plane[6 * mode + 2 + 2 * i];
      out[FRONT_WIDTH * mode + 6 + i] = plane[6 * mode + 3 + 2 * i];
    }
  }
  const radius = Math.sqrt(x1 * x1 + x2 * x2);
  if (radius === 0) return;
  const angle = Math.atan2(x2, x1);
  const half = (angle + 2 * Math.PI * Math.round((reference - angle) / (2 * Math.PI))) / 2;
  const scale = 2 / Math.sqrt(2 * Math.PI * radius);
  out[2 * FRONT_WIDTH + 2] = 2 * radius * scale * Math.sin(half);
  out[2 * FRONT_WIDTH + 5] = -scale * Math.sin(half);
  out[2 * FRONT_WIDTH + 8] = scale * Math.cos(half);
}
