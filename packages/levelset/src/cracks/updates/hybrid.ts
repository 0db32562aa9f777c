import type { Body } from "@fissura/mesh";
import { crossedCells, zeroSet } from "../../contours/zero-set";
import { marchMesh } from "../../marching/mesh-marching";
import { cornersOfCells, projectNodes } from "../../marching/projected-seeds";
import { type CrackLevelSets, snapOf } from "../crack";
import type { Band, Extension } from "./band";

/**
 * Le Cren et al. (2022), section 3: Φn marches from projected seeds, and Φt from geometric ones. With `fallBack`, an
 * obtuse corner offers the geometric value (section 3.3.2).
 */
export function hybridUpdate(
  body: Body,
  { band, explicit, geometric, held }: Extension,
  fallBack: boolean,
): CrackLevelSets {
  const snap = snapOf(body);
  const { normal } = explicit;
  const cells = crossedCells(body, normal, snap, band.cells);
  const seeds = cornersOfCells(body, cells);
  const free = seeds.filter((node) => !held[node]);
  projectNodes(body, zeroSet(body, normal, cells, snap), free, (node, distance) => {
    normal[node] = Math.sign(normal[node]) * distance;
  });
  marchOutward(body, band, normal, seeds, fallBack ? geometric.normal : undefined);
  const { tangent } = geometric;
  const tangentSeeds = cornersOfCells(body, crossedCells(body, tangent, snap, band.cells));
  marchOutward(body, band, tangent, tangentSeeds, fallBack ? tangent : undefined);
  return { normal, tangent };
}

/** The seeds part the two signs, so one march of the magnitude serves both. */
function marchOutward(
  body: Body,
  band: Band,
  values: Float64Array,
  seeds: readonly number[],
  fallback?: Float64Array,
): void {
  const times = new Float64Array(body.nodeCount).fill(Number.POSITIVE_INFINITY);
  for (const seed of seeds) times[seed] = Math.abs(values[seed]);
  marchMesh(body, { times, seeds, allowed: band.has, fallback: fallback?.map(Math.abs) });
  for (const node of band.nodes) if (Number.isFinite(times[node])) values[node] = Math.sign(values[node]) * times[node];
}
