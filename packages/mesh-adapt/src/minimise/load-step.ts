import type { Conditions } from "../energy/conditions";
import type { Potential } from "./potential";

/** The share of a step by which its direction is probed. */
const PROBE = 1e-6;

/**
 * Moves a mesh from its present equilibrium to that under the loads of `to`, and says whether it got there. The supports
 * go `share` of the way to `target`. The first guess is linear, since moving them alone would invert their cells.
 */
export function loadStep(to: Potential, target: Conditions, share: number): boolean {
  const { mesh } = to;
  const landscape = to.landscape();
  const hessian = to.hessianOf(landscape);
  const held = mesh.nodes().map((node) => ({ node, start: node.displacement, end: target.prescribed(node) }));
  const drive = (length: number): void => {
    for (const { node, start, end } of held) {
      node.displacement = end.map((value, axis) =>
        value === undefined
          ? node.displacement[axis]
          : length === 1
            ? value
            : start[axis] + length * (value - start[axis]),
      );
    }
  };
  const [resting, probed] = [new Float64Array(landscape.count), new Float64Array(landscape.count)];
  landscape.evaluate(resting, hessian.clear());
  drive(PROBE * share);
  landscape.evaluate(probed);
  const forces = resting.map((force, k) => force + (probed[k] - force) / PROBE);
  let guess = hessian.direction(forces);
  for (let viscosity = 1e-8; !guess && viscosity < 1; viscosity *= 10) {
    guess = hessian.direction(
      forces,
      to.stiffnesses(landscape).map((value) => viscosity * value),
    );
  }
  drive(share);
  if (guess) landscape.line(guess)(1);
  return to.equilibrate(landscape, hessian);
}
