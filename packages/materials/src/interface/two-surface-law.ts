import type { InterfaceLaw, InterfaceResponse } from "./interface-law";
import type { Softening } from "./softening";

export interface TwoSurfaceParameters {
  readonly softening: Softening;
  /** The shear strength, as a share r of the tensile strength that is left. */
  readonly shearRatio: number;
  /** Pressure per unit of overlap; by default 1000 ft² / Gf. */
  readonly contactStiffness?: number;
}

/** An intact crack is this many times as stiff as ft² / Gf, and a broken one keeps the inverse of that in shear. */
const RIGID = 1e6;

/**
 * A crack that damages in opening and in sliding, with one softening variable for both (Do, Ibrahimbegovic and
 * Brancherie 2017, (36) to (42)). Their rate equations integrate exactly: the strength left is the softening curve at
 * w = un + r |um|, where a mode that unloads counts with the jump at which it would load again. The state is those two
 * parts of w. It is for small strain, and leaves `byNormal` at zero.
 */
export function twoSurfaceLaw({ softening, shearRatio, contactStiffness }: TwoSurfaceParameters): InterfaceLaw {
  const { tensileStrength, fractureEnergy } = softening;
  const steepness = tensileStrength ** 2 / fractureEnergy;
  const contact = contactStiffness ?? 1e3 * steepness;
  const rigidRange = tensileStrength / (RIGID * steepness);
  const strengthAt = (total: number): number => softening.traction(Math.max(0, total - 2 * rigidRange));
  const spent = (total: number): number =>
    softening.work(Math.max(0, total - 2 * rigidRange)) +
    (tensileStrength * rigidRange - (strengthAt(total) * total) / 2);

  /** The root of w = Σ max(jump, reach × the share of the strength that is kept), which is unique. */
  function settle(
    jumps: readonly number[],
    reaches: readonly number[],
  ): { parts: number[]; active: boolean[]; slope: number } {
    let low = reaches[0] + reaches[1];
    let high = Math.max(jumps[0], reaches[0]) + Math.max(jumps[1], reaches[1]);
    const before = strengthAt(low);
    for (let total = high, iteration = 0; ; iteration++) {
      const kept = before > 0 ? strengthAt(total) / before : 1;
      const parts = jumps.map((jump, k) => Math.max(jump, kept * reaches[k]));
      const active = jumps.map((jump, k) => jump >= (1 - 1e-10) * parts[k]);
      const slope = softening.slope(Math.max(0, total - 2 * rigidRange));
      const resting = (active[0] ? 0 : reaches[0]) + (active[1] ? 0 : reaches[1]);
      const rate = before > 0 ? 1 - (resting * slope) / before : 1;
      const excess = total - parts[0] - parts[1];
      if (Math.abs(excess) <= 1e-15 * total || iteration === 60) return { parts, active, slope: slope / rate };
      if (excess > 0) high = total;
      else low = total;
      const next = total - excess / rate;
      total = next >= low && next <= high ? next : (low + high) / 2;
    }
  }

  return {
    stateLength: 2,
    symmetric: true,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
      const sliding = [0, 1, 2].map((i) => jump[i] - opening * normal[i]);
      const slid = Math.hypot(...sliding);
      const reaches = [oldState[0] || rigidRange, oldState[1] || rigidRange];
      const { parts, active, slope } = settle([opening, shearRatio * slid], reaches);
      const total = parts[0] + parts[1];
      const strength = strengthAt(total);
      const secant = (k: number): number => (strength > 0 ? strength / parts[k] : 0);
      const across = opening < 0 ? contact : secant(0);
      const along = shearRatio ** 2 * secant(1) + steepness / RIGID;
      const [opens, slides] = [active[0] && opening > 0, active[1] && slid > 0];
      // The derivative of w by the jump, but for the factor that `slope` carries.
      const flow = sliding.map((value, i) => (opens ? normal[i] : 0) + (slides ? (shearRatio * value) / slid : 0));
      const resting = (opens ? 0 : parts[0]) + (slides ? 0 : parts[1]);
      for (let i = 0; i < 3; i++) {
        response.traction[i] = across * opening * normal[i] + along * sliding[i];
        response.dissipationGradient[i] = ((strength - slope * (total - resting)) * flow[i]) / 2;
        for (let j = 0; j < 3; j++) {
          const held = slides ? ((along - steepness / RIGID) * sliding[i] * sliding[j]) / slid ** 2 : 0;
          response.tangent[3 * i + j] =
            ((opens ? 0 : across) - along) * normal[i] * normal[j] +
            (i === j ? along : 0) -
            held +
            slope * flow[i] * flow[j];
        }
      }
      response.state.set(parts);
      response.softeningSlope = opens ? slope : 0;
      response.storedEnergy = (across * opening ** 2 + along * slid ** 2) / 2;
      response.dissipation = spent(total) - spent(reaches[0] + reaches[1]);
    },
  };
}
