import { gaussRule, InterfaceTerm, type Space } from "@fissura/fe-core";
import { type Skeleton, skeletonOf } from "@fissura/levelset";
import type { InterfaceLaw } from "@fissura/materials";
import { type CutFace, cellSize, centroid, distance, type Point } from "@fissura/mesh";
import { type CohesiveSkeleton, type DamageModel, DEFAULT_ADVANCE } from "../model";
import type { Subdomain } from "../parallel/subdomain";
import type { Band } from "./band";

/** The share of its stiffness that the tangent of an open crack keeps. */
const RESIDUAL = 1e-11;

/** d′ is bounded as if the spring took this share of a step to break. It keeps work and dissipation in balance. */
const SHORTEST = 0.25;

/** A spring that damage weakens, except against closing (Mororó 2023, equations 4.12 to 4.14). */
function damagedSpring(stiffness: number, damage: number): InterfaceLaw {
  const weak = stiffness * (1 - damage);
  return {
    stateLength: 0,
    symmetric: true,
    update(jump, normal, _, response): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1];
      const contact = opening < 0 ? stiffness * damage : 0;
      response.storedEnergy = (weak * (jump[0] ** 2 + jump[1] ** 2) + contact * opening ** 2) / 2;
      for (let i = 0; i < 2; i++) {
        response.traction[i] = weak * jump[i] + contact * opening * normal[i];
        for (let j = 0; j < 2; j++) {
          response.tangent[3 * i + j] = (i === j ? weak + RESIDUAL * stiffness : 0) + contact * normal[i] * normal[j];
        }
      }
    },
  };
}

/** The skeleton of the zones that are deep enough to crack; none while no zone is. */
function findSkeleton(
  model: DamageModel,
  levels: Float64Array,
  depth: number | undefined = model.skeleton?.start,
): Skeleton | undefined {
  const { body } = model.solid;
  if (depth === undefined) return undefined;
  let [total, count] = [0, 0];
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (levels[body.cellNodes[body.cellStart[cell]]] <= depth) continue;
    total += cellSize(body, cell);
    count++;
  }
  return count > 0 ? skeletonOf(body, levels, { depth, size: total / count }) : undefined;
}

/** A skeleton as every rank has it. Only the root has it `whole`. */
export interface SharedSkeleton {
  readonly segments: readonly (readonly [Point, Point])[];
  readonly junctions: number;
  readonly whole?: Skeleton;
}

/** The root builds the skeleton, and sends its segments (Mororó 2023, section 5.1). */
export function shareSkeleton(
  model: DamageModel,
  levels: Float64Array,
  subdomain: Subdomain,
): SharedSkeleton | undefined {
  const whole = model.skeleton && subdomain.onRoot(() => findSkeleton(model, levels));
  const message =
    model.skeleton &&
    subdomain.fromRoot(() => {
      if (!whole) return [];
      const ends = whole.segments.flat();
      const forks = whole.atoms.filter((atom) => ends.filter((end) => end === atom).length > 2);
      return [forks.length, ...ends.flat()];
    });
  if (!message?.length) return undefined;
  const pointAt = (at: number): Point => [message[at], message[at + 1]];
  const segments = Array.from(
    { length: (message.length - 1) / 4 },
    (_, k) => [pointAt(4 * k + 1), pointAt(4 * k + 3)] as const,
  );
  return { segments, junctions: message[0], whole };
}

/** The middle lines of the zones, where they are at least half as deep as the length. */
export function crackPaths(model: DamageModel, levels: Float64Array): readonly (readonly Point[])[] {
  return findSkeleton(model, levels, model.skeleton?.start ?? model.length / 2)?.segments ?? [];
}

/**
 * The greatest distance from the front within `reach` to either side of the middle of a face. A level set that is linear
 * in each cell cuts off its own ridge, and a skeleton strays from it anew at each step, which would heal open cracks.
 */
function ridgeDepth({ depthAt }: Skeleton, a: Point, b: Point, reach: number): number {
  const [x, y] = centroid([a, b]);
  const span = distance(a, b);
  const depthBeside = (offset: number): number =>
    depthAt([x + (offset * (b[1] - a[1])) / span, y + (offset * (a[0] - b[0])) / span]);
  let [best, deepest] = [0, depthBeside(0)];
  for (let stride = reach / 2; stride > reach / 200; stride /= 2) {
    for (const offset of [best - stride, best + stride]) {
      const depth = depthBeside(offset);
      if (depth > deepest) [best, deepest] = [offset, depth];
    }
  }
  return deepest;
}

/** A force on the front that acts at one point of a cell. */
export interface PointRelease {
  readonly cell: number;
  readonly position: Point;
  readonly value: number;
}

/** The cohesive crack on the skeleton, whose damage goes from 0 to 1 as the zone deepens from `start` to lc. */
export class CohesiveCrack {
  /** On this rank's own faces, and on the others that it holds. */
  readonly term: InterfaceTerm;
  readonly overlap: readonly InterfaceTerm[];
  /** Whether some of it is free of traction. */
  readonly open: boolean;
  /** The area of the skeleton's faces, and the number of places where it forks. */
  readonly area: number;
  readonly junctions: number;
  private readonly depths = new Map<CutFace, number>();

  constructor(
    private readonly model: DamageModel,
    private readonly options: CohesiveSkeleton,
    space: Space,
    { subdivision }: Band,
    { whole, junctions }: SharedSkeleton,
    subdomain: Subdomain,
  ) {
    const faces = space.partition?.faces ?? [];
    const endsOf = ({ vertices }: CutFace): Point[] => vertices.map((vertex) => subdivision.position(vertex));
    const depths = subdomain.fromRoot(() =>
      faces.map((face) => {
        const [a, b] = endsOf(face);
        const ridge = whole ? ridgeDepth(whole, a, b, cellSize(space.body, face.sides[0].cell)) : 0;
        return Math.min(1, Math.max(0, (ridge - options.start) / (model.length - options.start)));
      }),
    );
    const held = faces.flatMap((face, index) => {
      if (!face.sides.some(({ cell }) => subdomain.heldCells[cell])) return [];
      const [[a, b], depth] = [endsOf(face), depths[index]];
      this.depths.set(face, depth);
      const law = damagedSpring(options.stiffness, depth === 1 ? 1 : model.profile.damage(depth));
      const rule = gaussRule(space.body.cellStart[1] / 3 + 1);
      return { face, law, rule, orientation: [b[1] - a[1], a[0] - b[0]] };
    });
    const [others, own] = [0, 1].map((flag) =>
      held.filter(({ face }) => subdomain.ownCells[face.sides[0].cell] === flag),
    );
    this.term = new InterfaceTerm(space, own);
    this.overlap = others.length > 0 ? [new InterfaceTerm(space, others)] : [];
    this.open = depths.includes(1);
    this.area = subdomain.total(this.term.points.reduce((sum, { area }) => sum + area, 0));
    this.junctions = junctions;
  }

  /** ∫ y d′ dΓ of the last evaluation, point by point (equation 4.21). */
  releases(): PointRelease[] {
    const { model, options, term } = this;
    return term.points.flatMap(({ face, position, normal, area }, index) => {
      const depth = this.depths.get(face) ?? 0;
      if (depth <= 0 || depth >= 1) return [];
      const { jump } = term.stateAt(index);
      const closing = Math.min(0, jump[0] * normal[0] + jump[1] * normal[1]);
      const release = (options.stiffness * (jump[0] ** 2 + jump[1] ** 2 - closing ** 2)) / 2;
      // y d′ has a spike just short of d = 1, far narrower than a step.
      const stride = SHORTEST * (model.advance ?? DEFAULT_ADVANCE) * cellSize(model.solid.body, face.sides[0].cell);
      const slope = Math.min(
        model.profile.slope(depth) / (model.length - options.start),
        (1 - model.profile.damage(depth)) / stride,
      );
      return [{ cell: face.sides[0].cell, position, value: area * slope * release }];
    });
  }
}
