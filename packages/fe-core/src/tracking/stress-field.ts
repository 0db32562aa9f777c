import { symmetricEigen } from "@fissura/linalg";
import { CellSearch, type Point } from "@fissura/mesh";
import { type CellStresses, StressProbe } from "../results/stress";
import { Basis } from "../space/basis";
import type { Space } from "../space/space";

/** Cauchy stress and displacement gradient, each 3 × 3. */
export interface StressState {
  readonly stress: Float64Array;
  readonly gradient: Float64Array;
}

/** The largest principal stress among the first `dimension` axes. */
export function largestPrincipal(s: Float64Array, dimension: number): number {
  if (dimension === 2) return (s[0] + s[4]) / 2 + Math.sqrt(((s[0] - s[4]) / 2) ** 2 + s[1] * s[1]);
  return symmetricEigen(s, 3).values[2];
}

/** The direction of the largest principal stress, as the normal of a plane in the undeformed body. Its sign is arbitrary. */
export function principalNormal({ stress, gradient }: StressState, dimension: number, finite: boolean): number[] {
  const angle = Math.atan2(2 * stress[1], stress[0] - stress[4]) / 2;
  const normal =
    dimension === 2 ? [Math.cos(angle), Math.sin(angle)] : Array.from(symmetricEigen(stress, 3).vectors.subarray(6));
  if (!finite) return normal;
  // N ∝ Fᵀ n; Jäger, Steinmann and Kuhl (2008), (25).
  const pulled = normal.map((own, j) => normal.reduce((sum, value, i) => sum + value * gradient[3 * i + j], own));
  return pulled.map((value) => value / Math.hypot(...pulled));
}

/** The normal stress on a plane. */
export function stressAcross(stress: Float64Array, normal: Point): number {
  return normal.reduce(
    (sum, first, i) => sum + normal.reduce((row, second, j) => row + first * second * stress[3 * i + j], 0),
    0,
  );
}

/** The stress at the integration points of one solution. */
export class StressField {
  readonly finite: boolean;
  private readonly basis: Basis;
  private readonly probe: StressProbe;

  constructor(
    readonly space: Space,
    private readonly solution: Float64Array,
    known?: CellStresses,
  ) {
    this.finite = space.model.materials.some((material) => material.strain === "finite");
    this.basis = new Basis(space);
    this.probe = new StressProbe(space, known);
  }

  /** The largest value that a function of the stress takes in a cell. */
  largestIn(cell: number, value: (stress: Float64Array) => number): number {
    let largest = Number.NEGATIVE_INFINITY;
    this.overPoints(cell, (stress) => {
      largest = Math.max(largest, value(stress));
    });
    return largest;
  }

  largestPrincipalIn(cell: number): number {
    return this.largestIn(cell, (stress) => largestPrincipal(stress, this.space.body.dimension));
  }

  /**
   * The mean over the integration points within `radius`, by volume times `weight`, which gets each point's distance
   * and cell. None if no point has any weight.
   */
  average(center: Point, radius: number, weight: (distance: number, cell: number) => number): StressState | undefined {
    const sums = { stress: new Float64Array(9), gradient: new Float64Array(9) };
    const { position } = this.basis.mapping;
    let total = 0;
    for (const cell of CellSearch.of(this.space.body).near(center, radius)) {
      this.overPoints(cell, (stress, volume) => {
        const away = Math.hypot(position[0] - center[0], position[1] - center[1], position[2] - (center[2] ?? 0));
        const share = away <= radius ? volume * weight(away, cell) : 0;
        total += share;
        for (let k = 0; k < 9; k++) {
          sums.stress[k] += share * stress[k];
          sums.gradient[k] += share * this.probe.gradient[k];
        }
      });
    }
    if (total === 0) return undefined;
    return { stress: sums.stress.map((sum) => sum / total), gradient: sums.gradient.map((sum) => sum / total) };
  }

  /** The average with the Gaussian weight exp(-r² / 2 l²) of Mergheim, Kuhl and Steinmann (2005), (22) and (23). */
  gaussianAverage(center: Point, length: number, radius: number): StressState | undefined {
    return this.average(center, radius, (away) => Math.exp(-(away ** 2) / (2 * length ** 2)));
  }

  private overPoints(cell: number, visit: (stress: Float64Array, volume: number) => void): void {
    const { basis } = this;
    for (const region of this.space.regionsOf(cell)) {
      if (region?.simplices.length === 0) continue;
      basis.enter(cell, region);
      for (let point = 0; point < basis.rule.weights.length; point++) {
        const volume = basis.atPoint(point);
        visit(this.probe.read(basis, this.solution), volume);
      }
    }
  }
}
