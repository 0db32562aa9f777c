import { Basis, type Equilibrium, overSimplexSide, simplexRule } from "@fissura/fe-core";
import { leastSquares } from "@fissura/linalg";
import { centroid, type Point } from "@fissura/mesh";
import type { CutSolid } from "./cut-solid";
import type { FrontIntensity } from "./front-integrals";
import { windowWeight } from "./front-window";

interface JumpSample {
  readonly front: number;
  readonly arc: number;
  readonly distance: number;
  readonly area: number;
  /** The jump along B, N and T, over √r. */
  readonly scaled: Point;
}

/** Samples nearer to the front than this share of the reach have too small a jump to be accurate. */
const NEAREST = 0.15;

function sampleJumps({ space, displacement }: Equilibrium, cut: CutSolid, tag: number, reach: number): JumpSample[] {
  const { subdivision, faces } = cut.partition;
  const { project } = cut.cracks[tag];
  const basis = new Basis(space);
  const moved = new Float64Array(3);
  return faces.flatMap(({ vertices, sides, tag: own }) => {
    const projection =
      own === tag ? project?.(centroid(vertices.map((vertex) => subdivision.position(vertex)))) : undefined;
    if (!projection || projection.distance > reach || projection.distance < NEAREST * reach) return [];
    const { front, arc, distance, normal, ahead, along } = projection;
    const scaled = [0, 0, 0];
    let area = 0;
    const visit = (weight: number, outward: Float64Array): void => {
      area = weight;
      basis.displacement(displacement, moved);
      const part = (axis: Point, vector: Float64Array): number =>
        axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2];
      [normal, ahead, along].forEach((axis, mode) => {
        scaled[mode] -= (Math.sign(part(normal, outward)) * part(axis, moved)) / Math.sqrt(distance);
      });
    };
    for (const side of sides) overSimplexSide(basis, side, vertices, visit, simplexRule(2, 1));
    return { front, arc, distance, area, scaled };
  });
}

/**
 * K from the jump across the faces within `reach` of the front, extrapolated linearly to r = 0 (Chan, Tuba and Wilson 1970),
 * and G from Irwin's formula.
 */
export function jumpExtrapolation(
  state: Equilibrium,
  cut: CutSolid,
  tag: number,
  reach: number,
  width: number,
): FrontIntensity[][] {
  const { model } = cut;
  const samples = sampleJumps(state, cut, tag, reach);
  return cut.cracks[tag].fronts.map((front, index) =>
    front.points.map(({ arc, cell }) => {
      // A fit takes no negative weights, so its window is narrower instead.
      const near = samples.flatMap((sample) => {
        const weight =
          sample.front === index ? Math.sqrt(sample.area * windowWeight(front, arc, sample.arc, width / 2)) : 0;
        return weight > 0 ? { ...sample, weight } : [];
      });
      const matrix = Float64Array.from(near.flatMap(({ weight, distance }) => [weight, (weight * distance) / reach]));
      const [opening, sliding, tearing] = [0, 1, 2].map((mode) =>
        near.length < 2
          ? 0
          : leastSquares(
              matrix,
              near.length,
              2,
              Float64Array.from(near, ({ weight, scaled }) => weight * scaled[mode]),
            ).solution[0],
      );
      const { young, poisson } = model.materials[model.cellMaterial[cell]];
      const modulus = young / (1 - poisson ** 2);
      const scale = (modulus * Math.sqrt(2 * Math.PI)) / 8;
      const [KI, KII, KIII] = [scale * opening, scale * sliding, scale * (1 - poisson) * tearing];
      return { KI, KII, KIII, G: (KI * KI + KII * KII + (KIII * KIII) / (1 - poisson)) / modulus };
    }),
  );
}
