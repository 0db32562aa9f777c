import { formatNumber, InputError } from "@fissura/errors";
import type { InterfaceLaw, InterfaceResponse } from "./interface-law";
import type { Softening } from "./softening";

export interface InterfaceDamageParameters {
  /** The undamaged stiffness T, across the crack and along it. */
  readonly normalStiffness: number;
  readonly shearStiffness: number;
  /** The damage d = g(r), which may not fall, and its slope. r is the largest ½ [u]·T·[u] so far. */
  damage(energy: number): { readonly value: number; readonly slope: number };
  /** ∫ r dg up to this r, where it is known in closed form. */
  dissipated?(energy: number): number;
}

/** Isotropic damage of an elastic interface, t = (1 − d) T [u] (İrhan 2003, box 2). Faces may pass through each other. */
export function interfaceDamage({
  normalStiffness,
  shearStiffness,
  damage,
  dissipated,
}: InterfaceDamageParameters): InterfaceLaw {
  const extra = normalStiffness - shearStiffness;
  return {
    stateLength: 1,
    symmetric: true,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
      const intact = [0, 1, 2].map((i) => shearStiffness * jump[i] + extra * opening * normal[i]);
      const energy = (intact[0] * jump[0] + intact[1] * jump[1] + intact[2] * jump[2]) / 2;
      const largest = Math.max(energy, oldState[0]);
      const { value, slope } = damage(largest);
      const growth = energy >= oldState[0] ? slope : 0;
      for (let i = 0; i < 3; i++) {
        response.traction[i] = (1 - value) * intact[i];
        response.dissipationGradient[i] = growth * energy * intact[i];
        for (let j = 0; j < 3; j++) {
          const same = i === j ? 1 : 0;
          const softens = growth * intact[i];
          response.tangent[3 * i + j] =
            (1 - value) * (shearStiffness * same + extra * normal[i] * normal[j]) - softens * intact[j];
          response.byNormal[3 * i + j] =
            extra * ((1 - value) * (opening * same + normal[i] * jump[j]) - softens * opening * jump[j]);
        }
      }
      response.state[0] = largest;
      response.softeningSlope = Math.min(0, (1 - value) * normalStiffness - growth * (normalStiffness * opening) ** 2);
      response.storedEnergy = (1 - value) * energy;
      // ∫ r dg of (31), or else by parts and Simpson's rule.
      const [before, middle] = [damage(oldState[0]).value, damage((oldState[0] + largest) / 2).value];
      response.dissipation = dissipated
        ? dissipated(largest) - dissipated(oldState[0])
        : largest * value - oldState[0] * before - ((largest - oldState[0]) * (before + 4 * middle + value)) / 6;
    },
  };
}

/**
 * The `interfaceDamage` whose pure opening is elastic up to the strength, and then follows a softening curve. The curve
 * is shortened by the energy of the elastic branch, so that the whole work is the fracture energy.
 * @throws InputError if the elastic branch alone holds that much
 */
export function cohesiveInterface(
  softening: Softening,
  stiffnesses: Pick<InterfaceDamageParameters, "normalStiffness" | "shearStiffness">,
): InterfaceLaw {
  const { tensileStrength, fractureEnergy } = softening;
  const { normalStiffness } = stiffnesses;
  const onset = tensileStrength / normalStiffness;
  const elastic = (tensileStrength * onset) / 2;
  const shortening = 1 - elastic / fractureEnergy;
  if (!(shortening > 0)) {
    throw new InputError(
      "This interface would store more than its fracture energy before it damages.",
      `Give a "normalStiffness" well above ${formatNumber(tensileStrength ** 2 / (2 * fractureEnergy))}.`,
      { path: ["interfaceDamage"] },
    );
  }
  const openingOf = (energy: number): number => Math.max(onset, Math.sqrt((2 * energy) / normalStiffness));
  const beyond = (opening: number): number => (opening - onset) / shortening;
  return interfaceDamage({
    ...stiffnesses,
    damage(energy) {
      const opening = openingOf(energy);
      const secant = softening.traction(beyond(opening)) / opening;
      const slope = (secant - softening.slope(beyond(opening)) / shortening) / (normalStiffness * opening) ** 2;
      return { value: 1 - secant / normalStiffness, slope: opening > onset ? slope : 0 };
    },
    dissipated(energy) {
      const opening = openingOf(energy);
      return (
        elastic + shortening * softening.work(beyond(opening)) - (softening.traction(beyond(opening)) * opening) / 2
      );
    },
  });
}
