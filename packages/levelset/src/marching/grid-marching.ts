import type { Grid } from "../grid/grid";
import { Buckets } from "./buckets";

export interface GridMarch {
  /** Only its signs are used. */
  readonly levels: ArrayLike<number>;
  readonly seeds: readonly number[];
  readonly seedTimes: readonly number[];
  readonly speed?: ArrayLike<number>;
  readonly limit: number;
  readonly order: 1 | 2;
  /** Known at the seeds, and carried along the rays in place. */
  readonly carried?: Float64Array;
}

const WALL = Number.POSITIVE_INFINITY;
const FAR = Number.NEGATIVE_INFINITY;
/** The width of a bucket, as a share of the least time in which the front crosses a cell. */
const BUCKET = 1 / 4;
/** In cells: how far short of every extrapolation a distance must fall to count as on a ridge. */
const SHOCK = 0.15;

/**
 * Fast marching (Sethian 1999), with a second-order difference on each axis that has two settled nodes upwind,
 * and buckets in place of the heap.
 * @returns the times; infinite where the front does not arrive within the limit
 */
export function marchGrid(grid: Grid, march: GridMarch): Float64Array {
  return new GridMarcher(grid, march).run();
}

/** Works on a copy of the grid with a wall of nodes round it, so that no access needs a test of bounds. */
class GridMarcher {
  /** A settled time, or minus a tentative one: a neighbour then costs one look at memory. */
  private readonly times: Float64Array;
  private readonly negative: Uint8Array;
  private readonly strides: Int32Array;
  private readonly scales: Float64Array;
  /** For each axis of the last update: the step to the upwind node or 0, and the difference's weight and base. */
  private readonly steps = new Int32Array(3);
  private readonly weights = new Float64Array(3);
  private readonly bases = new Float64Array(3);
  private readonly buckets: Buckets;
  private readonly bucketRate: number;
  private readonly shock: number;
  /** The answer of `solve`. Returning it would put each one on the heap. */
  private readonly solved = new Float64Array(1);
  /** The least and greatest carried value on the front. */
  private readonly range = [WALL, FAR];
  private readonly waiting: number[] = [];
  /** Only a node this early can have a neighbour across the front. */
  private readonly lastSeed: number;
  private readonly secondOrder: boolean;

  constructor(
    private readonly grid: Grid,
    private readonly march: GridMarch,
  ) {
    const { shape, spacing } = grid;
    const { levels, seeds, seedTimes, speed, carried } = march;
    this.strides = Int32Array.from([1, shape[0] + 2, (shape[0] + 2) * (shape[1] + 2)].slice(0, shape.length));
    this.scales = Float64Array.from(shape, (_, axis) => 1 / spacing[axis] ** 2);
    this.times = new Float64Array(shape.reduce((product, count) => product * (count + 2), 1)).fill(WALL);
    this.negative = new Uint8Array(this.times.length);
    this.secondOrder = march.order === 2;
    this.lastSeed = seedTimes.reduce((most, time) => Math.max(most, time), 0);
    let fastest = speed ? 0 : 1;
    for (let node = 0; node < levels.length; node += shape[0]) {
      const first = this.padded(node);
      this.times.fill(FAR, first, first + shape[0]);
      for (let i = 0; i < shape[0]; i++) {
        if (levels[node + i] < 0) this.negative[first + i] = 1;
        if (speed && speed[node + i] === 0) this.times[first + i] = WALL;
        if (speed && speed[node + i] > fastest) fastest = speed[node + i];
      }
    }
    this.buckets = new Buckets(this.times.length);
    this.bucketRate = fastest / (BUCKET * Math.min(...spacing));
    this.shock = speed ? WALL : SHOCK * Math.max(...spacing);
    seeds.forEach((seed, k) => {
      this.times[this.padded(seed)] = seedTimes[k];
      if (carried)
        this.range.splice(0, 2, Math.min(this.range[0], carried[seed]), Math.max(this.range[1], carried[seed]));
    });
  }

  run(): Float64Array {
    const { times, buckets } = this;
    const { seeds, limit, levels } = this.march;
    for (const seed of seeds) this.spread(this.padded(seed));
    for (let size = 1; size > 0; ) {
      size = buckets.take(limit * (this.bucketRate || 1));
      const { nodes } = buckets;
      for (let k = 0; k < size; k++) if (times[nodes[k]] < 0) this.settle(nodes[k]);
    }
    // Each row moves down over the walls before it.
    const columns = this.grid.shape[0];
    for (let node = 0; node < levels.length; node += columns) {
      for (let i = 0, first = this.padded(node); i < columns; i++)
        times[node + i] = times[first + i] >= 0 ? times[first + i] : WALL;
    }
    return times.subarray(0, levels.length);
  }

  private padded(node: number): number {
    const [columns, rows] = this.grid.shape;
    const row = Math.floor(node / columns);
    const layer = this.strides.length === 3 ? Math.floor(row / rows) + 1 : 0;
    return (node % columns) + 1 + (columns + 2) * ((row % rows) + 1 + (rows + 2) * layer);
  }

  private plain(node: number): number {
    const [columns, rows] = this.grid.shape;
    const row = Math.floor(node / (columns + 2));
    const layer = this.strides.length === 3 ? Math.floor(row / (rows + 2)) - 1 : 0;
    return (node % (columns + 2)) - 1 + columns * ((row % (rows + 2)) - 1 + rows * layer);
  }

  /** Only the order of neighbours matters within a bucket, so a node waits for those that are earlier than itself. */
  private settle(start: number): void {
    const { times, strides, waiting } = this;
    const { carried } = this.march;
    for (let node: number | undefined = start; node !== undefined; ) {
      let earliest: number = node;
      for (let axis = 0; axis < strides.length; axis++) {
        const before: number = node - strides[axis];
        const after: number = node + strides[axis];
        if (times[before] < 0 && times[before] > times[earliest]) earliest = before;
        if (times[after] < 0 && times[after] > times[earliest]) earliest = after;
      }
      if (earliest !== node) {
        waiting.push(node);
        node = earliest;
        continue;
      }
      if (times[node] < 0) {
        if (carried) this.carry(node, carried, this.range);
        times[node] = -times[node];
        this.spread(node);
      }
      node = waiting.pop();
    }
  }

  private spread(node: number): void {
    const { times, strides } = this;
    for (let k = 0; k < 2 * strides.length; k++) {
      const next = k & 1 ? node + strides[k >> 1] : node - strides[k >> 1];
      const before = -times[next];
      if (before <= 0) continue;
      this.solve(next, this.secondOrder, WALL);
      const time = this.solved[0];
      if (!(time < before)) continue;
      times[next] = -time;
      const bucket = Math.floor(time * this.bucketRate);
      if (before * this.bucketRate >= bucket + 1) this.buckets.file(next, bucket);
    }
  }

  /** Solves Σ weight (t − base)² = slowness² over the axes whose upwind node is earlier than `before`. */
  private solve(node: number, secondOrder: boolean, before: number): void {
    const { times, strides } = this;
    const { speed } = this.march;
    let a = 0;
    let b = 0;
    let c = speed ? -1 / speed[this.plain(node)] ** 2 : -1;
    let latest = -1;
    let extrapolated = WALL;
    // Times count from a neighbour's, or the discriminant would lose its digits far from the front.
    let datum = 0;
    for (let axis = 0; axis < strides.length; axis++) {
      let step = strides[axis];
      let first = times[node + step];
      const other = times[node - step];
      if (other >= 0 && (first < 0 || other < first)) {
        first = other;
        step = -step;
      }
      this.steps[axis] = 0;
      if (first < 0 || first >= before) continue;
      let weight = this.scales[axis];
      let base = first;
      let second = times[node + 2 * step];
      if (secondOrder && second >= 0) {
        if (
          first <= this.lastSeed &&
          second > 0 &&
          second < WALL &&
          this.negative[node + 2 * step] !== this.negative[node]
        )
          second = -second;
        if (second < first) {
          weight *= 2.25;
          base += (first - second) * (1 / 3);
        }
      }
      this.steps[axis] = step;
      this.weights[axis] = weight;
      this.bases[axis] = base;
      if (latest < 0) datum = base;
      if (first > latest) latest = first;
      if (3 * base - 2 * first < extrapolated) extrapolated = 3 * base - 2 * first;
      a += weight;
      b += weight * (base - datum);
      c += weight * (base - datum) * (base - datum);
    }
    const time = datum + (b + Math.sqrt(b * b - a * c)) / a;
    // On a ridge the axes see different fronts. Mixing them falls short, but each one goes on straight.
    if (time >= latest) this.solved[0] = extrapolated - time > this.shock ? extrapolated : time;
    else if (latest < 0) this.solved[0] = WALL;
    else this.solve(node, false, secondOrder ? before : latest);
  }

  /** Solves ∇t · ∇f = 0 with the differences that gave t, within the range that f has on the front. */
  private carry(node: number, carried: Float64Array, [low, high]: number[]): void {
    this.solve(node, this.secondOrder, WALL);
    const time = this.solved[0];
    let [sum, total, nearest] = [0, 0, 0];
    for (let axis = 0; axis < this.strides.length; axis++) {
      const step = this.steps[axis];
      if (step === 0) continue;
      nearest = carried[this.plain(node + step)];
      const rise = this.weights[axis] > this.scales[axis] ? (nearest - carried[this.plain(node + 2 * step)]) / 3 : 0;
      const weight = this.weights[axis] * Math.max(0, time - this.bases[axis]);
      sum += weight * (nearest + rise);
      total += weight;
    }
    carried[this.plain(node)] = Math.max(low, Math.min(high, total > 0 ? sum / total : nearest));
  }
}
