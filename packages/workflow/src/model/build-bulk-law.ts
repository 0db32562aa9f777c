import { refuse } from "@fissura/errors";
import { withRecipe } from "@fissura/fe-core";
import {
  ciarletNeoHooke,
  type ElasticModuli,
  type HardeningParameters,
  hardeningCurve,
  hencky,
  linearElastic,
  type Material,
  neoHooke,
  paraboloidalPlasticity,
  splitNeoHooke,
} from "@fissura/materials";
import {
  type BackStress,
  ductileBrittleDamage,
  type FlowParameters,
  henckyPlasticity,
  hillSurface,
  plasticity,
} from "@fissura/variational-updates";
import type { InelasticEntry } from "../schema/inelastic-keys";
import { within } from "./within";

type Strain = Material["strain"];
type PlasticityEntry = NonNullable<InelasticEntry["plasticity"]>;

const ELASTICITIES = { hencky, "neo-hooke": neoHooke, ciarlet: ciarletNeoHooke, "split-neo-hooke": splitNeoHooke };

/** The `strain` of a case that leaves it out. */
export function defaultStrain(entries: readonly InelasticEntry[]): Strain {
  return entries.some((entry) => entry.damage || entry.plasticity?.compression) ? "small" : "finite";
}

/** The yield stress against plastic strain, of a `plasticity` entry. */
export function yieldCurve({
  yieldStress: initial,
  isotropic,
}: Pick<PlasticityEntry, "yieldStress" | "isotropic">): HardeningParameters {
  switch (isotropic?.law) {
    case undefined:
      return initial;
    case "linear":
      return { initial, modulus: isotropic.modulus };
    case "saturating": {
      const { modulus, rate } = isotropic;
      return rate === 0 ? { initial, modulus } : { initial, ultimate: initial + modulus / rate, strain: 1 / rate };
    }
    case "power": {
      const { strain: offset, exponent } = isotropic;
      return { coefficient: initial / offset ** exponent, offset, exponent };
    }
    case "table": {
      const [[strain, stress]] = isotropic.points;
      const points =
        strain === 0 && stress === initial ? isotropic.points : [[0, initial] as const, ...isotropic.points];
      within(["isotropic", "points"], () => hardeningCurve(points));
      return points;
    }
  }
}

function backStresses({ kinematic = [] }: PlasticityEntry): BackStress[] {
  return [kinematic].flat().map(({ law, c, b, rate }, index) => {
    const given = Number(b !== undefined) + Number(rate !== undefined);
    const path = Array.isArray(kinematic) ? ["kinematic", index] : ["kinematic"];
    if (law === "linear" && given > 0)
      refuse(path, "Linear hardening has no recovery.", 'Keep "c" alone, or use "armstrong-frederick".');
    if (law !== "linear" && given !== 1)
      refuse(path, "This back stress needs one rate of recovery.", 'Give either "b" or "rate".');
    return { modulus: c, rate: rate ?? Math.sqrt(1.5) * (b ?? 0), centerConfiguration: law === "center-configuration" };
  });
}

function flowOf(entry: PlasticityEntry, strain: Strain): FlowParameters {
  const { isotropic, anisotropy, integrator, minimiser, scheme } = entry;
  // At small strain the share of the work that saturating hardening stores drives damage.
  const saturating = strain === "small" && isotropic?.law === "saturating" ? isotropic : undefined;
  const kinematic = backStresses(entry);
  if (scheme && !(integrator === "return-mapping" && kinematic.some((back) => back.centerConfiguration))) {
    refuse(["scheme"], 'Only the return mapping of a center configuration has a "scheme".', "Remove it.");
  }
  const surface = anisotropy && within(["anisotropy"], () => hillSurface(anisotropy));
  const yieldStress = saturating ? entry.yieldStress : yieldCurve(entry);
  return { yieldStress, saturating, kinematic, surface, integrator, minimiser, scheme };
}

function paraboloidOf(
  moduli: ElasticModuli,
  { yieldStress, isotropic, compression, ...rest }: PlasticityEntry,
): Material {
  const [other] = Object.keys(rest);
  if (other) refuse([other], `Plasticity with a "compression" curve takes no "${other}".`, "Remove one of them.");
  return paraboloidalPlasticity(moduli, {
    tension: yieldCurve({ yieldStress, isotropic }),
    compression: compression && within(["compression"], () => yieldCurve(compression)),
    plasticPoisson: compression?.plasticPoisson,
  });
}

function lawOf(moduli: ElasticModuli, entry: InelasticEntry, strain: Strain): Material {
  const { elasticity, plasticity: plastic, damage } = entry;
  if (strain === "small" && elasticity) {
    refuse(
      ["elasticity"],
      "At small strain every material follows Hooke's law.",
      'Remove "elasticity", or use "strain: finite".',
    );
  }
  if (strain === "finite" && defaultStrain([entry]) === "small") {
    refuse(
      damage ? ["damage"] : ["plasticity", "compression"],
      "This law exists only at small strain.",
      'Use "strain: small".',
    );
  }
  if (damage && (!plastic || plastic.compression)) {
    refuse(
      ["damage"],
      'Damage needs "plasticity", without a "compression" curve.',
      "For brittle damage alone, give a yield stress that is never reached.",
    );
  }
  if (plastic?.compression) return within(["plasticity"], () => paraboloidOf(moduli, plastic));
  const flow = plastic && within(["plasticity"], () => flowOf(plastic, strain));
  if (flow && damage) return ductileBrittleDamage(moduli, flow, damage);
  const name = elasticity ?? (flow?.kinematic?.length ? "split-neo-hooke" : "hencky");
  const elastic = strain === "small" ? linearElastic(moduli) : ELASTICITIES[name](moduli);
  if (!flow) return elastic;
  const radial =
    strain === "finite" && name === "hencky" && !flow.kinematic?.length && !flow.surface && flow.minimiser !== "lbfgs";
  return radial ? henckyPlasticity(moduli, flow.yieldStress) : plasticity(elastic, flow);
}

/**
 * The bulk law of a `materials` entry that has `inelasticKeys`.
 * @throws InputError, with a path inside the entry, if its keys do not fit together or a constant is not admissible
 */
export function buildBulkLaw(moduli: ElasticModuli, entry: InelasticEntry, strain: Strain): Material {
  const keys = { elasticity: entry.elasticity, plasticity: entry.plasticity, damage: entry.damage };
  return withRecipe(lawOf(moduli, keys, strain), ["buildBulkLaw", moduli, keys, strain]);
}
