import { dot, solveDense } from "@fissura/linalg";
import type { Observation } from "./observation";
import type { TwoPhaseBody } from "./two-phase-body";

/** The contrast changes slowly, or it would run off to make up for a wrong shape. The matrix may change faster. */
const [MOST_CONTRAST_CHANGE, MOST_CHANGE] = [0.01, 0.2];
/** Levenberg's damping, as a share of the largest curvature. It holds back a coefficient that the data hardly fix. */
const DAMPING = 1e-5;
/** The bounds of λ / μ. They keep Poisson's ratio between -0.75 and 0.495 in plane strain, and below 0.495 in plane stress. */
const [LEAST_RATIO, MOST_RATIO, MOST_PLANE_STRESS_RATIO] = [-0.6, 99, 1.96];

/** ∫ |div S|² over a phase. A linear cell has no divergence, so the stress is first averaged to the nodes. */
function squaredDivergence(solid: TwoPhaseBody, stress: Float64Array, phase: number): number {
  const nodal = solid.atNodes(stress, 4);
  const [alongX, alongY] = [0, 1].map((axis) => solid.gradients(nodal.filter((_, k) => k % 2 === axis)));
  return solid.shares.reduce((sum, _, cell) => {
    const [x, y] = [alongX[4 * cell] + alongY[4 * cell + 1], alongX[4 * cell + 2] + alongY[4 * cell + 3]];
    return sum + solid.areaOf(cell, phase) * (x * x + y * y);
  }, 0);
}

/** The diagonal matrix of the denominators in (3.26), (3.30) and (3.34) of Hegemann (2013). */
export function explicitCurvature(
  solid: TwoPhaseBody,
  stresses: readonly Float64Array[],
  coefficients: Float64Array,
  penalty: number,
): Float64Array {
  const { width, load, lumped, body, shares } = solid;
  const count = coefficients.length;
  const curvature = new Float64Array(count * count);
  const squaredSource = (phase: number): number =>
    shares.reduce((sum, _, cell) => {
      const node = body.cellNodes[3 * cell];
      return sum + solid.areaOf(cell, phase) * (load[node] / lumped[node]) ** 2;
    }, 0);
  coefficients.forEach((value, k) => {
    const size = width === 1 ? squaredSource(k) / value ** 2 : squaredDivergence(solid, stresses[k % 2], k >> 1);
    curvature[k * (count + 1)] = penalty * size;
  });
  return curvature;
}

/** The Gauss-Newton matrix of the misfit, from the change of the field with each coefficient. */
export function gaussNewtonCurvature(
  solid: TwoPhaseBody,
  stresses: readonly Float64Array[],
  observation: Observation,
): Float64Array {
  const changes = [0, 1].flatMap((phase) => stresses.map((stress) => solid.respond(solid.forcesOf(stress, phase))));
  return Float64Array.from(
    changes.map((change) => observation.weigh(change)).flatMap((row) => changes.map((change) => dot(row, change))),
  );
}

/** The common factor on all coefficients that fits the data best, or 1 if none is positive. The load's part of the field goes with its inverse. */
export function bestFactor(solid: TwoPhaseBody, observation: Observation): number {
  const loaded = solid.respond(solid.load);
  const inverse = 1 - dot(loaded, observation.gradient(solid.forward())) / dot(loaded, observation.weigh(loaded));
  return inverse > 0 && Number.isFinite(inverse) ? 1 / inverse : 1;
}

/** The coefficients after one step down their `slopes`, kept to stable materials. `pinned` holds the matrix's first. */
export function stepCoefficients(
  { width, equation, onlyRatios }: TwoPhaseBody,
  coefficients: Float64Array,
  slopes: Float64Array,
  curvature: Float64Array,
  pinned: boolean,
): Float64Array {
  const count = coefficients.length;
  const isLambda = (k: number): boolean => k % width === 1;
  const scales = coefficients.map((value, k) => (isLambda(k) ? value + coefficients[k - 1] : value));
  if (pinned) scales[width] = 0;
  const scaled = curvature.map((value, k) => value * scales[k % count] * scales[Math.floor(k / count)]);
  const damping = DAMPING * Math.max(...scaled);
  if (!(damping > 0)) return coefficients;
  const downhill = Array.from(slopes, (slope, k) => -slope * scales[k]);
  const changeWith = (brake: number): number[] => {
    const rows = downhill.map((_, i) =>
      downhill.map((_, j) => scaled[i * count + j] + (i !== j ? 0 : i < width ? brake : damping)),
    );
    return solveDense(rows, [downhill])?.[0] ?? downhill.map(() => 0);
  };
  const largest = (values: number[]): number => Math.max(...values.map(Math.abs));
  let change = changeWith(damping);
  for (let brake = damping; !onlyRatios && largest(change.slice(0, width)) > MOST_CONTRAST_CHANGE; brake *= 1.5)
    change = changeWith(brake);
  const length = Math.min(1, (onlyRatios ? MOST_CONTRAST_CHANGE : MOST_CHANGE) / largest(change));
  const next = coefficients.map((value, k) => value + length * change[k] * scales[k]);
  const most = equation === "plane-stress" ? MOST_PLANE_STRESS_RATIO : MOST_RATIO;
  return next.map((value, k) =>
    isLambda(k) ? Math.min(most * next[k - 1], Math.max(LEAST_RATIO * next[k - 1], value)) : value,
  );
}
