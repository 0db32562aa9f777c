import { formatNumber, InputError, SolverError } from "@fissura/errors";
import { type Grid, requireField, stridesOf } from "../grid/grid";
import { countSteps, rungeKutta } from "./runge-kutta";
import { GHOSTS, WenoLine } from "./weno";

/** Nodal values, steady or as a function of time. */
export type Motion = Float64Array | ((time: number) => Float64Array);

export interface SchemeOptions {
  /**
   * `open` continues the field as a constant where the flow enters and linearly elsewhere; `linear` does so linearly
   * everywhere, which can be unstable at an inflow; `held` keeps the boundary's nodes as they are. Open by default.
   */
  readonly boundary?: "open" | "linear" | "held";
  /** The Lax-Friedrichs coefficient: the largest speed on the grid (the default), or each node's, which smears less. */
  readonly dissipation?: "global" | "local";
}

export interface TransportOptions extends SchemeOptions {
  /** A vector at each node. */
  readonly velocity?: Motion;
  /** At each node, the speed along the normal, toward higher values. */
  readonly speed?: Motion;
  /** Zero by default. */
  readonly from?: number;
  readonly to: number;
  /** The longest time step. By default each is 0.6 of the stable one. */
  readonly step?: number;
}

/** Third-order Runge-Kutta with WENO5 is stable to about this Courant number. */
const [STABLE, USUAL] = [1.4, 0.84];

/**
 * Solves ∂φ/∂t + velocity · ∇φ + speed |∇φ| = 0 by WENO5 and third-order Runge-Kutta (Kovtunenko et al. 2009, eqs 16 to 18).
 * @throws SolverError if the given step is unstable
 */
export function transport(grid: Grid, values: ArrayLike<number>, options: TransportOptions): Float64Array {
  const { from = 0, to, step } = options;
  requireField(grid, "level set", values);
  if (!(to >= from && Number.isFinite(to - from) && (step === undefined || step > 0))) {
    throw new InputError(
      `Time cannot run from ${from} to ${to} in steps of ${step ?? "any size"}.`,
      "Give a later end and a positive step.",
    );
  }
  const state = Float64Array.from(values);
  const flow = new Flow(grid, options);
  const advance = rungeKutta(state.length, (field, time, result) => flow.rate(field, time, result));
  for (let time = from; to - time > 1e-12 * (to - from); ) {
    let length = (to - time) / Math.max(1, countSteps(to - time, step ?? USUAL / flow.frequencyAt(time)));
    // A flow that gathers speed needs the step of its end.
    while (
      step === undefined &&
      length * Math.max(flow.frequencyAt(time + length / 2), flow.frequencyAt(time + length)) > 1
    )
      length /= 2;
    const frequency = flow.frequencyAt(time);
    if (length * frequency > STABLE) {
      throw new SolverError(
        `The time step ${formatNumber(length)} is unstable at time ${formatNumber(time)}.`,
        `Take one under ${formatNumber(1 / frequency, 2)}, or give none.`,
      );
    }
    advance(state, time, length);
    time += length;
  }
  return state;
}

class Flow {
  private time = Number.NaN;
  private velocity?: Float64Array;
  private speed?: Float64Array;
  /** The largest velocity along each axis, and the largest normal speed. */
  private readonly largest = new Float64Array(4);
  private readonly lines: WenoLine[];
  private squares = new Float64Array(0);

  constructor(
    private readonly grid: Grid,
    private readonly options: TransportOptions,
  ) {
    this.lines = grid.shape.map((count) => new WenoLine(count));
  }

  /** Cells crossed in unit time. */
  frequencyAt(time: number): number {
    this.moveTo(time);
    const { shape, spacing } = this.grid;
    return shape.reduce((sum, _, axis) => sum + (this.largest[axis] + this.largest[3]) / spacing[axis], 0);
  }

  rate(values: Float64Array, time: number, result: Float64Array): void {
    this.moveTo(time);
    const { speed, squares } = this;
    const { shape } = this.grid;
    result.fill(0);
    squares.fill(0);
    this.eachLine((axis, first, stride) => this.addLine(values, result, axis, first, stride));
    if (speed) for (let node = 0; node < result.length; node++) result[node] -= speed[node] * Math.sqrt(squares[node]);
    if (this.options.boundary !== "held") return;
    this.eachLine((axis, first, stride) => {
      result[first] = result[first + stride * (shape[axis] - 1)] = 0;
    });
  }

  private moveTo(time: number): void {
    const { velocity, speed } = this.options;
    const steady = typeof velocity !== "function" && typeof speed !== "function";
    if (time === this.time || (steady && !Number.isNaN(this.time))) return;
    this.time = time;
    [this.velocity, this.speed] = [velocity, speed].map((motion) =>
      typeof motion === "function" ? motion(time) : motion,
    );
    this.largest.fill(0);
    const measure = (name: string, values: Float64Array, components: number, slot: number): void => {
      requireField(this.grid, name, values, components);
      for (let axis = 0; axis < components; axis++) {
        let most = 0;
        for (let k = axis; k < values.length; k += components) most = Math.max(most, Math.abs(values[k]));
        this.largest[slot + axis] = most;
      }
    };
    if (this.velocity) measure("velocity", this.velocity, this.grid.shape.length, 0);
    if (this.speed) measure("speed", this.speed, 1, 3);
    if (this.speed && this.squares.length === 0) this.squares = new Float64Array(this.speed.length);
  }

  private eachLine(visit: (axis: number, first: number, stride: number) => void): void {
    const { shape } = this.grid;
    const total = shape.reduce((product, count) => product * count);
    stridesOf(this.grid)
      .slice(0, shape.length)
      .forEach((stride, axis) => {
        for (let block = 0; block < total; block += stride * shape[axis]) {
          for (let first = block; first < block + stride; first++) visit(axis, first, stride);
        }
      });
  }

  private addLine(values: Float64Array, result: Float64Array, axis: number, first: number, stride: number): void {
    const { velocity, speed, squares } = this;
    const dimension = this.grid.shape.length;
    const { values: line, count, backward, forward } = this.lines[axis];
    for (let k = 0; k < count; k++) line[GHOSTS + k] = values[first + k * stride];
    for (let outward = -1; outward <= 1; outward += 2) {
      const end = outward < 0 ? 0 : count - 1;
      const node = first + end * stride;
      const slope = line[GHOSTS + end] - line[GHOSTS + end - outward];
      const enters =
        (velocity && outward * velocity[dimension * node + axis] < 0) || (speed && speed[node] * slope < 0);
      const rise = enters && (this.options.boundary ?? "open") === "open" ? 0 : slope;
      for (let k = 1; k <= GHOSTS; k++) line[GHOSTS + end + outward * k] = values[node] + k * rise;
    }
    this.lines[axis].differentiate(this.grid.spacing[axis]);
    const least = this.options.dissipation === "local" ? 0 : this.largest[axis];
    for (let k = 0, node = first; velocity && k < count; k++, node += stride) {
      const flow = velocity[dimension * node + axis];
      const coefficient = least > 0 ? least : Math.abs(flow);
      result[node] -= 0.5 * (flow * (forward[k] + backward[k]) - coefficient * (forward[k] - backward[k]));
    }
    // Godunov's choice of side.
    for (let k = 0, node = first; speed && k < count; k++, node += stride) {
      const sign = speed[node] > 0 ? 1 : -1;
      squares[node] += Math.max(sign * backward[k], -sign * forward[k], 0) ** 2;
    }
  }
}
