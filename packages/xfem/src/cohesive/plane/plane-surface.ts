import { InputError } from "@fissura/errors";
import {
  type CohesiveSolid,
  headingOf,
  type PlaneCohesiveOptions,
  type PlaneCrack,
  type PlaneCrackState,
  type PlaneTracker,
  planeTracker,
  requireNotchesCut,
  type StressField,
  turned,
} from "@fissura/fe-core";
import { cutBySegments, type Mesh, type Partition, type Point, partitionBody, Subdivision } from "@fissura/mesh";
import { CohesiveCracks, type CrackSurface } from "../cohesive-cracks";

/** A plane body cut along its tracked cracks. */
class PlaneSurface implements CrackSurface<PlaneCrackState> {
  readonly state: PlaneCrackState;
  readonly partition: Partition;

  constructor(private readonly tracker: PlaneTracker) {
    const { outline, tracking } = tracker.finder;
    const subdivision = new Subdivision(outline.body);
    cutBySegments(subdivision, tracker.lines);
    this.state = tracker.state;
    this.partition = partitionBody(subdivision, tracking.leastShare);
  }

  cutOf(tag: number): { normal: Point; grown: boolean } {
    const { from, to, grown } = this.state.segments[tag];
    return { normal: turned(headingOf(from, to)), grown };
  }

  restore(state: PlaneCrackState): PlaneSurface {
    return new PlaneSurface(this.tracker.restore(state));
  }

  meshes(): Mesh[] {
    return this.tracker.meshes();
  }

  onset(field: StressField): number {
    return this.tracker.onset(field);
  }

  grow(field: StressField): PlaneSurface | undefined {
    const grown = this.tracker.grow(field);
    return grown && new PlaneSurface(grown);
  }
}

/**
 * Cohesive cracks in a plane or axisymmetric model, ready for a `SolidProblem`.
 * @throws InputError if a crack misses the body
 */
export function planeCohesiveCracks(
  solid: CohesiveSolid,
  cracks: readonly PlaneCrack[],
  options: PlaneCohesiveOptions = {},
): CohesiveCracks<PlaneCrackState> {
  const { kind, materials } = solid.model;
  if (kind === "plane-stress" && materials.some((material) => material.strain === "finite")) {
    throw new InputError(
      "A crack at finite strain needs its true area, which plane stress does not give.",
      'Use "plane-strain" or "solid", or small strain.',
      { path: ["model"] },
    );
  }
  const tracker = planeTracker(solid, cracks, options);
  const {
    finder: { outline },
    state,
  } = tracker;
  const surface = new PlaneSurface(tracker);
  requireNotchesCut(
    outline,
    cracks,
    state,
    surface.partition.faces.map((face) => face.tag),
  );
  return new CohesiveCracks(solid, surface);
}
