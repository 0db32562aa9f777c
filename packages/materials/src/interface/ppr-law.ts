import { InputError } from "@fissura/errors";
import { dot } from "@fissura/linalg";
import type { InterfaceLaw } from "./interface-law";

/** One mode of the law of Park, Paulino and Roesler (2009). */
export interface PprMode {
  /** φ */
  readonly fractureEnergy: number;
  /** σmax or τmax */
  readonly strength: number;
  /** α or β: 2 softens almost linearly, and more gives a longer tail. */
  readonly shape: number;
  /** λ, the separation at the peak over the final one. */
  readonly peakShare: number;
}

/** The potential's factor for one mode, scaled to fall from 1 to 0. */
class Factor {
  readonly final: number;
  readonly peak: number;
  private readonly power: number;

  constructor(private readonly mode: PprMode) {
    const { fractureEnergy, strength, shape, peakShare } = mode;
    if (!(fractureEnergy > 0 && strength > 0 && shape > 1 && peakShare > 0 && shape * peakShare ** 2 < 1))
      throw new InputError(
        "The PPR law is not defined for these values.",
        "Give a positive energy and strength, a shape above 1, and a peak share below 1/√shape.",
      );
    const power = (shape * (shape - 1) * peakShare ** 2) / (1 - shape * peakShare ** 2);
    this.power = power;
    this.final =
      (fractureEnergy / strength) *
      shape *
      peakShare *
      (1 - peakShare) ** (shape - 1) *
      (shape / power + 1) *
      ((shape * peakShare) / power + 1) ** (power - 1);
    this.peak = peakShare * this.final;
  }

  get remaining(): number {
    return this.at(this.peak)[0];
  }

  /** The factor, and its first two derivatives by the separation. */
  at(separation: number): [number, number, number] {
    const { power, final } = this;
    const { shape } = this.mode;
    if (separation >= final) return [0, 0, 0];
    const [left, right] = [final - separation, (final * power) / shape + separation];
    const value = (left / final) ** shape * (1 + (shape * separation) / (power * final)) ** power;
    const rate = power / right - shape / left;
    return [value, value * rate, value * (rate * rate - power / right ** 2 - shape / left ** 2)];
  }
}

/**
 * The PPR law, with secant unloading and penalty contact. The state is the largest opening and sliding so far, and each
 * mode weakens the other by those. An `inserted` crack starts at its peak, so that its traction is the strength from the start.
 * @throws InputError if a mode is out of range
 */
export function pprLaw(opening: PprMode, sliding: PprMode, inserted = false): InterfaceLaw {
  // For an inserted crack, what is left past the peak is the whole energy.
  const modes = [opening, sliding].map((mode) =>
    inserted ? { ...mode, fractureEnergy: mode.fractureEnergy / new Factor(mode).remaining } : mode,
  );
  const factors = modes.map((mode) => new Factor(mode));
  const energies = modes.map((mode) => mode.fractureEnergy);
  const least = Math.min(...energies);
  const floors = factors.map(({ peak }) => (inserted ? 1 : 1e-6) * peak);
  // An inserted crack is not weakened in one mode by starting at the peak of the other.
  const intact = factors.map((factor) => (inserted ? factor.remaining : 1));
  const offset = inserted ? factors[0].peak : 0;
  /** At given largest separations: each mode's secant stiffness with its derivatives by both, and the energy lost. */
  const envelope = (largest: readonly number[]): { secants: number[][]; lost: number } => {
    const values = factors.map((factor, mode) => factor.at(largest[mode]));
    const others = [1, 0].map((mode) => values[mode].map((value) => value / intact[mode]));
    // Ψ = min(φ) − f (max(φ) g − |φn − φt|), where f is the factor of the mode with less energy and g that of the other.
    const weight = (mode: number): number =>
      energies[mode] > least
        ? energies[mode] * others[mode][0]
        : energies[1 - mode] * others[mode][0] - (energies[1 - mode] - least);
    const secants = [0, 1].map((mode) => {
      const own = Math.max(0, weight(mode));
      const [, slope, curvature] = values[mode];
      const secant = (-own * slope) / largest[mode];
      const byOther = own > 0 ? (-Math.max(...energies) * others[mode][1] * slope) / largest[mode] : 0;
      return [secant, (-own * curvature - secant) / largest[mode], byOther];
    });
    const smaller = energies[0] > least ? 1 : 0;
    const potential = least - values[smaller][0] * weight(smaller);
    return {
      secants,
      lost: potential - secants.reduce((sum, [secant], mode) => sum + (secant * largest[mode] ** 2) / 2, 0),
    };
  };
  const contact = inserted ? envelope(floors).secants[0][0] : opening.strength / factors[0].peak;
  return {
    stateLength: 2,
    symmetric: false,
    update(jump, normal, oldState, response) {
      const { traction, tangent } = response;
      const width = dot(jump, normal) + offset;
      const slip = jump.map((value, axis) => value - (width - offset) * normal[axis]);
      const now = [width, Math.sqrt(dot(slip, slip))];
      const before = floors.map((floor, mode) => Math.max(floor, oldState[mode]));
      const largest = before.map((value, mode) => Math.max(value, now[mode]));
      const { secants, lost } = envelope(largest);
      const [[secant, ...normalRates], [shear, ...shearRates]] = secants;
      const across = width < 0 ? contact : secant;
      const [opens, slides] = now.map((value, mode) => (value > before[mode] ? 1 : 0));
      const unit = slip.map((value) => value / (now[1] || 1));
      const pull = Math.max(0, width);
      for (let i = 0; i < 3; i++) {
        traction[i] = across * width * normal[i] + shear * slip[i];
        for (let j = 0; j < 3; j++) {
          tangent[3 * i + j] =
            (across - shear) * normal[i] * normal[j] +
            (i === j ? shear : 0) +
            pull * normal[i] * (opens * normalRates[0] * normal[j] + slides * normalRates[1] * unit[j]) +
            slip[i] * (slides * shearRates[0] * unit[j] + opens * shearRates[1] * normal[j]);
        }
        response.dissipationGradient[i] =
          -(opens * normalRates[0] * pull ** 2 * normal[i] + slides * shearRates[0] * now[1] * slip[i] * now[1]) / 2;
      }
      response.state.set(largest);
      response.softeningSlope = Math.min(0, across + opens * normalRates[0] * pull);
      response.storedEnergy = (across * width ** 2 + shear * now[1] ** 2 - contact * offset ** 2) / 2;
      response.dissipation = opens || slides ? Math.max(0, lost - envelope(before).lost) : 0;
    },
  };
}
