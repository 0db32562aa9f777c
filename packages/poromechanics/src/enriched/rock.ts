import type { Place, PlaneCrack, SolidModel } from "@fissura/fe-core";
import type { DirectionalDamageParameters } from "@fissura/materials";
import type { Point } from "@fissura/mesh";

/** α of the PPR law, where a material gives none. */
export const DEFAULT_SHAPE = 3;

/** A constant, or a function of the position and the time. */
export type FluidValue = number | ((x: number, y: number, time: number) => number);

export interface Pores {
  /** Biot's coefficient α, and 1/M. */
  readonly biot: number;
  readonly storage: number;
  /** k0, and k1 of the gain k1 ω³ along microcracks. */
  readonly permeability: number;
  readonly damagePermeability?: number;
}

export interface RockMaterial {
  /** Non-local damage, which turns into a crack once its mean ahead of a tip is `critical`. */
  readonly damage?: DirectionalDamageParameters & {
    /** l, the radius of both averages. */
    readonly length: number;
    readonly critical: number;
    /** From x to the first material axis, in degrees. */
    readonly angle?: number;
  };
  /** In a material without damage, the stress at which a crack goes on. */
  readonly tensileStrength?: number;
  /** Without it the material never cracks. */
  readonly fractureEnergy?: number;
  /** α of the PPR law; 3 by default. */
  readonly shape?: number;
  readonly pores?: Pores;
}

export interface Fluid {
  readonly viscosity: number;
  /** 1/Kf, for the fluid in fractures; 0 by default. */
  readonly compressibility?: number;
  /** ρf g, the weight of a unit of volume. */
  readonly weight?: Point;
  /** The hydraulic opening of a closed fracture. */
  readonly leastOpening?: number;
  /** θ of the time stepping, from 0.5 to 1; 1 by default. */
  readonly theta?: number;
  /** How long the run lasts, by which the cells are judged fine enough for leak-off; by default the time so far. */
  readonly duration?: number;
  readonly pressures?: readonly { readonly on: Place; readonly value: FluidValue }[];
  /** Volume that enters in a unit of time: through each unit of area, or at a point, thickness included. */
  readonly inflows?: readonly { readonly on: Place; readonly value: FluidValue }[];
  readonly injections?: readonly { readonly at: Point; readonly value: FluidValue }[];
  /** Points whose pressure is a monitor. */
  readonly gauges?: readonly { readonly name: string; readonly at: Point }[];
}

/** A plane body of rock, dry or saturated, whose cracks need not follow the mesh. */
export interface Rock {
  /** Its materials give the elastic moduli. */
  readonly solid: SolidModel;
  readonly materials: readonly RockMaterial[];
  readonly cracks: readonly PlaneCrack[];
  readonly fluid?: Fluid;
  /** The total stress (xx, yy, xy) and the pore pressure before any loading. They are in balance by themselves. */
  readonly inSitu?: { readonly stress?: readonly number[]; readonly pressure?: number };
  /** Δa, the least growth at a time. A crack always goes on to the side of a cell. */
  readonly increment?: number;
  /** Whether a new segment's energy is the fracture energy less what damage has taken beside it. */
  readonly deductDamage?: boolean;
}
