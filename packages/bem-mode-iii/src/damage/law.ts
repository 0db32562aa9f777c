import type { Point } from "@fissura/mesh";
import type { Drive } from "./drive";
import type { BrittleModel } from "./model";

/** The point of the fronts that gives way first. */
export interface Onset {
  readonly loadFactor: number;
  readonly at: Point;
  /** 1/ρ there, if the hole is convex, and Yc + γc/ρ. */
  readonly curvature: number;
  readonly resistance: number;
}

const MOST_SWEEPS = 20_000;

/** The least λ at which λ² e = Yc + γc/ρ somewhere (Guilmin 2009, section 3.2). None if no front is loaded. */
export function onsetOf(
  drives: readonly Drive[],
  { criticalEnergy, surfaceEnergy = 0 }: BrittleModel,
): Onset | undefined {
  let onset: Onset | undefined;
  for (const { points, energy, curvature } of drives) {
    points.forEach((at, k) => {
      // A spike of material has less resistance than a flat front, or none. It wears away, but does not set the load.
      const convex = Math.max(0, curvature[k]);
      const resistance = criticalEnergy + surfaceEnergy * convex;
      const loadFactor = Math.sqrt(resistance / energy[k]);
      if (loadFactor < (onset?.loadFactor ?? Number.POSITIVE_INFINITY))
        onset = { loadFactor, at, curvature: convex, resistance };
    });
  }
  return onset;
}

/** Solves V = ⟨V₀ + D ∂²V/∂s²⟩ round one front, by projected over-relaxation. Idle points copy their neighbours, and fade. */
function relax({ lengths, active }: Drive, free: readonly number[], diffusion: number, cell: number): number[] {
  const count = lengths.length;
  const advances = free.map(() => 0);
  const overshoot =
    2 / (1 + 1 / Math.sqrt(1 + (diffusion * count ** 2) / lengths.reduce((sum, length) => sum + length) ** 2));
  for (let sweep = 0, change = 1; sweep < MOST_SWEEPS && change > 1e-7; sweep++) {
    change = 0;
    for (let k = 0; k < count; k++) {
      const [before, after] = [(k + count - 1) % count, (k + 1) % count];
      const reach = (2 * (active[k] ? diffusion : 4 * cell * cell)) / (lengths[before] + lengths[k]);
      const behind = active[k] && !active[before] ? 0 : reach / lengths[before];
      const ahead = active[k] && !active[after] ? 0 : reach / lengths[k];
      const target = (free[k] + behind * advances[before] + ahead * advances[after]) / (1 + behind + ahead);
      const next = Math.max(0, advances[k] + overshoot * (target - advances[k]));
      change = Math.max(change, Math.abs(next - advances[k]));
      advances[k] = next;
    }
  }
  return advances;
}

/**
 * How far each point moves: by `increment` where it is driven most, and not at all once it falls short of the law by
 * `spread` of the critical point's resistance. The curvature is that after the step, which keeps any increment stable.
 */
export function advancesOf(
  drives: readonly Drive[],
  { criticalEnergy, surfaceEnergy = 0 }: BrittleModel,
  onset: Onset,
  { overload, increment, spread, cell }: { overload: number; increment: number; spread: number; cell: number },
): number[][] {
  const loadFactor = overload * onset.loadFactor;
  const margin = spread * onset.resistance;
  const scale = margin + onset.resistance * (overload ** 2 - 1);
  const diffusion = Math.max(cell * cell, (increment * surfaceEnergy) / scale);
  return drives.map((drive) => {
    const free = drive.energy.map((energy, k) => {
      const excess = loadFactor ** 2 * energy - criticalEnergy - surfaceEnergy * drive.curvature[k];
      return drive.active[k] ? (excess + margin) / scale : 0;
    });
    return relax(drive, free, diffusion, cell).map((share) => (share < 1e-6 ? 0 : increment * Math.min(1, share)));
  });
}
