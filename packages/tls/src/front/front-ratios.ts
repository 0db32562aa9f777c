import type { Zone } from "../zone/zone";

/**
 * Ȳ / Ȳc at this rank's corners of the front's cells. Both are read where the front crosses the corner's edges, since the value
 * at a corner that lies ahead of the front is an extrapolation.
 */
export function frontRatios(
  { band: { body, levels, cells, frontNodes }, subdomain }: Zone,
  release: Float64Array,
  resistance: Float64Array,
): Float64Array {
  const [driving, resisting] = [new Float64Array(body.nodeCount), new Float64Array(body.nodeCount)];
  for (const cell of cells) {
    if (!subdomain.heldCells[cell]) continue;
    for (let k = 0; k < 3; k++) {
      const a = body.cellNodes[body.cellStart[cell] + k];
      const b = body.cellNodes[body.cellStart[cell] + ((k + 1) % 3)];
      if (levels[a] * levels[b] > 0 || resistance[a] === 0 || resistance[b] === 0) continue;
      const along = levels[a] / (levels[a] - levels[b]);
      for (const node of [a, b]) {
        driving[node] += release[a] + along * (release[b] - release[a]);
        resisting[node] += resistance[a] + along * (resistance[b] - resistance[a]);
      }
    }
  }
  for (const node of frontNodes)
    driving[node] = subdomain.ownNodes[node] && resisting[node] > 0 ? Math.max(0, driving[node] / resisting[node]) : 0;
  return driving;
}

/**
 * A zone that grows evenly has the ratio ∫ Y d′ / ∫ Yc d′, so some of its front has at least that. The averaging can lose
 * this in a strip much thinner than lc, where rays run into the sides. Such a zone gets the even ratio, in place.
 */
export function raiseToEvenRatio(zone: Zone, resistance: Float64Array, ratios: Float64Array): void {
  const { points, sizes, band, model, term, subdomain } = zone;
  const { cellStart, cellNodes } = band.body;
  const sums = Array.from({ length: sizes.count }, () => ({ driving: 0, resisting: 0, front: [] as number[] }));
  points.cells.forEach((cell, index) => {
    const sum = sums[sizes.zoneOf[index]];
    if (!sum) return;
    const end = subdomain.ownCells[cell] ? points.pointStart[index + 1] : 0;
    for (let point = points.pointStart[index]; point < end; point++) {
      if (resistance[point] === 0 || points.levels[point] >= model.length) continue;
      const weight = points.weights[point] * model.profile.slope(points.levels[point] / model.length);
      sum.driving += weight * term.release[point];
      sum.resisting += weight * resistance[point];
    }
    for (let k = cellStart[cell]; k < cellStart[cell] + 3; k++)
      if (band.onFront[cellNodes[k]] && subdomain.ownNodes[cellNodes[k]]) sum.front.push(cellNodes[k]);
  });
  for (const { driving, resisting, front } of sums) {
    const even = subdomain.total(driving) / subdomain.total(resisting);
    const reaching = subdomain.total(Number(!front.every((node) => ratios[node] < even)));
    if (reaching === 0) for (const node of front) ratios[node] = even;
  }
}
