import { InputError } from "@fissura/errors";
import { type Grid, requireField } from "../grid/grid";

export interface DescentOptions {
  /** The pseudo-time Δs. */
  readonly step: number;
  /** The weight w of the boundary's length or area; 0 by default. */
  readonly perimeter?: number;
  /** The width ε of the delta function; the least spacing by default. */
  readonly width?: number;
}

/** Keeps the weights finite where the level set is flat. */
const FLAT = 1e-6;

/** δ_ε(φ); Hegemann (2013), (2.6). */
export function smoothDelta(level: number, width: number): number {
  return width / (Math.PI * (width * width + level * level));
}

/**
 * One step of gradient descent on ∫ f over {φ < 0}, plus w times its perimeter: ∂φ/∂s = δ_ε(φ) (f + w div(∇φ / |∇φ|)).
 * A positive `density` f shrinks the region. It enters by forward Euler, Hegemann (2013), (2.7), and the curvature
 * semi-implicitly, (3.35) to (3.41), so that no weight makes the step unstable.
 */
export function descend(
  grid: Grid,
  levels: Float64Array,
  density: Float64Array,
  { step, perimeter = 0, width = Math.min(...grid.spacing) }: DescentOptions,
): Float64Array {
  requireField(grid, "level set", levels);
  requireField(grid, "density", density);
  if (!(step >= 0 && perimeter >= 0 && width > 0 && Number.isFinite(step + perimeter)))
    throw new InputError("A descent has a negative or endless step, weight or width.", "Give positive numbers.");
  const { sums, weighted } = perimeter > 0 ? curvatureWeights(grid, levels) : {};
  return levels.map((level, node) => {
    const rate = step * smoothDelta(level, width);
    if (!sums || !weighted) return level + rate * density[node];
    return (level + rate * (density[node] + perimeter * weighted[node])) / (1 + rate * perimeter * sums[node]);
  });
}

/** Σ C and Σ C φ over each node's neighbours, with C = 1 / (h² |∇φ|) on the link between them. */
function curvatureWeights(
  { shape, spacing }: Grid,
  levels: Float64Array,
): { sums?: Float64Array; weighted?: Float64Array } {
  const [sums, weighted] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  const strides = [1, shape[0], shape[0] * shape[1]];
  const indexOf = (node: number, axis: number): number => Math.floor(node / strides[axis]) % shape[axis];
  const central = (node: number, axis: number): number => {
    const index = indexOf(node, axis);
    const before = index > 0 ? 1 : 0;
    const after = index < shape[axis] - 1 ? 1 : 0;
    const rise = levels[node + after * strides[axis]] - levels[node - before * strides[axis]];
    return rise / ((before + after) * spacing[axis]);
  };
  for (let axis = 0; axis < shape.length; axis++) {
    for (let node = 0; node < levels.length; node++) {
      if (indexOf(node, axis) === shape[axis] - 1) continue;
      const next = node + strides[axis];
      let squared = FLAT + ((levels[next] - levels[node]) / spacing[axis]) ** 2;
      for (let other = 0; other < shape.length; other++) if (other !== axis) squared += central(node, other) ** 2;
      const weight = 1 / (spacing[axis] ** 2 * Math.sqrt(squared));
      sums[node] += weight;
      sums[next] += weight;
      weighted[node] += weight * levels[next];
      weighted[next] += weight * levels[node];
    }
  }
  return { sums, weighted };
}
