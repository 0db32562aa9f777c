import type { Tip } from "../cracks/cut-cracks";

/** The fields about a tip: unit KI, unit KII, and a unit force along x₁ at the tip. */
export const OPENING = 0;
export const SLIDING = 1;
export const POINT_FORCE = 2;

/** Numbers that describe one field at a point: ux, uy, then the gradient, row by row. */
export const FIELD_WIDTH = 6;

type TipFrame = Pick<Tip, "position" | "direction" | "kolosov">;

/** The polar angle of a point about a tip, on the turn nearest to `reference`. It may pass ±π where a crack bends. */
export function polarAngle({ position, direction }: TipFrame, x: number, y: number, reference: number): number {
  const dx = x - position[0];
  const dy = y - position[1];
  const angle = Math.atan2(direction[0] * dy - direction[1] * dx, direction[0] * dx + direction[1] * dy);
  return angle + 2 * Math.PI * Math.round((reference - angle) / (2 * Math.PI));
}

/** The values, and derivatives by ln r and by θ, of u₁ and u₂ in the tip's axes. */
const polar = new Float64Array(6);

/**
 * Writes 2μ times the first `count` fields, in the body's axes: Williams (1957) for the two modes, and
 * Michell (1900) for the force. Continued past θ = ±π they stay in equilibrium, so they also serve a bent crack.
 */
export function nearTipFields(
  tip: TipFrame,
  x: number,
  y: number,
  reference: number,
  count: number,
  out: Float64Array,
): void {
  const { kolosov: kappa, direction } = tip;
  const radius = Math.sqrt((x - tip.position[0]) ** 2 + (y - tip.position[1]) ** 2);
  if (radius === 0) {
    out.fill(0, 0, count * FIELD_WIDTH);
    return;
  }
  const angle = polarAngle(tip, x, y, reference);
  const c = Math.cos(angle / 2);
  const s = Math.sin(angle / 2);
  const cosine = c * c - s * s;
  const sine = 2 * s * c;
  const root = Math.sqrt(radius / (2 * Math.PI));
  const alongX = (x - tip.position[0]) / radius ** 2;
  const alongY = (y - tip.position[1]) / radius ** 2;
  for (let field = 0; field < count; field++) {
    if (field === OPENING) {
      polar[0] = root * c * (kappa - cosine);
      polar[1] = root * s * (kappa - cosine);
      polar[4] = root * ((-s * (kappa - cosine)) / 2 + c * sine);
      polar[5] = root * ((c * (kappa - cosine)) / 2 + s * sine);
    } else if (field === SLIDING) {
      polar[0] = root * s * (kappa + 2 + cosine);
      polar[1] = -root * c * (kappa - 2 + cosine);
      polar[4] = root * ((c * (kappa + 2 + cosine)) / 2 - s * sine);
      polar[5] = root * ((s * (kappa - 2 + cosine)) / 2 + c * sine);
    } else {
      polar[0] = -((1 + kappa) * Math.log(radius) + 2 * sine * sine) / (4 * Math.PI);
      polar[1] = ((1 - kappa) * angle + 2 * sine * cosine) / (4 * Math.PI);
      polar[4] = (-sine * cosine) / Math.PI;
      polar[5] = (1 - kappa + 2 * (cosine * cosine - sine * sine)) / (4 * Math.PI);
    }
    polar[2] = field === POINT_FORCE ? -(1 + kappa) / (4 * Math.PI) : polar[0] / 2;
    polar[3] = field === POINT_FORCE ? 0 : polar[1] / 2;
    const at = field * FIELD_WIDTH;
    for (let i = 0; i < 2; i++) {
      const first = direction[i];
      const second = i === 0 ? -direction[1] : direction[0];
      const byRadius = first * polar[2] + second * polar[3];
      const byAngle = first * polar[4] + second * polar[5];
      out[at + i] = first * polar[0] + second * polar[1];
      out[at + 2 + 2 * i] = byRadius * alongX - byAngle * alongY;
      out[at + 3 + 2 * i] = byRadius * alongY + byAngle * alongX;
    }
  }
}
