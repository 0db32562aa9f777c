import { buildFrame, type Equilibrium, type Frame, type SolidModel, Space } from "@fissura/fe-core";
import { type CrackFront, type CrackFrontPoint, crackSurface } from "@fissura/levelset";
import { cellShape, simplexGradient } from "@fissura/mesh";
import { type ActiveFace, type Contact, contactNear, solveWithFaces } from "../cracks/face-forces";
import { type CutSolid, cutSolid, type LevelSetCrack } from "./cut-solid";
import { excessStiffness } from "./excess-stiffness";
import { doubtsAbout, intruder, shortReach } from "./front-doubts";
import { frontEnrichment } from "./front-enrichment";
import { type FrontIntensity, frontIntegrals } from "./front-integrals";
import { sideNearFronts } from "./front-quadrature";
import { frontCurvatures } from "./front-window";
import { crackDepths } from "./initial-cracks";
import { jumpExtrapolation } from "./jump-extrapolation";

export interface SolidIntensityOptions {
  /** How K is found: by interaction integrals (the default), or by extrapolating the jump. */
  readonly intensity?: "integral" | "jump";
  /** Nodes this near a front get its branch functions; 4 linear or 2 quadratic cells by default. */
  readonly enrichmentRadius?: number;
  /** The radius of the integrals' torus, or the reach of the extrapolation; 3.5 cells by default. */
  readonly domainRadius?: number;
  /** How far along the front each value is averaged, either way; by default 6 cells, or down to 2.5 on a short front. */
  readonly smoothing?: number;
}

export interface SolvedFront extends CrackFront {
  readonly crack: number;
  readonly points: readonly (CrackFrontPoint & FrontIntensity)[];
  /** Why the values may be wrong, by kind; empty if nothing speaks against them. */
  readonly doubts: Readonly<
    Partial<Record<"curvature" | "depth" | "stiffness" | "reach" | "clearance" | "overlap", string>>
  >;
}

export interface SolidSolution {
  readonly cracks: readonly LevelSetCrack[];
  readonly fronts: readonly SolvedFront[];
  readonly equilibrium: Equilibrium;
  /** What friction between the faces dissipates while the load is applied. */
  readonly frictionWork?: number;
  frame(): Frame;
}

function activeFaces({ cracks, partition: { faces, subdivision } }: CutSolid): ActiveFace[] {
  return faces.flatMap((face) => {
    const { pressure, friction, normal } = cracks[face.tag];
    if (pressure === undefined && friction === undefined) return [];
    const [side] = face.sides;
    const { vertices, rule } = sideNearFronts(subdivision, side.cell, face.vertices, cracks);
    const orientation = simplexGradient(
      subdivision.corners(side),
      side.vertices.map((vertex) => subdivision.valueAt(normal, vertex)),
    );
    return { face: { ...face, vertices }, rule, pressure, friction, orientation };
  });
}

/** Faces that touch overlap, and faces that stick slide, only by the give of the contact law. */
function withoutGive(
  values: FrontIntensity,
  { at, size }: CrackFrontPoint,
  contact: Contact,
  friction?: number,
): FrontIntensity {
  if (friction === undefined) return values;
  const KI = Math.max(0, values.KI);
  return contactNear(contact, at, 2 * size, friction).sticks ? { KI, KII: 0, KIII: 0, G: 0 } : { ...values, KI };
}

/** K and G along the fronts of cracks in a linear elastic solid, on the mesh as it is. */
export function solveSolid(
  model: SolidModel,
  cracks: readonly LevelSetCrack[],
  options: SolidIntensityOptions,
): SolidSolution {
  const cut = cutSolid(model, cracks);
  const radii = cut.cracks.map(
    ({ size }) => options.enrichmentRadius ?? (cellShape(model.body, 0).type === "tet10" ? 2 : 4) * size,
  );
  const space = new Space(model, cut.partition, frontEnrichment(cut, radii));
  const loaded = solveWithFaces(space, activeFaces(cut));
  const { equilibrium, contact, frictionWork } = loaded;
  const excess = excessStiffness(equilibrium);
  const fronts = cut.cracks.flatMap((crack, tag) => {
    if (crack.fronts.length === 0) return [];
    // Past the centre of curvature a point has no one nearest place on the front.
    const tightest = Math.min(
      ...crack.fronts.map((front) => 1 / Math.max(...frontCurvatures(front, 6 * crack.size).map(Math.abs))),
    );
    const radius = options.domainRadius ?? Math.max(2 * crack.size, Math.min(3.5 * crack.size, 0.7 * tightest));
    const longest = Math.max(...crack.fronts.map((front) => front.length));
    const width = options.smoothing ?? Math.max(2.5 * crack.size, Math.min(6 * crack.size, longest / 4));
    const values =
      options.intensity === "jump"
        ? jumpExtrapolation(equilibrium, cut, tag, radius, width)
        : frontIntegrals(loaded, cut, tag, radius, width);
    const near = intruder(cut, tag, radius);
    const depths = crackDepths(model.body, crack, crack.fronts);
    return crack.fronts.map((front, index): SolvedFront => {
      const solved = {
        ...front,
        crack: tag,
        points: front.points.map((point, k) => ({
          ...point,
          ...withoutGive(values[index][k], point, contact, crack.friction),
        })),
      };
      return {
        ...solved,
        doubts: { ...doubtsAbout(solved, near, depths[index], excess), ...shortReach(options, crack.size) },
      };
    });
  });
  const frame = (): Frame => ({
    ...buildFrame(
      space,
      equilibrium.displacement,
      cracks.map((crack) => crackSurface(model.body, crack)),
    ),
    body: model.body,
  });
  return { cracks, fronts, equilibrium, frictionWork, frame };
}
