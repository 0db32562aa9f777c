import type { RootSystem } from "../parallel/root-system";
import type { PointRelease } from "../zone/cohesive-crack";
import type { Zone } from "../zone/zone";
import { CornerShapes } from "./corner-system";

/** On a ridge of the level set a multiplier constrains nothing, so it gets a diagonal: this share of the mass. */
const RIDGE = 1e-4;

/**
 * Averages values at the zone's points across the band, with the weight d′, into nodal fields that are constant along
 * ∇φ (Bernard et al. 2012, equation 25). The multiplier vanishes only ahead of the front, so that the front's own cells
 * are constrained too. Nodes away from the band get 0. `onCrack` adds to the first source. Each rank
 * integrates its own cells, and gets the fields at the nodes that it holds.
 */
export function averageAcrossBand(
  zone: Zone,
  system: RootSystem,
  sources: readonly Float64Array[],
  onCrack: readonly PointRelease[] = [],
): Float64Array[] {
  const { points, model, subdomain } = zone;
  const { length, profile, solid, smoothing = 1 } = model;
  const { body } = solid;
  const cap = model.skeleton?.bulkDamage ?? 1;
  const inBand = (point: number): boolean => points.levels[point] > 0 && points.levels[point] < length;
  const counts = new Uint8Array(body.nodeCount);
  const active = new Uint8Array(body.cellCount);
  points.cells.forEach((cell, index) => {
    if (!subdomain.ownCells[cell] || !model.materials[solid.cellMaterial[cell]]) return;
    for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
      if (inBand(point)) active[cell] = 1;
    }
    for (let k = body.cellStart[cell]; active[cell] && k < body.cellStart[cell] + 3; k++) {
      counts[body.cellNodes[k]] = zone.levels[body.cellNodes[k]] < 0 ? 1 : 2;
    }
  });
  if (subdomain.total(Number(active.includes(1))) === 0) return sources.map(() => new Float64Array(body.nodeCount));
  const start = system.number(counts);
  const loads = sources.map(() => new Float64Array(start[body.nodeCount]));

  const shapes = new CornerShapes(body, zone.levels);
  const { nodes, x, y, along } = shapes;
  const [unknowns, corners] = [new Int32Array(6), new Int32Array(6)];
  const [block, mass, values] = [new Float64Array(36), new Float64Array(9), new Float64Array(3)];
  system.factor((cell, add) => {
    if (!active[cell]) return;
    shapes.enter(cell);
    mass.fill(0);
    let volume = 0;
    for (let [point, end] = points.rangeOf(cell); point < end; point++) {
      if (!inBand(point)) continue;
      const weight = (cap * points.weights[point] * profile.slope(points.levels[point] / length)) / length;
      volume += points.weights[point];
      values[1] = points.references[2 * point];
      values[2] = points.references[2 * point + 1];
      values[0] = 1 - values[1] - values[2];
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b < 3; b++) mass[3 * a + b] += weight * (values[a] * values[b]);
        for (let k = 0; k < sources.length; k++) loads[k][start[nodes[a]]] += weight * values[a] * sources[k][point];
      }
    }
    // The three averages come first, and then the multipliers of the corners that have one.
    let count = 0;
    for (let kind = 0; kind < 2; kind++) {
      for (let a = 0; a < 3; a++) {
        if (counts[nodes[a]] <= kind) continue;
        corners[count] = a;
        unknowns[count++] = start[nodes[a]] + kind;
      }
    }
    const diffusion = (smoothing * 2 * shapes.area * volume) / length;
    for (let r = 0; r < count; r++) {
      for (let c = 0; c < count; c++) {
        const a = corners[r];
        const b = corners[c];
        if (r < 3 && c < 3) block[r * count + c] = mass[3 * a + b] + diffusion * (x[a] * x[b] + y[a] * y[b]);
        else if (r < 3 || c < 3) block[r * count + c] = length * volume * (along[a] * along[b]);
        else block[r * count + c] = r === c ? (-RIDGE * volume) / length : 0;
      }
    }
    add(unknowns, count, block);
  });
  for (const { cell, position, value } of onCrack) {
    if (!active[cell]) continue;
    const straight = zone.space.straight(cell);
    straight.locate(position);
    for (let a = 0; a < 3; a++) loads[0][start[body.cellNodes[body.cellStart[cell] + a]]] += value * straight.values[a];
  }
  return loads.map((load) => system.solve(load));
}
