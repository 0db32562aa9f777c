import { SolverError } from "@fissura/errors";
import type { Body } from "@fissura/mesh";
import { crossedCells, zeroSet } from "../../contours/zero-set";
import { cornersOfCells, projectNodes } from "../../marching/projected-seeds";
import { type CrackLevelSets, snapOf } from "../crack";
import type { Band } from "./band";

/** A space discretisation of ∂φ/∂τ + sign(g) ∇g · ∇φ / |∇g| = source · sign(g), whose rays lead away from g = 0. */
export interface Scheme {
  /** The stable time step of each node. */
  readonly steps: Float64Array;
  /** Writes −∂φ/∂τ at the band's nodes. */
  rates(values: Float64Array, guide: Float64Array, source: number, rates: Float64Array): void;
}

const [WINDOW, FULL_STEPS, MOST_STEPS] = [12, 600, 3000];
/** A state is steady when ∂φ/∂τ over a window of steps is this small, in the mean over nodes. */
const STEADY = 2e-3;

/** Reinitialises Φn, makes Φt orthogonal to it, and reinitialises Φt, in place (Le Cren et al. 2022, eqs 10 to 15). */
export function relaxLevelSets(body: Body, band: Band, { normal, tangent }: CrackLevelSets, scheme: Scheme): void {
  const snap = snapOf(body);
  const seed = (values: Float64Array, carried?: Float64Array): number[] => {
    const cells = crossedCells(body, values, snap, band.cells);
    const [surface, seeds] = [zeroSet(body, values, cells, snap), cornersOfCells(body, cells)];
    const onSurface = carried && surface.sample(carried);
    projectNodes(body, surface, seeds, (node, distance, nearest) => {
      values[node] = Math.sign(values[node]) * distance;
      if (onSurface) carried[node] = nearest.interpolate(onSurface);
    });
    return seeds;
  };
  const settle = (values: Float64Array, guide: Float64Array, seeds: readonly number[]): void => {
    const fixed = new Set(seeds);
    const free = band.nodes.filter((node) => !fixed.has(node));
    const rates = new Float64Array(values.length);
    for (let taken = WINDOW; seeds.length > 0; taken += WINDOW) {
      const before = free.map((node) => values[node]);
      // Where rays meet, the upwind direction flips from step to step. Shorter steps quieten that.
      const damping = Math.min(1, (FULL_STEPS / taken) ** 2);
      for (let step = 0; step < WINDOW; step++) {
        scheme.rates(values, guide, values === guide ? 1 : 0, rates);
        for (const node of free) {
          const next = values[node] - damping * scheme.steps[node] * rates[node];
          // A distance keeps its sign.
          values[node] = values === guide && next * values[node] <= 0 ? values[node] / 2 : next;
        }
      }
      const drift = free.reduce(
        (sum, node, k) => sum + Math.abs(values[node] - before[k]) / (scheme.steps[node] || 1),
        0,
      );
      if (drift <= STEADY * damping * WINDOW * free.length) return;
      if (taken < MOST_STEPS) continue;
      throw new SolverError(
        `The level sets reach no steady state in ${MOST_STEPS} pseudo-time steps.`,
        'Use the "hybrid" update.',
      );
    }
  };
  const seeds = seed(normal, tangent);
  settle(normal, normal, seeds);
  settle(tangent, normal, seeds);
  settle(tangent, tangent, seed(tangent));
}
