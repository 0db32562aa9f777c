import { InputError } from "@fissura/errors";
import {
  type CellStresses,
  type CohesiveSolid,
  type CohesiveTip,
  headingOf,
  PlaneTracker,
  type Proposal,
  planeTracker,
  SegmentFinder,
  type Space,
  StressField,
  turned,
} from "@fissura/fe-core";
import { cellCenter, distance, interpolate, type Point } from "@fissura/mesh";
import { dot, scaled } from "../kinematics/voigt";
import { vonMisesBifurcation } from "./bifurcation";

export type Band =
  /** It begins here once the cell there bifurcates, along the slip line that is nearer to `direction`, if given. */
  | { readonly start: Point; readonly direction?: Point }
  /** It follows this line from the first point, as the cells on it bifurcate. */
  | { readonly path: readonly Point[] };

/** The stress of every cell, with its `readiness`. */
export class BandField extends StressField {
  constructor(
    space: Space,
    solution: Float64Array,
    stresses: CellStresses,
    readonly ratios: Float64Array,
  ) {
    super(space, solution, stresses);
  }
}

/** The two directions that a band may take under the stress around a point, and the displacement gradient there. */
function slipLines(finder: SegmentFinder, field: StressField, at: Point): { lines: Point[]; gradient: Float64Array } {
  const size = finder.sizeNear(at);
  const { averagingLength: length = 1.5 * size } = finder.tracking;
  const average = field.gaussianAverage(at, length, 3 * length) ?? field.gaussianAverage(at, size, 1 / 0);
  if (!average) throw new Error("There is no stress to average at a tip.");
  const { materials, cellMaterial } = finder.solid.model;
  const { principal, angle } = vonMisesBifurcation(
    average.stress,
    materials[cellMaterial[finder.outline.cellAt(at) ?? 0]],
  );
  const lines = [principal + angle, principal - angle].map((normal) => turned([Math.cos(normal), Math.sin(normal)]));
  return { lines, gradient: average.gradient };
}

/** Steers the tips of `fe-core`'s tracker along slip lines, and lets them into cells that have bifurcated. */
class SlipLineFinder extends SegmentFinder {
  constructor(
    { solid, outline, tracking }: SegmentFinder,
    private readonly bands: readonly Band[],
  ) {
    super(solid, outline, tracking);
  }

  override propose(field: StressField, tip: CohesiveTip): Proposal | undefined {
    if (!(field instanceof BandField)) throw new Error("Bands need to know which cells have bifurcated.");
    const { at, path } = tip;
    const proposals = (path ? [headingOf(at, path[0])] : this.headings(field, tip)).flatMap((heading) => {
      const proposal = this.across(field, tip, heading, path && distance(at, path[0]));
      return proposal ? { ...proposal, ratio: field.ratios[proposal.cell] } : [];
    });
    return proposals[0];
  }

  /** The ways on from a tip, the best first. */
  private headings(field: StressField, { at, heading, trend, crack }: CohesiveTip): Point[] {
    const { lines, gradient: g } = slipLines(this, field, at);
    const band = this.bands.at(crack);
    const guide = heading ?? trend ?? (band && "start" in band ? band.direction : undefined);
    // With no guide, take the line along which the displacement is sheared more: its spin tells the two apart.
    const shear = ([x, y]: Point): number => Math.abs(x * (g[1] * x - g[0] * y) + y * (g[4] * x - g[3] * y));
    const merit = (way: Point): number => (guide ? dot(way, guide) : shear(way));
    const ways = lines.flatMap((line) => [line, scaled(line, -1)]).sort((a, b) => merit(b) - merit(a));
    return heading ? [ways[0]] : guide ? [ways[0], scaled(ways[0], -1)] : ways;
  }
}

/** @throws InputError if a band starts outside the body */
export function bandTracker(solid: CohesiveSolid, bands: readonly Band[], averagingLength?: number): PlaneTracker {
  try {
    const { finder, state } = planeTracker(solid, bands, { averagingLength });
    return new PlaneTracker(new SlipLineFinder(finder, bands), undefined, state);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const path = error.location.path?.with(0, "bands");
    throw new InputError(error.message.replace("crack", "band"), error.fix, { path });
  }
}

function runOn(tracker: PlaneTracker, field: BandField): PlaneTracker {
  let grown = tracker;
  for (let next = grown.grow(field); next; next = grown.grow(field)) grown = next;
  return grown;
}

const TRIAL_ROOTS = 24;

/** Of the slip lines through the cells that flow fastest, the one with the most flow along it. */
function busiestLine(tracker: PlaneTracker, field: BandField): PlaneTracker {
  const { body } = field.space;
  const flowIn = (cell?: number): number => (cell === undefined ? 0 : Math.max(0, field.ratios[cell] - 1));
  const roots = Array.from({ length: body.cellCount }, (_, cell) => ({ cell, flow: flowIn(cell) }))
    .filter(({ flow }) => flow > 0)
    .sort((a, b) => b.flow - a.flow)
    .slice(0, TRIAL_ROOTS);
  let [best, most] = [tracker, 0];
  for (const { cell } of roots) {
    const at = cellCenter(body, cell);
    for (const trend of slipLines(tracker.finder, field, at).lines) {
      const line = runOn(
        tracker.restore({ crackCount: 1, segments: [], tips: [{ crack: 0, end: "end", at, trend }] }),
        field,
      );
      const flow = line.lines.reduce(
        (sum, [from, to]) =>
          sum + distance(from, to) * flowIn(tracker.finder.outline.cellAt(interpolate(from, to, 0.5))),
        0,
      );
      if (flow > most) [best, most] = [line, flow];
    }
  }
  return best;
}

/** Runs each band on through all the cells that are ready for it, or starts one if there is none. */
export function growBands(tracker: PlaneTracker, field: BandField): PlaneTracker | undefined {
  const grown = tracker.state.crackCount === 0 ? busiestLine(tracker, field) : runOn(tracker, field);
  return grown === tracker ? undefined : grown;
}
