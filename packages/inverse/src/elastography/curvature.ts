import { withNoise } from "../misfit/measurements";
import type { Clusters } from "./clusters";
import type { Objective } from "./objective";

const PROBES = 6;

/**
 * An estimate of the diagonal of the Gauss-Newton Hessian of g, by the clusters' moduli. It is the mean square of the
 * gradient that random residuals of unit variance would have, so each probe takes one solve with the factors at hand.
 * The objective must stand evaluated.
 */
export function curvaturesOf({ forward, misfit, emphasis, penalty }: Objective, clusters: Clusters): Float64Array {
  const { cells, weights, measurements } = misfit;
  const curvatures = clusters.sum(
    forward.triangles.areas.map((area, cell) => (penalty * area) / forward.references[cell] ** 2),
  );
  const ones = new Float64Array(cells.length).fill(1);
  for (let probe = 1; probe <= PROBES; probe++) {
    const { values } = withNoise({ ...measurements, values: ones, weights: ones }, 1, probe, "uniform");
    const forces = values.map((value, k) => (value - 1) * Math.sqrt(weights[k] * (emphasis?.[cells[k]] ?? 1)));
    clusters.sum(forward.pullBack(misfit.spread(forces))).forEach((slope, k) => {
      curvatures[k] += slope ** 2 / PROBES;
    });
  }
  return curvatures;
}
