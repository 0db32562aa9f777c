import { Basis } from "@fissura/fe-core";
import { cellSize, distance, nodePosition, nodesOfCell } from "@fissura/mesh";
import type { Seed } from "../model";
import { TIE } from "../parallel/subdomain";
import { splitLaws } from "../zone/damage-term";
import type { Zone } from "../zone/zone";
import { strengthRatio } from "./resistance";

/** The undamaged point that is nearest to damaging, with its Y / Yc⁰ and the smallest zone that the mesh can hold there. */
export interface Nucleus {
  readonly ratio: number;
  readonly seed: Seed;
}

/**
 * Searches the integration points of the last evaluation (Bernard et al. 2012, section 3.4), each rank in its own cells.
 * The first of those that tie wins, however the body is divided.
 */
export function findNucleus(zone: Zone, solution: Float64Array): Nucleus | undefined {
  const { model, space, levels, points, term, subdomain } = zone;
  const { body, cellMaterial } = model.solid;
  const { cells, spacing = model.length } = model.nucleation ?? {};
  const laws = splitLaws(model);
  const basis = new Basis(space);
  const gradient = new Float64Array(9);
  const ratios = new Float64Array(cells?.length ?? body.cellCount);
  const places = new Float64Array(2 * ratios.length);
  const offer = (k: number, ratio: number, positions: ArrayLike<number>, at: number): void => {
    if (!(ratio > (1 + TIE) * ratios[k])) return;
    ratios[k] = ratio;
    places[2 * k] = positions[at];
    places[2 * k + 1] = positions[at + 1];
  };
  for (let k = 0; k < ratios.length; k++) {
    const cell = cells ? cells[k] : k;
    if (!subdomain.ownCells[cell]) continue;
    const material = model.materials[cellMaterial[cell]];
    const at = body.cellStart[cell];
    const nearest = Math.max(
      levels[body.cellNodes[at]],
      levels[body.cellNodes[at + 1]],
      levels[body.cellNodes[at + 2]],
    );
    if (!material || nearest >= -spacing) continue;
    const { plasticity, criticalEnergy, onsetEnergy = criticalEnergy } = material;
    if (plasticity) {
      for (let [point, end] = points.rangeOf(cell); point < end; point++) {
        const ratio = strengthRatio(term.stress, 4 * point, plasticity.tensileStrength, plasticity.compressiveStrength);
        if (term.release[point] > 0) offer(k, ratio, points.positions, 2 * point);
      }
      continue;
    }
    const law = laws[cellMaterial[cell]];
    basis.enter(cell);
    for (let point = 0; point < basis.rule.weights.length; point++) {
      basis.atPoint(point);
      basis.gradient(solution, gradient);
      law.update(gradient[0], gradient[4], gradient[1] + gradient[3], 0, 0, 0);
      offer(k, law.release / onsetEnergy, basis.mapping.position, 0);
    }
  }
  const [ratio, order, ...at] = subdomain.greatest(ratios, (k) => [places[2 * k], places[2 * k + 1]]);
  if (!(ratio > 0)) return undefined;
  const cell = cells ? cells[order] : order;
  const toCorners = Array.from(nodesOfCell(body, cell).subarray(0, 3), (node) =>
    distance(nodePosition(body, node), at),
  );
  const halfWidth = Math.max(cellSize(body, cell), 1.2 * Math.min(...toCorners));
  return { ratio, seed: { polyline: [at], halfWidth } };
}
