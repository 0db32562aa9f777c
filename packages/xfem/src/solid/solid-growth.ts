import { InputError } from "@fissura/errors";
import {
  checkSupports,
  connectedParts,
  constraintsOf,
  findLoosePart,
  type Monitor,
  type SolidModel,
  Space,
} from "@fissura/fe-core";
import {
  type Advance,
  type AdvanceOptions,
  advanceCrack,
  type CrackFrontPoint,
  type CrackLevelSets,
  crackFronts,
  frontProjector,
} from "@fissura/levelset";
import { type Body, distance, type Point } from "@fissura/mesh";
import type { Driver, GrowthMethod, Solved } from "../growth/growth-method";
import { maximumHoopStress } from "../growth/hoop-stress";
import { cutSolid, type LevelSetCrack } from "./cut-solid";
import { FrontMesh } from "./front-mesh";
import { pointWidths } from "./front-window";
import { joinCoplanar, levelSetsOf, resolvingSize, type SolidCrackShape, sizeWithin } from "./initial-cracks";
import { type SolidIntensityOptions, type SolidSolution, type SolvedFront, solveSolid } from "./solve-solid";

export interface SolidGrowthOptions extends SolidIntensityOptions {
  /** The cell size along the fronts. By default it resolves each initial crack. */
  readonly frontSize?: number;
  /** Whether to solve on tet10 cells even if the mesh's are linear. */
  readonly quadratic?: boolean;
  readonly update?: AdvanceOptions["update"];
  readonly updateRadius?: number;
}

export type SolidGeometry = {
  /** The refinement; see `Bisection.splits`. */
  readonly splits: Int32Array;
  readonly cracks: readonly CrackLevelSets[];
  /** For each crack, the sum of its longest advance in every step. */
  readonly extensions: readonly number[];
};

export interface GrownSolid extends SolidSolution, Solved {
  /** For each crack, the first of the given shapes that is part of it. */
  readonly shapes: readonly number[];
  /** The same monitor on the refined mesh. */
  monitor(monitor: Monitor): Monitor;
}

type SolvedPoint = SolvedFront["points"][number];

function moved({ at, ahead, normal }: CrackFrontPoint, { length, angle }: Advance): Point {
  return at.map((value, i) => value + length * (Math.cos(angle) * ahead[i] + Math.sin(angle) * normal[i]));
}

function driversOf({ materials, cellMaterial }: SolidModel, front: SolvedFront): Driver[] {
  const widths = pointWidths(front);
  return front.points.map((point, index) => {
    const { young, poisson } = materials[cellMaterial[point.cell]];
    // Tearing adds to the rate by the energy that it releases, but does not turn the front.
    const K = Math.hypot(maximumHoopStress(point).equivalentK, point.KIII / Math.sqrt(1 - poisson));
    return { K, KI: point.KI, G: point.G, kinkedG: (K * K * (1 - poisson ** 2)) / young, width: widths[index] };
  });
}

/**
 * Cracks in a linear elastic solid, ready for `growCracks` (Le Cren, Martin, Massin and Moës 2022).
 * @throws InputError if a crack misses the body or the supports leave it free to move
 */
export function solidGrowth(
  base: SolidModel,
  shapes: readonly SolidCrackShape[],
  options: SolidGrowthOptions = {},
): GrowthMethod<SolidGeometry, GrownSolid> {
  if (base.kind !== "solid" || !base.materials.every((material) => material.linear)) {
    throw new InputError(
      "A crack front needs a linear elastic solid.",
      'Use "model: solid", and give only the moduli.',
      { path: ["model"] },
    );
  }
  const { quadratic = false, update, updateRadius } = options;
  const levelsOn = (body: Body): CrackLevelSets[] => levelSetsOf(body, shapes, true);
  const drawn = shapes.map((shape) => options.frontSize ?? resolvingSize(shape));
  let mesh = new FrontMesh(base, quadratic).resolving(levelsOn, drawn);
  const sizes = levelsOn(mesh.model.body).map(
    (crack, index) => options.frontSize ?? sizeWithin(mesh.model.body, crack, drawn[index]),
  );
  if (sizes.some((size, index) => size < drawn[index])) mesh = mesh.resolving(levelsOn, sizes);
  const joined = joinCoplanar(mesh.model.body, shapes, levelSetsOf(mesh.model.body, shapes, false));
  const frontSizes = joined.map(({ members }) => Math.min(...members.map((member) => sizes[member])));
  const loaded = (cracks: readonly CrackLevelSets[]): LevelSetCrack[] =>
    cracks.map((crack, index) => {
      const { pressure, friction } = shapes[joined[index].members[0]];
      return { ...crack, pressure, friction };
    });
  const meshOf = ({ splits }: SolidGeometry): FrontMesh => {
    if (splits !== mesh.splits) mesh = new FrontMesh(base, quadratic, splits);
    return mesh;
  };
  const initial = { splits: mesh.splits, cracks: joined.map(({ crack }) => crack), extensions: joined.map(() => 0) };
  const cutThrough = initial.cracks.some((crack) => crackFronts(mesh.model.body, crack).length === 0);
  const space = cutThrough ? new Space(mesh.model, cutSolid(mesh.model, initial.cracks).partition) : new Space(base);
  const pointsOf = ({ fronts }: SolidSolution): { point: SolvedPoint; crack: number }[] =>
    fronts.flatMap(({ points, crack }) => points.map((point) => ({ point, crack })));

  return {
    initial,
    warnings: checkSupports(space, constraintsOf(space)),
    solve(geometry) {
      const { model, monitor } = meshOf(geometry);
      const solution = solveSolid(model, loaded(geometry.cracks), options);
      return {
        ...solution,
        monitor,
        shapes: joined.map(({ members }) => members[0]),
        drivers: solution.fronts.flatMap((front) => driversOf(model, front)),
      };
    },
    advance(geometry, solution, lengths) {
      let next = 0;
      const plans = solution.fronts.map((front) => ({
        front,
        advances: front.points.map(
          (point): Advance => ({ length: lengths[next++], angle: maximumHoopStress(point).angle }),
        ),
      }));
      const byCrack = geometry.cracks.map((_, crack) => plans.filter(({ front }) => front.crack === crack));
      const ahead = byCrack.map((own) =>
        own.map(({ front, advances }) => ({
          ...front,
          points: front.points.map((point, k) => ({ ...point, at: moved(point, advances[k]) })),
        })),
      );
      const refined = meshOf(geometry).following(ahead, frontSizes, geometry.cracks);
      mesh = refined.mesh;
      const { body } = mesh.model;
      const cracks = refined.cracks.map((crack, index) => {
        const own = byCrack[index];
        if (own.length === 0) return crack;
        // Refinement may have moved the points along the front, so each takes the advance of where it lies.
        const project = frontProjector(own.map(({ front }) => front));
        const advanceAt = ({ at }: CrackFrontPoint): Advance => {
          const { front, from, to, share } = project(at);
          const [first, second] = [from, to].map((k) => own[front].advances[k]);
          return {
            length: first.length + share * (second.length - first.length),
            angle: first.angle + share * (second.angle - first.angle),
          };
        };
        const fronts = crackFronts(body, crack);
        return advanceCrack(
          body,
          crack,
          fronts,
          fronts.map((front) => front.points.map(advanceAt)),
          { update, radius: updateRadius },
        );
      });
      const extensions = geometry.extensions.map(
        (sum, crack) =>
          sum + Math.max(0, ...byCrack[crack].flatMap(({ advances }) => advances.map(({ length }) => length))),
      );
      const advanced = { geometry: { splits: mesh.splits, cracks, extensions }, lengths };
      const counts = cracks.map((crack) => crackFronts(body, crack).length);
      if (counts.every((count, crack) => count >= byCrack[crack].length)) return advanced;
      const cut = new Space(mesh.model, cutSolid(mesh.model, cracks).partition);
      if (counts.some((count) => count > 0) && !findLoosePart(cut, constraintsOf(cut))) return advanced;
      const failed = connectedParts(cut).parts.size > connectedParts(new Space(base)).parts.size;
      return {
        ...advanced,
        end: { reason: failed ? "The crack has cut the part in two." : "No crack front is left.", failed },
      };
    },
    successor(from, index, length, to) {
      const { point, crack } = pointsOf(from)[index];
      const target = moved(point, { length, angle: maximumHoopStress(point).angle });
      const gaps = pointsOf(to).map((other) =>
        other.crack === crack ? distance(other.point.at, target) : Number.POSITIVE_INFINITY,
      );
      const least = Math.min(...gaps);
      return least < length + 2 * point.size ? to.drivers[gaps.indexOf(least)] : undefined;
    },
  };
}
