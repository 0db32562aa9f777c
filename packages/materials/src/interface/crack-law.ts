import type { InterfaceLaw, InterfaceResponse } from "./interface-law";
import type { Softening } from "./softening";

export interface CrackLawParameters {
  /** Without it the faces only touch, and never pull. */
  readonly softening?: Softening;
  /** Pressure per unit of overlap. It also bounds the stiffness of a crack that has barely opened. */
  readonly contactStiffness: number;
  /** Shear traction per unit of sliding, open or closed: d of Mergheim, Kuhl and Steinmann (2005), (9). */
  readonly shearStiffness?: number;
  /** Coulomb's coefficient between closed faces. At small strain only. */
  readonly friction?: number;
}

/** The state is the largest opening so far, then the vector by which the faces have slipped. */
const SLIP = 1;

/** Writes the normal traction, its slope, the stored energy, the dissipation, its slope, and the largest opening. */
function normalPart(
  { softening, contactStiffness }: CrackLawParameters,
  opening: number,
  before: number,
  out: Float64Array,
): void {
  if (!softening) {
    const stiffness = opening <= 0 ? contactStiffness : 0;
    out.set([stiffness * opening, stiffness, (stiffness * opening * opening) / 2, 0, 0, 0]);
    return;
  }
  const largest = Math.max(before, opening);
  const peak = softening.traction(largest);
  const spent = (at: number): number => softening.work(at) - (softening.traction(at) * at) / 2;
  const rigidRange = softening.tensileStrength / contactStiffness;
  if (opening >= before - 1e-9 * rigidRange) {
    const slope = softening.slope(largest);
    out.set([peak, slope, (peak * largest) / 2, spent(largest) - spent(before), (peak - slope * largest) / 2, largest]);
    return;
  }
  // Secant unloading (İrhan 2003, box 10). The line from a barely opened crack would be vertical, so it is tilted
  // to the contact stiffness and reaches zero traction at a tiny overlap.
  const span = Math.max(largest, rigidRange);
  const left = Math.max(0, opening - largest + span);
  const overlap = Math.min(0, opening - largest + span);
  const traction = (peak * left) / span + contactStiffness * overlap;
  const stored = (peak * (largest - span + (left * left) / span) + contactStiffness * overlap * overlap) / 2;
  out.set([traction, overlap < 0 ? contactStiffness : peak / span, stored, 0, 0, largest]);
}

/** An initially rigid cohesive crack that softens, unloads, closes, and rubs; or, with no softening, one that only touches. */
export function crackLaw(parameters: CrackLawParameters): InterfaceLaw {
  const { contactStiffness, shearStiffness = 0, friction = 0 } = parameters;
  const normalResult = new Float64Array(6);
  const sliding = new Float64Array(3);
  const trial = new Float64Array(3);

  /** Coulomb's law by return mapping, with sticking as stiff as contact. */
  function addFriction(normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
    const limit = friction * Math.max(0, -normalResult[0]);
    for (let i = 0; i < 3; i++) trial[i] = contactStiffness * (sliding[i] - oldState[SLIP + i]);
    const size = Math.hypot(trial[0], trial[1], trial[2]);
    const sticks = size <= limit && normalResult[0] <= 0;
    const share = sticks ? 1 : limit / (size || 1);
    const byOpening = limit > 0 && !sticks ? -friction * normalResult[1] : 0;
    const slipped = ((1 - share) * size) / contactStiffness;
    for (let i = 0; i < 3; i++) {
      const along = sticks ? 0 : trial[i] / (size || 1);
      response.traction[i] += share * trial[i];
      response.state[SLIP + i] = sliding[i] - (share * trial[i]) / contactStiffness;
      response.dissipationGradient[i] += limit * along;
      for (let j = 0; j < 3; j++) {
        const across = (i === j ? 1 : 0) - normal[i] * normal[j] - (along * trial[j]) / (size || 1);
        response.tangent[3 * i + j] += share * contactStiffness * across + byOpening * along * normal[j];
      }
    }
    response.storedEnergy += (share * size) ** 2 / (2 * contactStiffness);
    response.dissipation += limit * slipped;
  }

  return {
    stateLength: SLIP + 3,
    symmetric: friction === 0,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
      normalPart(parameters, opening, oldState[0], normalResult);
      const [pull, slope, stored, dissipation, dissipationSlope, largest] = normalResult;
      response.state.fill(0)[0] = largest;
      response.softeningSlope = Math.min(0, slope);
      response.storedEnergy = stored;
      response.dissipation = dissipation;
      for (let i = 0; i < 3; i++) {
        sliding[i] = jump[i] - opening * normal[i];
        response.traction[i] = pull * normal[i] + shearStiffness * sliding[i];
        response.dissipationGradient[i] = dissipationSlope * normal[i];
        response.storedEnergy += (shearStiffness * sliding[i] ** 2) / 2;
        for (let j = 0; j < 3; j++) {
          const same = i === j ? 1 : 0;
          response.tangent[3 * i + j] = (slope - shearStiffness) * normal[i] * normal[j] + shearStiffness * same;
          response.byNormal[3 * i + j] =
            (slope - shearStiffness) * normal[i] * jump[j] + (pull - shearStiffness * opening) * same;
        }
      }
      if (friction > 0) addFriction(normal, oldState, response);
    },
  };
}
