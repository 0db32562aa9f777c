import { distance, interpolate, type Mesh, type Point, segmentCrossing } from "@fissura/mesh";
import { simplexMesh } from "../results/build-frame";
import type { CohesiveSolid } from "./cohesive-solid";
import { nearestOf, type Segment, segmentsOf } from "./crack";
import { initialState, type PlaneCrack } from "./initial-state";
import { headingOf, type PlaneTracking, type Proposal, reversed, SegmentFinder } from "./next-segment";
import { type Nucleation, weakestSite } from "./nucleation";
import { Outline } from "./outline";
import { type CohesiveTip, type CrackSegment, type PlaneCrackState, polylinesOf } from "./plane-state";
import type { StressField } from "./stress-field";

/** A crack's trend forgets a heading over this many cell sizes. */
const TREND = 6;

/** Cohesive cracks in a plane body: polylines that advance by one whole cell at a time. */
export class PlaneTracker {
  readonly lines: readonly Segment[];

  constructor(
    readonly finder: SegmentFinder,
    private readonly nucleation: Nucleation | undefined,
    readonly state: PlaneCrackState,
  ) {
    this.lines = state.segments.map(({ from, to }) => [from, to]);
  }

  restore(state: PlaneCrackState): PlaneTracker {
    return new PlaneTracker(this.finder, this.nucleation, state);
  }

  meshes(): Mesh[] {
    return polylinesOf(this.state).map((polyline) => simplexMesh(2, segmentsOf(polyline), 2));
  }

  onset(field: StressField): number {
    return Math.max(0, this.weakestSite(field)?.ratio ?? 0, ...this.proposals(field).map(({ ratio }) => ratio));
  }

  /** Existing tips go first, since their growth unloads the places where a new crack might begin. */
  grow(field: StressField): PlaneTracker | undefined {
    const due = this.proposals(field).filter(({ ratio }) => ratio > 1);
    // A tip that another has just run into is gone.
    const advance = (state: PlaneCrackState, proposal: Proposal): PlaneCrackState =>
      state.tips.includes(proposal.tip) ? this.extend(state, this.joining(state, proposal)) : state;
    if (due.length > 0) return this.restore(due.reduce(advance, this.state));
    const site = this.weakestSite(field);
    if (!site || site.ratio <= 1) return undefined;
    const { crackCount } = this.state;
    const direction = this.finder.crackDirection(field, site.at);
    const halves = [direction, reversed(direction)].flatMap(
      (heading, k) =>
        this.finder.across(field, { crack: crackCount, end: k ? "start" : "end", at: site.at, heading }, heading) ?? [],
    );
    return this.restore(
      halves.reduce((state, half) => this.extend(state, half), { ...this.state, crackCount: crackCount + 1 }),
    );
  }

  private proposals(field: StressField): Proposal[] {
    return this.state.tips.flatMap((tip) => this.finder.propose(field, tip) ?? []);
  }

  private weakestSite(field: StressField): ReturnType<typeof weakestSite> {
    const taken = [...this.lines, ...this.state.tips.map(({ at }): Segment => [at, at])];
    return (
      this.nucleation &&
      weakestSite(this.finder.solid, field, this.nucleation, (point) =>
        taken.map((line) => nearestOf([line], point).point),
      )
    );
  }

  /** Tips that would pass each other within half a cell join, since no cell could break the strip between them. */
  private joining({ tips }: PlaneCrackState, proposal: Proposal): Proposal {
    const { tip, heading, to } = proposal;
    const reach = this.finder.sizeNear(tip.at) / 2;
    const along = (vector: Point): number => vector[0] * heading[0] + vector[1] * heading[1];
    const facing = tips.find(
      (other) =>
        other !== tip &&
        other.heading !== undefined &&
        along(other.heading) < 0 &&
        along(other.at) > along(tip.at) &&
        nearestOf([[tip.at, to]], other.at).distance < reach,
    );
    return facing && !tip.path ? { ...proposal, to: facing.at, leaves: false } : proposal;
  }

  /** Adds a segment, as far as the first crack in its way, and moves or ends the tip. */
  private extend(state: PlaneCrackState, { tip, heading, to: exit, leaves }: Proposal): PlaneCrackState {
    const size = this.finder.sizeNear(tip.at);
    const meetings = state.segments
      .map(({ from, to }) => segmentCrossing(tip.at, exit, from, to) ?? 0)
      .filter((along) => along * distance(tip.at, exit) > 1e-7 * size);
    const to = meetings.length > 0 ? interpolate(tip.at, exit, Math.min(...meetings)) : exit;
    const segment: CrackSegment = { crack: tip.crack, end: tip.end, from: tip.at, to, grown: true };
    const path = tip.path?.slice(distance(to, tip.path[0]) <= 1e-5 * size ? 1 : 0);
    // A tip that this segment reaches has met a crack too.
    const tips = state.tips.filter(
      (other) => other !== tip && (other.crack === tip.crack || distance(other.at, to) > 1e-5 * size),
    );
    const met = meetings.length > 0 || tips.length < state.tips.length - Number(state.tips.includes(tip));
    const trend = headingOf(
      [0, 0],
      interpolate(heading, tip.trend ?? heading, Math.exp(-distance(tip.at, to) / (TREND * size))),
    );
    const next: CohesiveTip[] =
      leaves || met || path?.length === 0
        ? []
        : [{ crack: tip.crack, end: tip.end, at: to, heading, trend, ...(path && { path }) }];
    if (!tip.heading && !tip.path && !this.finder.outline.contact(tip.at)) {
      next.push({ ...tip, end: "start", heading: reversed(heading), trend: reversed(heading) });
    }
    return { ...state, segments: [...state.segments, segment], tips: [...tips, ...next] };
  }
}

export interface PlaneCohesiveOptions extends PlaneTracking {
  /** Lets cracks begin wherever the strength is reached. It is the default when no crack is given. */
  readonly nucleation?: Nucleation;
}

/**
 * The cracks of a plane model before any loading.
 * @throws InputError if a crack misses the body
 */
export function planeTracker(
  solid: CohesiveSolid,
  cracks: readonly PlaneCrack[],
  options: PlaneCohesiveOptions,
): PlaneTracker {
  const outline = new Outline(solid.model.body);
  const state = initialState(outline, cracks);
  const nucleation = options.nucleation ?? (cracks.length === 0 ? {} : undefined);
  return new PlaneTracker(new SegmentFinder(solid, outline, options), nucleation, state);
}
