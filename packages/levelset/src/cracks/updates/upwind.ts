import type { Body } from "@fissura/mesh";
import type { CrackLevelSets } from "../crack";
import { type AuxiliaryGrid, auxiliaryGrid } from "./auxiliary-grid";
import type { Extension } from "./band";
import { relaxLevelSets, type Scheme } from "./pseudo-time";

/** @param size the spacing of the grid, unless the band's nodes are on one already */
export function upwindUpdate(body: Body, { band, explicit }: Extension, size: number): CrackLevelSets {
  const grid = auxiliaryGrid(body, band, size);
  const onGrid = { normal: grid.fromMesh(explicit.normal), tangent: grid.fromMesh(explicit.tangent) };
  const { nodeCount, cellCount } = grid.body;
  const whole = {
    nodes: [...Array(nodeCount).keys()],
    cells: [...Array(cellCount).keys()],
    has: new Uint8Array(nodeCount).fill(1),
  };
  relaxLevelSets(grid.body, whole, onGrid, upwindScheme(grid));
  grid.toMesh(onGrid.normal, explicit.normal);
  grid.toMesh(onGrid.tangent, explicit.tangent);
  return explicit;
}

/** First-order differences toward the neighbour, on each axis, that is nearer the guide's zero (Prabel et al. 2007). */
function upwindScheme({ body, neighbours, spacing }: AuxiliaryGrid): Scheme {
  const steps = new Float64Array(body.nodeCount).fill(0.9 / Math.hypot(...spacing.map((step) => 1 / step)));
  const rates: Scheme["rates"] = (values, guide, source, result) => {
    for (let node = 0; node < steps.length; node++) {
      const sign = guide[node] < 0 ? -1 : 1;
      let [squared, product] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const before = neighbours[6 * node + 2 * axis];
        const after = neighbours[6 * node + 2 * axis + 1];
        const upwind = sign * guide[before] < sign * guide[after] ? before : after;
        const slope = Math.max(0, (sign * (guide[node] - guide[upwind])) / spacing[axis]);
        squared += slope * slope;
        product += (slope * (values[node] - values[upwind])) / spacing[axis];
      }
      // A node with nothing upwind is where rays enter the band, and keeps its value.
      result[node] = squared > 0 ? product / Math.sqrt(squared) - source * sign : 0;
    }
  };
  return { steps, rates };
}
