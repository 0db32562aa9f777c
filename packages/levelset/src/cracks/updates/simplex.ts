import type { Body } from "@fissura/mesh";
import { norm } from "@fissura/mesh";
import { barycentricGradients, simplicesIn } from "../../geometry/simplices";
import type { CrackLevelSets } from "../crack";
import type { Band, Extension } from "./band";
import { relaxLevelSets, type Scheme } from "./pseudo-time";

export function simplexUpdate(body: Body, { band, explicit }: Extension): CrackLevelSets {
  relaxLevelSets(body, band, explicit, positiveScheme(body, band));
  return explicit;
}

/** The explicit positive-coefficient scheme of Barth and Sethian (1998), with a time step for each node. */
function positiveScheme(body: Body, band: Band): Scheme {
  const simplices = band.cells.flatMap(simplicesIn(body));
  const nodes = Int32Array.from(simplices.flat());
  const gradients = new Float64Array(3 * nodes.length);
  const volumes = new Float64Array(simplices.length);
  const steps = new Float64Array(body.nodeCount);
  simplices.forEach((simplex, index) => {
    const shape = barycentricGradients(body, simplex);
    gradients.set(shape.gradients.flat(), 12 * index);
    volumes[index] = shape.volume;
    const step = 0.4 / Math.max(...shape.gradients.map(norm));
    for (const node of simplex) steps[node] = Math.min(steps[node] || step, step);
  });
  const weights = new Float64Array(body.nodeCount);
  const [inflow, shares] = [new Float64Array(4), new Float64Array(4)];
  const rates: Scheme["rates"] = (values, guide, source, result) => {
    for (const node of band.nodes) result[node] = weights[node] = 0;
    for (let first = 0; first < nodes.length; first += 4) {
      let [x, y, z, mean] = [0, 0, 0, 0];
      for (let k = first; k < first + 4; k++) {
        x += gradients[3 * k] * guide[nodes[k]];
        y += gradients[3 * k + 1] * guide[nodes[k]];
        z += gradients[3 * k + 2] * guide[nodes[k]];
        mean += guide[nodes[k]];
      }
      const scale = Math.sign(mean) / Math.sqrt(x * x + y * y + z * z);
      if (!Number.isFinite(scale) || scale === 0) continue;
      let [residual, upstream, entering] = [0, 0, 0];
      for (let k = first; k < first + 4; k++) {
        const flow = scale * (x * gradients[3 * k] + y * gradients[3 * k + 1] + z * gradients[3 * k + 2]);
        inflow[k - first] = flow;
        residual += flow * values[nodes[k]];
        upstream += Math.min(flow, 0) * values[nodes[k]];
        entering += Math.min(flow, 0);
      }
      let total = 0;
      for (let k = 0; k < 4; k++) {
        const rise = residual === 0 ? 1 : (values[nodes[first + k]] - upstream / entering) / residual;
        shares[k] = inflow[k] > -1e-9 * entering ? inflow[k] * Math.max(0, rise) : 0;
        total += shares[k];
      }
      for (let k = 0; k < 4 && total > 0; k++) {
        const weight = (volumes[first / 4] * shares[k]) / total;
        result[nodes[first + k]] += weight * (residual - source * Math.sign(mean));
        weights[nodes[first + k]] += weight;
      }
    }
    for (const node of band.nodes) result[node] /= weights[node] || 1;
  };
  return { steps, rates };
}
