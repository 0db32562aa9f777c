import { InputError } from "@fissura/errors";
import type { Body } from "@fissura/mesh";
import { crossedCells, zeroSet } from "../contours/zero-set";
import { fillMidEdgeNodes } from "../geometry/simplices";
import { type Domain, isGrid, requireField } from "../grid/grid";
import { marchGrid } from "./grid-marching";
import { gridSeeds, type Seeds } from "./grid-seeds";
import { marchMesh } from "./mesh-marching";
import { cornersOfCells, projectNodes } from "./projected-seeds";

export interface MarchingOptions {
  /** The march stops at this distance or time, and nodes further off get this value, with their sign. */
  readonly band?: number;
  /** On a grid, the order of the differences; 2 by default. Meshes are of first order. */
  readonly order?: 1 | 2;
}

/**
 * The signed distance to the front where `levels` is zero, measured within the domain.
 * A part of a mesh that no front reaches is infinitely far.
 * @throws InputError if there is no front, or the field does not fit the domain
 */
export function signedDistance(domain: Domain, levels: ArrayLike<number>, options: MarchingOptions = {}): Float64Array {
  return finish(domain, march(domain, levels, seedsOf(domain, levels), options), options, levels);
}

/**
 * When a front that starts where `levels` is zero reaches each node, on either side. A lone zero is a point source.
 * A node of zero `speed` is an obstacle, and is never reached.
 */
export function travelTime(
  domain: Domain,
  levels: ArrayLike<number>,
  speed: ArrayLike<number>,
  options: MarchingOptions = {},
): Float64Array {
  requireField(domain, "speed", speed);
  for (let node = 0; node < speed.length; node++) {
    if (speed[node] < 0) throw new InputError(`The speed is negative at node ${node}.`, "Give zero or more.");
  }
  const all = seedsOf(domain, levels);
  const moves = (_: number, k: number): boolean => speed[all.nodes[k]] > 0;
  const seeds = { ...all, nodes: all.nodes.filter(moves), distances: all.distances.filter(moves) };
  return finish(domain, march(domain, levels, seeds, options, speed), options);
}

/**
 * Carries the values that a nodal `field`, such as a speed, has on the front along the normals (Adalsteinsson and
 * Sethian 1999). Only its values in the cells that the front crosses are read. Outside the band the result is zero.
 */
export function extendFromFront(
  domain: Domain,
  levels: ArrayLike<number>,
  field: ArrayLike<number>,
  options: MarchingOptions = {},
): { readonly distance: Float64Array; readonly extended: Float64Array } {
  requireField(domain, "field", field);
  const seeds = seedsOf(domain, levels, field);
  const extended = new Float64Array(levels.length);
  seeds.nodes.forEach((node, k) => {
    extended[node] = seeds.carried[k];
  });
  const times = march(domain, levels, seeds, options, undefined, extended);
  for (let node = 0; node < times.length; node++)
    if (times[node] > (options.band ?? Number.MAX_VALUE)) extended[node] = 0;
  if (!isGrid(domain)) fillMidEdgeNodes(domain, extended);
  return { distance: finish(domain, times, options, levels), extended };
}

/** How far the values next to a front may be from distances and still be kept, as a share of the largest. */
const KEPT = 0.1;

/**
 * Makes a level set a signed distance again, and keeps its front still. If one factor brings the values next to the
 * front near to their distances, they are only scaled, so the front stays exactly where it is however often this is
 * called. Otherwise they become those distances, which moves the front once, by the square of the cell size.
 */
export function reinitialise(domain: Domain, levels: ArrayLike<number>, options: MarchingOptions = {}): Float64Array {
  const seeds = seedsOf(domain, levels);
  const sizes = seeds.nodes.map((node) => Math.abs(levels[node]));
  const factor = seeds.distances.reduce((a, b) => a + b) / sizes.reduce((a, b) => a + b);
  const tolerance = KEPT * seeds.distances.reduce((a, b) => Math.max(a, b));
  const scaled = sizes.map((size) => factor * size);
  const keeps = scaled.every((value, k) => Math.abs(value - seeds.distances[k]) <= tolerance);
  return finish(
    domain,
    march(domain, levels, keeps ? { ...seeds, distances: scaled } : seeds, options),
    options,
    levels,
  );
}

function seedsOf(domain: Domain, levels: ArrayLike<number>, field?: ArrayLike<number>): Seeds {
  requireField(domain, "level set", levels);
  const seeds = isGrid(domain) ? gridSeeds(domain, levels, field) : meshSeeds(domain, levels, field);
  if (seeds.nodes.length > 0) return seeds;
  throw new InputError(
    "The level set has no front: it is nowhere zero.",
    "Give values of both signs, or zeros at the sources.",
  );
}

function meshSeeds(body: Body, levels: ArrayLike<number>, field?: ArrayLike<number>): Seeds {
  const seeds: Seeds = { nodes: [], distances: [], carried: [] };
  const add = (node: number, distance: number, value: number): void => {
    seeds.nodes.push(node);
    seeds.distances.push(distance);
    seeds.carried.push(value);
  };
  for (let node = 0; node < body.nodeCount; node++) if (levels[node] === 0) add(node, 0, field?.[node] ?? 0);
  const front = zeroSet(body, levels, crossedCells(body, levels));
  const onFront = field && front.sample(field);
  const nodes = cornersOfCells(body, front.cells).filter((node) => levels[node] !== 0);
  projectNodes(body, front, nodes, (node, distance, nearest) =>
    add(node, distance, onFront ? nearest.interpolate(onFront) : 0),
  );
  return seeds;
}

function march(
  domain: Domain,
  levels: ArrayLike<number>,
  { nodes: seeds, distances }: Seeds,
  { band: limit = Number.POSITIVE_INFINITY, order = 2 }: MarchingOptions,
  speed?: ArrayLike<number>,
  carried?: Float64Array,
): Float64Array {
  if (!(limit > 0))
    throw new InputError(`The band is ${limit}.`, "Give a positive width, or none for the whole domain.");
  const seedTimes = speed ? distances.map((distance, k) => distance / speed[seeds[k]]) : distances;
  if (isGrid(domain)) return marchGrid(domain, { levels, seeds, seedTimes, speed, limit, order, carried });
  const times = new Float64Array(domain.nodeCount).fill(Number.POSITIVE_INFINITY);
  seeds.forEach((node, k) => {
    times[node] = seedTimes[k];
  });
  marchMesh(domain, { times, seeds, speed, limit, carried });
  return times;
}

function finish(
  domain: Domain,
  times: Float64Array,
  { band = Number.POSITIVE_INFINITY }: MarchingOptions,
  signs?: ArrayLike<number>,
): Float64Array {
  for (let node = 0; node < times.length; node++) {
    const time = Math.min(times[node], band);
    times[node] = signs && signs[node] < 0 ? -time : time;
  }
  if (!isGrid(domain)) fillMidEdgeNodes(domain, times);
  return times;
}
