import { formatPoint, InputError } from "@fissura/errors";
import {
  buildFrame,
  type Crack,
  checkSupports,
  constraintsOf,
  type EndName,
  type Equilibrium,
  type Frame,
  fromEnd,
  lengthOf,
  nearestOf,
  Outline,
  type SolidModel,
  Space,
  segmentsOf,
  settleCracks,
  simplexMesh,
  TangentSystem,
} from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import { type CutCracks, cutCracks, type Tip } from "./cracks/cut-cracks";
import { type ActiveFace, solveWithFaces } from "./cracks/face-forces";
import { branchEnrichment } from "./enrichment/branch-enrichment";
import { edgeNearTips } from "./enrichment/tip-quadrature";
import { type TipZone, tipZone } from "./enrichment/tip-zone";
import { concentratedForces, kinkDistance, type Obstacle, obstaclesOf } from "./intensity/clearance";
import { type Doubts, doubtsAbout, overlapsOf, TRUSTED_CLEARANCE } from "./intensity/doubts";
import { type Intensity, intensityOf } from "./intensity/interaction-integral";

export interface CrackOptions {
  /** Nodes this near a tip get its branch functions. By default a tenth of the initial crack's length, or 4 cells if more. */
  readonly enrichmentRadius?: number;
  /** The largest radius of the interaction integral's domain. By default the enrichment radius, or 6 cells if more. */
  readonly domainRadius?: number;
}

export interface TipResult extends EndName, Intensity {
  readonly at: Point;
  /** The unit vector along which the crack would extend straight on. */
  readonly direction: Point;
  readonly doubts: Doubts;
}

export interface CrackedSolution {
  readonly cracks: readonly Crack[];
  readonly tips: readonly TipResult[];
  readonly equilibrium: Equilibrium;
  /** What friction between the faces dissipates while the load is applied. */
  readonly frictionWork: number;
  frame(): Frame;
}

/** A tip's zone with the radius of its domain, and the nearest thing that limits it. */
interface TipPlan {
  readonly zone: TipZone;
  readonly enrichmentRadius: number;
  readonly domainRadius: number;
  readonly nearest: Obstacle;
}

/** In cell sizes: the least domain worth shrinking to. */
const SMALLEST_DOMAIN = 3;

/** A plane, linear elastic model that is solved for one set of cracks after another. */
export class CrackedBody {
  readonly outline: Outline;
  private system?: TangentSystem;
  /** Of the cracks that `check` saw, so that the enrichment radius stays fixed as they grow. */
  private initialLengths: readonly number[] = [];

  constructor(
    readonly model: SolidModel,
    private readonly options: CrackOptions = {},
  ) {
    if (model.kind !== "plane-strain" && model.kind !== "plane-stress") {
      throw new InputError(
        `Cracks with tips need a plane model, not ${model.kind}.`,
        "Use plane-strain or plane-stress.",
        { path: ["model"] },
      );
    }
    if (!model.materials.every((material) => material.linear)) {
      throw new InputError("Stress intensity factors need linear elastic materials.", "Give only their moduli.", {
        path: ["materials"],
      });
    }
    this.outline = new Outline(model.body);
  }

  /**
   * Checks cracks and supports without solving.
   * @returns the cracks with their mouths and junctions closed up, and any warnings
   * @throws InputError
   */
  check(given: readonly Crack[]): { cracks: Crack[]; warnings: string[] } {
    const changes: string[] = [];
    const cracks = settleCracks(this.outline, given, undefined, changes);
    this.initialLengths = cracks.map(({ polyline }) => lengthOf(polyline));
    const cut = cutCracks(this.model, this.outline, cracks);
    for (const tip of cut.tips) tipZone(cut, tip, 0);
    const space = new Space(this.model, cut.partition);
    const segments = cracks.flatMap(({ polyline }) => segmentsOf(polyline));
    const shared = concentratedForces(this.model)
      .filter((point) => nearestOf(segments, point).distance <= 1e-9 * this.model.body.bounds.size)
      .slice(0, 1)
      .map(
        (point) =>
          `The point force or support at ${formatPoint(point)} lies on a crack, so it acts on both faces. Move it to one side if that is not meant.`,
      );
    return { cracks, warnings: [...checkSupports(space, constraintsOf(space)), ...changes, ...shared] };
  }

  /** Solves for cracks that `check` returned, or that grew from those. */
  solve(cracks: readonly Crack[]): CrackedSolution {
    const cut = cutCracks(this.model, this.outline, cracks);
    const plans = cut.tips.map((tip) => this.plan(cut, tip));
    const enrichment = branchEnrichment(
      cut.partition,
      plans.map((plan) => plan.zone),
      plans.map((plan) => plan.enrichmentRadius),
    );
    const space = new Space(this.model, cut.partition, enrichment);
    this.system ??= new TangentSystem(this.model.body);
    const loaded = solveWithFaces(space, activeFaces(cut), this.system);
    const { equilibrium, frictionWork } = loaded;
    const overlaps = overlapsOf(equilibrium, cut);
    const tips = plans.map(({ zone, domainRadius, nearest }): TipResult => {
      const { crack, end, direction } = zone.tip;
      const intensity = intensityOf(loaded, cut, zone, domainRadius);
      const [at] = fromEnd(cracks[crack].polyline, end);
      return {
        crack,
        end,
        at,
        direction,
        ...intensity,
        doubts: doubtsAbout(cut, zone.tip, intensity, nearest, overlaps[crack]),
      };
    });
    const lines = (): Frame["cracks"] => cracks.map(({ polyline }) => simplexMesh(2, segmentsOf(polyline), 2));
    return {
      cracks,
      tips,
      equilibrium,
      frictionWork,
      frame: () => buildFrame(space, equilibrium.displacement, lines()),
    };
  }

  private plan(cut: CutCracks, tip: Tip): TipPlan {
    const { size } = tip;
    const length = this.initialLengths[tip.crack];
    const enrichmentRadius =
      this.options.enrichmentRadius ?? Math.max(0.1 * Math.min(length, this.model.body.bounds.size), 4 * size);
    let domainRadius = this.options.domainRadius ?? Math.max(enrichmentRadius, 6 * size);
    const obstacles = obstaclesOf(this.model, this.outline, cut, tip, domainRadius + TRUSTED_CLEARANCE * size);
    const kink = { distance: kinkDistance(cut, tip), accounted: true };
    for (const { distance, accounted } of [...obstacles, kink]) {
      // The weight q reaches one cell beyond the last node that has some.
      domainRadius = Math.min(domainRadius, Math.max(distance - 1.5 * size, accounted ? SMALLEST_DOMAIN * size : 0));
    }
    const zone = tipZone(cut, tip, Math.max(enrichmentRadius, domainRadius));
    const nearest = obstacles.reduce((best, next) => (next.distance < best.distance ? next : best));
    return { zone, enrichmentRadius, domainRadius: Math.min(domainRadius, zone.radius), nearest };
  }
}

function activeFaces({ cracks, crackOfTag, partition, tips }: CutCracks): ActiveFace[] {
  const position = (vertex: number): Point => partition.subdivision.position(vertex);
  const segments = cracks.flatMap(({ polyline }) => segmentsOf(polyline));
  return partition.faces.flatMap((face) => {
    const { pressure, friction } = cracks[crackOfTag[face.tag]];
    if (pressure === undefined && friction === undefined) return [];
    const { vertices, rule } = edgeNearTips(
      face.vertices,
      position,
      tips.map((tip) => position(tip.vertex)),
    );
    const [from, to] = segments[face.tag];
    return { face: { ...face, vertices }, rule, pressure, friction, orientation: [from[1] - to[1], to[0] - from[0]] };
  });
}

/**
 * The stress intensity factors of cracks in a plane, linear elastic model.
 * @throws InputError if a crack misses the body or the supports leave it free to move
 */
export function solveCracks(model: SolidModel, cracks: readonly Crack[], options?: CrackOptions): CrackedSolution {
  const body = new CrackedBody(model, options);
  return body.solve(body.check(cracks).cracks);
}
