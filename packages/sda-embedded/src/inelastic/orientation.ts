import { createResponse, type ElasticModuli, lameConstants, linearElastic } from "@fissura/materials";
import { dot, plus, scaled, unit, type Vector } from "../kinematics/voigt";
import { principalAxes } from "../point/principal";
import { weakestNormal } from "../shear/bifurcation";
import type { Orientation } from "./options";
import { type Survey, voigtOf } from "./survey";

/** The two lesser principal stresses count as equal within this share of the whole range. */
const EQUAL = 0.1;

/**
 * The normal at which the acoustic tensor of perfect von Mises flow under this 3 × 3 stress has its least determinant,
 * and that as a share of the elastic one (Mosler 2007, (3.146) to (3.149)). A band can form at a share of 0.
 */
export function perfectlyPlasticNormal(
  stress: ArrayLike<number>,
  moduli: ElasticModuli,
  kind: "solid" | "plane-strain" | "axisymmetric" | "plane-stress",
): { normal: Vector; share: number } {
  const elastic = linearElastic(moduli);
  const response = createResponse(elastic);
  elastic.update(new Float64Array(9), elastic.initialState, response);
  const mean = (stress[0] + stress[4] + stress[8]) / 3;
  const deviator = Array.from(stress, (value, k) => value - (k % 4 === 0 ? mean : 0));
  const scale = (2 * lameConstants(moduli).mu) / (dot(deviator, deviator) || 1);
  const flowing = response.tangent.map((value, k) => value - scale * deviator[Math.floor(k / 9)] * deviator[k % 9]);
  const [plastic, whole] = [flowing, response.tangent].map((tangent) =>
    kind === "plane-stress"
      ? tangent.map((value, k) => value - (tangent[k - (k % 9) + 8] * tangent[72 + (k % 9)]) / tangent[80])
      : tangent,
  );
  const { normal, determinant } = weakestNormal(plastic, kind === "solid" ? 3 : 2);
  return { normal, share: determinant / (whole[0] * whole[10] * whole[20]) };
}

/**
 * The normal of a new crack in the undeformed body. Shear has two, which carry the same traction. First comes the one
 * nearer a `neighbour`, or else the one that the deformation favours (Mosler 2007, (3.151)).
 */
export function normalsOf(
  orientation: Orientation,
  { kirchhoff, deformation, gradient }: Survey,
  moduli: ElasticModuli,
  kind: Parameters<typeof perfectlyPlasticNormal>[2],
  neighbour?: Vector,
): Vector[] {
  const aligned = (normal: Vector): Vector => scaled(normal, neighbour && dot(normal, neighbour) < 0 ? -1 : 1);
  if (typeof orientation !== "string") return [aligned(unit(orientation))];
  const dimension = kind === "solid" ? 3 : 2;
  const { values, axes } = principalAxes(voigtOf(kirchhoff, dimension));
  const pulledBack = (axis: Vector): Vector =>
    axis.map((_, j) => axis.reduce((sum, value, i) => sum + deformation[3 * i + j] * value, 0));
  const [longest, shortest] = [axes[0], axes[dimension - 1]].map(pulledBack);
  const major = unit(longest);
  if (orientation === "principal") return [aligned(major)];
  let minor = unit(shortest);
  // In uniaxial stress the normals form a cone, of which a band keeps to the line that it has.
  const sideways = neighbour && plus(neighbour, major, -dot(neighbour, major));
  if (
    sideways &&
    dimension === 3 &&
    values[1] - values[2] < EQUAL * (values[0] - values[2]) &&
    Math.hypot(...sideways) > 0.1
  )
    minor = unit(sideways);
  const cosine =
    orientation === "shear"
      ? Math.SQRT1_2
      : Math.min(1, Math.abs(dot(perfectlyPlasticNormal(kirchhoff, moduli, kind).normal, axes[0])));
  // The acoustic angle is one of the deformed body. Mandel's shear traction is largest at 45° in the undeformed.
  const stretch = orientation === "acoustic" ? Math.hypot(...longest) / Math.hypot(...shortest) : 1;
  const [first, second] = [1, -1].map((sign) =>
    unit(plus(scaled(major, stretch * cosine), minor, sign * Math.sqrt(1 - cosine ** 2))),
  );
  const merit = (normal: Vector, slip: Vector): number =>
    neighbour
      ? Math.abs(dot(normal, neighbour))
      : slip.reduce((sum, value, i) => sum + value * dot(normal, gradient.subarray(3 * i)), 0);
  return (merit(first, second) >= merit(second, first) - 1e-12 ? [first, second] : [second, first]).map(aligned);
}
