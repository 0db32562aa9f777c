import { type AddBlock, Basis, type InterfacePoint, type Space } from "@fissura/fe-core";
import { distance } from "@fissura/mesh";
import type { FlowPart, FlowStep, PressureField } from "./flow";
import type { Ground } from "./ground";
import { combined, type PressureSpace } from "./pressure-space";
import type { Fluid } from "./rock";

/** A point's state: the opening, the pressure, and the pressure's slope along the fracture. */
const [PRESSURE, SLOPE, WIDTH] = [1, 2, 3];

interface WetPoint {
  readonly point: InterfacePoint;
  /** The opening for each unit of the point's displacement unknowns. */
  readonly opening: Float64Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  /** Along the fracture, which runs a quarter turn anticlockwise of its normal. */
  readonly weight: number;
}

/** Storage and cubic-law flow in the fractures, and the pressure on their faces (Arson, Jin and He 2021, equations 11 and 14). */
export class FractureFlow implements FlowPart {
  readonly length: number;
  private readonly wet: readonly WetPoint[];
  private readonly fluid: Fluid;
  private old: Float64Array = new Float64Array(0);
  private state: Float64Array = new Float64Array(0);

  constructor(
    private readonly ground: Ground,
    space: Space,
    pressure: PressureSpace,
    points: readonly InterfacePoint[],
    private readonly leastOpening: number,
  ) {
    this.fluid = ground.rock.fluid as Fluid;
    this.length = WIDTH * points.length;
    const basis = new Basis(space);
    const [weightX, weightY] = this.fluid.weight ?? [0, 0];
    this.wet = points.map((point) => {
      const { unknowns, jump, normal, position, face } = point;
      const { unknowns: rows, values, gradients } = pressure.locate(space, position, face.sides[0].cell, basis);
      return {
        point,
        opening: Float64Array.from(unknowns, (_, k) => normal[0] * jump[k] + normal[1] * jump[unknowns.length + k]),
        rows,
        values,
        slopes: values.map((_, k) => normal[0] * gradients[2 * k + 1] - normal[1] * gradients[2 * k]),
        weight: normal[0] * weightY - normal[1] * weightX,
      };
    });
  }

  /** A point takes the state of the nearest old point of its segment. A new segment starts shut. */
  carry(from: FractureFlow, history: Float64Array): Float64Array {
    const carried = new Float64Array(this.length);
    const bySegment = new Map<number, number[]>();
    from.wet.forEach(({ point: { face } }, index) => {
      bySegment.set(face.tag, [...(bySegment.get(face.tag) ?? []), index]);
    });
    this.wet.forEach(({ point }, index) => {
      const away = (other: number): number => distance(from.wet[other].point.position, point.position);
      const nearest = bySegment.get(point.face.tag)?.reduce((best, other) => (away(other) < away(best) ? other : best));
      if (nearest !== undefined) carried.set(history.subarray(WIDTH * nearest, WIDTH * (nearest + 1)), WIDTH * index);
    });
    return carried;
  }

  recover({ space, pressure, solution }: PressureField, state: Float64Array): void {
    const scale = this.ground.pressureScale;
    const basis = new Basis(space);
    this.wet.forEach(({ point: { position, normal, face } }, index) => {
      const { unknowns, values, gradients } = pressure.locate(space, position, face.sides[0].cell, basis);
      const [x, y] = [0, 1].map((axis) => combined(gradients, unknowns, solution, 2, axis));
      state[WIDTH * index + PRESSURE] = scale * combined(values, unknowns, solution);
      state[WIDTH * index + SLOPE] = scale * (normal[0] * y - normal[1] * x);
    });
  }

  volumeOf(state: Float64Array): number {
    return this.wet.reduce((sum, { point }, index) => sum + point.area * state[WIDTH * index], 0);
  }

  evaluate(step: FlowStep, old: Float64Array, state: Float64Array): void {
    const { solution, force } = step;
    const scale = this.ground.pressureScale;
    [this.old, this.state] = [old, state];
    this.wet.forEach(({ point: { unknowns, area }, opening, rows, values, slopes }, index) => {
      const at = WIDTH * index;
      state[at] = combined(opening, unknowns, solution);
      state[at + PRESSURE] = scale * combined(values, rows, solution);
      state[at + SLOPE] = scale * combined(slopes, rows, solution);
      const { conductance, drive, squeezed } = this.flowAt(index, step);
      for (let k = 0; k < unknowns.length; k++) force[unknowns[k]] -= area * state[at + PRESSURE] * opening[k];
      for (let k = 0; k < rows.length; k++)
        force[rows[k]] +=
          scale * area * (values[k] * (state[at] - old[at] + squeezed) + slopes[k] * conductance * drive);
      const mean = (offset: number): number => (state[at + offset] + old[at + offset]) / 2;
      step.dissipation += area * (mean(SLOPE) * conductance * drive + mean(PRESSURE) * squeezed);
      step.volume += area * state[at];
      step.squeezed += area * squeezed;
    });
  }

  addPressures(state: Float64Array, force: Float64Array): void {
    this.wet.forEach(({ point: { unknowns, area }, opening }, index) => {
      const push = area * state[WIDTH * index + PRESSURE];
      for (let k = 0; k < unknowns.length; k++) force[unknowns[k]] -= push * opening[k];
    });
  }

  /** A `stabilised` tangent holds the conductance fixed, which makes its step lead downhill. */
  addTangent(add: AddBlock, step: FlowStep, stabilised: boolean): void {
    const scale = this.ground.pressureScale;
    const { compressibility = 0 } = this.fluid;
    const [block, all] = [new Float64Array(40 * 40), new Int32Array(40)];
    this.wet.forEach(({ point: { unknowns, area }, opening, rows, values, slopes }, index) => {
      const at = WIDTH * index;
      const [solid, count] = [unknowns.length, unknowns.length + rows.length];
      const { conductance, byOpening, drive } = this.flowAt(index, step);
      const width = this.state[at];
      const filling = 1 + (width > 0 ? compressibility * (this.state[at + PRESSURE] - this.old[at + PRESSURE]) : 0);
      all.set(unknowns);
      all.set(rows, solid);
      block.fill(0, 0, count * count);
      for (let a = 0; a < rows.length; a++) {
        const row = (solid + a) * count;
        for (let b = 0; b < solid; b++) {
          block[row + b] =
            scale * area * (filling * values[a] + (stabilised ? 0 : slopes[a] * byOpening * drive)) * opening[b];
          block[b * count + solid + a] = -scale * area * values[a] * opening[b];
        }
        for (let b = 0; b < rows.length; b++)
          block[row + solid + b] =
            scale *
            scale *
            area *
            (compressibility * Math.max(0, width) * values[a] * values[b] +
              step.theta * conductance * slopes[a] * slopes[b]);
      }
      add(all, count, block);
    });
  }

  /** Δt w³/12μ and its derivative by the opening, the slope that drives the flow, and the volume lost to compression. */
  private flowAt(
    index: number,
    { span, theta }: FlowStep,
  ): { conductance: number; byOpening: number; drive: number; squeezed: number } {
    const { old, state, fluid } = this;
    const at = WIDTH * index;
    const between = (offset: number): number => theta * state[at + offset] + (1 - theta) * old[at + offset];
    const width = Math.max(0, between(0));
    const factor = span / (12 * fluid.viscosity);
    return {
      conductance: factor * (width ** 3 + this.leastOpening ** 3),
      byOpening: 3 * factor * theta * width * width,
      drive: between(SLOPE) - this.wet[index].weight,
      squeezed: (fluid.compressibility ?? 0) * Math.max(0, state[at]) * (state[at + PRESSURE] - old[at + PRESSURE]),
    };
  }
}
