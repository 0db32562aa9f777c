import {
  type CohesiveSolid,
  largestPrincipal,
  principalNormal,
  type StressField,
  type StressState,
  strengthOf,
  stressAcross,
} from "@fissura/fe-core";
import { invert3 } from "@fissura/linalg";
import { CellSearch, cellCenter, cellSize, distance, dot, type Point, plus, unit } from "@fissura/mesh";
import { cellLength } from "./cell-geometry";
import type { Candidate, CutCells } from "./cut-cells";
import type { SolidTracking } from "./state";
import { aligned } from "./vectors";

/** What the stress asks of a cell at the front. */
export interface Prediction extends Candidate {
  readonly crack: number;
  /** In the undeformed body, toward the crack's positive side. */
  readonly normal: Point;
  /** Stress over strength. */
  readonly ratio: number;
}

/** The unit normal of a plane after a displacement gradient: n ∝ F⁻ᵀ N. */
function pushForward(normal: Point, gradient: Float64Array): Point {
  const inverse = new Float64Array(9);
  invert3(
    gradient.map((value, k) => value + (k % 4 === 0 ? 1 : 0)),
    inverse,
  );
  return unit([0, 1, 2].map((i) => dot([inverse[i], inverse[3 + i], inverse[6 + i]], normal)));
}

/** The Rankine criterion on averaged stress (Jäger, Steinmann and Kuhl 2008, section 4.1), for one solution. */
export class Criterion {
  constructor(
    private readonly solid: CohesiveSolid,
    private readonly tracking: SolidTracking,
    private readonly cuts: CutCells,
    private readonly field: StressField,
  ) {}

  radius(cell: number): number {
    return this.tracking.averagingRadius ?? 3 * cellLength(this.cuts.body, cell);
  }

  /** The mean over the points of uncut cells in the sphere, (22); over the cell itself if there are none. */
  average(center: Point, cell: number): StressState {
    const { field, cuts } = this;
    const found =
      field.average(center, this.radius(cell), (_, other) => Number(!cuts.byCell.has(other))) ??
      field.average(center, 30 * cellLength(cuts.body, cell), (_, other) => Number(other === cell));
    if (!found) throw new Error("There is no stress to average at a crack's front.");
    return found;
  }

  /** Stress over strength in a cell, given the average there. A `normal` that is prescribed takes only the stress across it. */
  ratio(
    cell: number,
    average: StressState,
    normal: Point,
    prescribed: boolean,
    behind: readonly number[] = [],
  ): number {
    const current = this.field.finite ? pushForward(normal, average.gradient) : normal;
    const stresses = [prescribed ? stressAcross(average.stress, current) : largestPrincipal(average.stress, 3)];
    if (this.tracking.trigger !== "average") {
      const within = (near: number): number => this.field.largestIn(near, (stress) => stressAcross(stress, current));
      // The nodes of the front are single, so a front that lags shows as stress in the cells behind it.
      stresses.push(...[cell, ...behind].map(within));
    }
    return Math.max(...stresses) / strengthOf(this.solid, cell);
  }

  /** Whether the uncut material within a cell's size of its centre is, on average, pressed across a plane. */
  isPressed(cell: number, normal: Point): boolean {
    const { field, cuts } = this;
    const uncut = (_: number, other: number): number => Number(!cuts.byCell.has(other));
    const near = field.average(cellCenter(cuts.body, cell), cellSize(cuts.body, cell), uncut);
    if (!near) return false;
    return stressAcross(near.stress, field.finite ? pushForward(normal, near.gradient) : normal) < 0;
  }

  /** The normal that the average asks for, pulled back to the undeformed body, (23) and (25). Its sign is arbitrary. */
  direction(average: StressState): Point {
    return principalNormal(average, 3, this.field.finite);
  }

  predict(candidate: Candidate, prescribed?: Point): Prediction {
    const { cell, anchor, behind } = candidate;
    const average = this.average(anchor, cell);
    const normal = prescribed ?? this.steer(candidate, average);
    const ratio = this.ratio(cell, average, normal, prescribed !== undefined, this.cuts.around(cell));
    return { ...candidate, crack: behind[0].crack, normal, ratio };
  }

  /** The limit on deviation, (24). A crack leaves a notch at any angle, since only grown facets count toward the mean. */
  private steer({ cell, anchor, behind }: Candidate, average: StressState): Point {
    const { cuts, field, tracking } = this;
    const last = behind[0].normal;
    const free = aligned(this.direction(average), last);
    const radius = this.radius(cell);
    const nearby = CellSearch.of(cuts.body)
      .near(anchor, radius)
      .flatMap((other) => cuts.byCell.get(other) ?? [])
      .filter((facet) => !facet.notch && distance(facet.center, anchor) < radius);
    if (nearby.length === 0) return free;
    const mean = unit(nearby.reduce((sum: Point, facet) => plus(sum, aligned(facet.normal, last)), [0, 0, 0]));
    // The angle is measured in the deformed body.
    const [turned, kept] = [free, mean].map((normal) =>
      field.finite ? pushForward(normal, average.gradient) : normal,
    );
    const leastCosine = Math.cos(((tracking.largestKink ?? 45) * Math.PI) / 180);
    return Math.abs(dot(turned, kept)) >= leastCosine ? aligned(free, mean) : mean;
  }
}
