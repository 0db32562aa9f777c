import type { Zone } from "../zone/zone";
import { shareBetween } from "../zone/zone-sizes";

/**
 * How far a stress xx, yy, xy, zz has come towards the paraboloid through two strengths, squared: Y / Yc⁰ of
 * Mororó (2023), equation 2.39.
 */
export function strengthRatio(stress: ArrayLike<number>, at: number, tensile: number, compressive: number): number {
  const [xx, yy, xy, zz] = [stress[at], stress[at + 1], stress[at + 2], stress[at + 3]];
  const threeJ2 = ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy;
  const linear = (xx + yy + zz) * (compressive - tensile);
  const product = tensile * compressive;
  return ((linear + Math.sqrt(linear * linear + 4 * threeJ2 * product)) / (2 * product)) ** 2;
}

/** Yc at this rank's own points, and the energy that the whole zone has dissipated in growing from the levels `before`. */
export function resistanceOf(zone: Zone, before: Float64Array): { values: Float64Array; dissipation: number } {
  const { model, points, term, sizes, subdomain } = zone;
  const {
    solid,
    length,
    profile,
    skeleton,
    zoneSize = [0, skeleton ? (2 * Math.PI + 2) * length : length / 3],
  } = model;
  const { cellNodes, cellStart } = solid.body;
  const values = new Float64Array(points.weights.length);
  let dissipation = 0;
  points.cells.forEach((cell, index) => {
    const material = model.materials[solid.cellMaterial[cell]];
    if (!material || !subdomain.ownCells[cell]) return;
    const { criticalEnergy, onsetEnergy = criticalEnergy, depthResistance, plasticity } = material;
    const { spent } = depthResistance ?? { spent: profile.damage };
    const grown = shareBetween((skeleton ? sizes.frontLength : sizes.meanLevel)[index], zoneSize);
    const sized = onsetEnergy * (criticalEnergy / onsetEnergy) ** grown;
    for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
      const depth = Math.min(1, points.levels[point] / length);
      if (depth <= 0) continue;
      let scale = sized;
      if (plasticity && grown < 1) {
        const ratio = strengthRatio(
          term.effective,
          4 * point,
          plasticity.tensileStrength,
          plasticity.compressiveStrength,
        );
        // Without tension Y is 0, and so would Yc⁰ be.
        const onset = ratio > 0 ? Math.max(term.release[point] / ratio, 0.1 * onsetEnergy) : onsetEnergy;
        scale = onset * (criticalEnergy / onset) ** grown;
      }
      values[point] = scale * (depthResistance?.at(depth) ?? 1);
      const old = Math.min(1, Math.max(0, points.interpolate(before, cellNodes, cellStart[cell], point) / length));
      if (old !== depth) dissipation += points.weights[point] * scale * (spent(depth) - spent(old));
    }
  });
  return { values, dissipation: (skeleton?.bulkDamage ?? 1) * subdomain.total(dissipation) };
}
