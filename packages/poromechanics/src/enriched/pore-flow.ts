import type { AddBlock, Space } from "@fissura/fe-core";
import type { FlowPart, FlowStep, PressureField } from "./flow";
import type { Ground } from "./ground";
import { type PointSet, pointCount } from "./points";
import { combined, type PressureBasis, type PressureSpace } from "./pressure-space";
import type { Fluid, Pores } from "./rock";
import { SKELETON_WIDTH, type SkeletonTerm } from "./skeleton-term";

/** A point's state: the fluid gained, α tr ε + p/M; the pressure; its gradient; and that of its unenriched part. */
export const [PRESSURE, GRADIENT, COARSE, PORE_WIDTH] = [1, 2, 4, 6];

interface WetSet extends PointSet {
  readonly pressureUnknowns: Int32Array;
  readonly bases: readonly PressureBasis[];
}

/** Of a flow against the mean of an old and a new gradient. */
function meanWork(old: Float64Array, state: Float64Array, at: number, x: number, y: number): number {
  return ((state[at] + old[at]) * x + (state[at + 1] + old[at + 1]) * y) / 2;
}

/** Biot's storage and Darcy's flow in the pores, and the pressure's share of the stress (Arson, Jin and He 2021, equations 12 and 13). */
export class PoreFlow implements FlowPart {
  readonly length: number;
  private readonly wet: readonly WetSet[];
  /** The entries xx, yy and xy of k/μ at a point, and of the stabilisation in a cell. */
  private readonly mobility = new Float64Array(3);
  private readonly damping = new Float64Array(3);
  private readonly fluid: Fluid;

  constructor(
    private readonly ground: Ground,
    space: Space,
    pressure: PressureSpace,
    readonly skeleton: SkeletonTerm,
  ) {
    this.fluid = ground.rock.fluid as Fluid;
    this.length = PORE_WIDTH * pointCount(skeleton.sets);
    this.wet = skeleton.sets.flatMap((set) =>
      set.ghost
        ? []
        : {
            ...set,
            pressureUnknowns: pressure.unknownsOf(space, set.cell),
            bases: set.samples.map((sample) => pressure.basisAt(set.cell, sample)),
          },
    );
  }

  evaluate(step: FlowStep, old: Float64Array, state: Float64Array): void {
    const { ground, mobility, damping } = this;
    const { solution, force, span, theta } = step;
    const scale = ground.pressureScale;
    const [weightX, weightY] = this.fluid.weight ?? [0, 0];
    for (const { cell, samples, bases, unknowns, pressureUnknowns: rows, first } of this.wet) {
      const { biot, storage } = ground.stratumOf(cell).pores as Pores;
      this.dampCell(cell, step);
      for (let k = 0; k < samples.length; k++) {
        const { gradients: spread, volume, cornerValues } = samples[k];
        const { values, gradients } = bases[k];
        const at = PORE_WIDTH * (first + k);
        const pressure = this.readPressure(bases[k], cornerValues.length, rows, solution, state, at);
        state[at] = biot * combined(spread, unknowns, solution) + storage * pressure;
        this.findMobility(cell, first + k);
        const x = theta * state[at + GRADIENT] + (1 - theta) * old[at + GRADIENT] - weightX;
        const y = theta * state[at + GRADIENT + 1] + (1 - theta) * old[at + GRADIENT + 1] - weightY;
        const flowX = span * (mobility[0] * x + mobility[2] * y);
        const flowY = span * (mobility[2] * x + mobility[1] * y);
        const u = state[at + COARSE] - old[at + COARSE];
        const v = state[at + COARSE + 1] - old[at + COARSE + 1];
        const dampedX = damping[0] * u + damping[2] * v;
        const dampedY = damping[2] * u + damping[1] * v;
        for (let a = 0; a < unknowns.length; a++) force[unknowns[a]] -= volume * biot * pressure * spread[a];
        for (let a = 0; a < rows.length; a++) {
          const damped = a < cornerValues.length ? gradients[2 * a] * dampedX + gradients[2 * a + 1] * dampedY : 0;
          force[rows[a]] +=
            scale *
            volume *
            (values[a] * (state[at] - old[at]) + gradients[2 * a] * flowX + gradients[2 * a + 1] * flowY + damped);
        }
        step.dissipation +=
          volume *
          (meanWork(old, state, at + GRADIENT, flowX, flowY) + meanWork(old, state, at + COARSE, dampedX, dampedY));
        step.stored += (volume * storage * pressure * pressure) / 2;
        step.volume += volume * state[at];
      }
    }
  }

  recover({ space, pressure, solution }: PressureField, state: Float64Array): void {
    for (const { cell, samples, first, pressureUnknowns } of this.wet) {
      const corners = samples[0].cornerValues.length;
      if (pressureUnknowns.length === corners) continue;
      const rows = pressure.unknownsOf(space, cell);
      for (const [k, sample] of samples.entries())
        this.readPressure(pressure.basisAt(cell, sample), corners, rows, solution, state, PORE_WIDTH * (first + k));
    }
  }

  addPressures(state: Float64Array, force: Float64Array): void {
    for (const { cell, samples, unknowns, first } of this.wet) {
      const { biot } = this.ground.stratumOf(cell).pores as Pores;
      samples.forEach(({ gradients, volume }, k) => {
        const push = volume * biot * state[PORE_WIDTH * (first + k) + PRESSURE];
        for (let a = 0; a < unknowns.length; a++) force[unknowns[a]] -= push * gradients[a];
      });
    }
  }

  addTangent(add: AddBlock, step: FlowStep): void {
    const { ground, mobility, damping } = this;
    const scale = ground.pressureScale;
    const [block, all] = [new Float64Array(24 * 24), new Int32Array(24)];
    const time = step.theta * step.span;
    for (const { cell, samples, bases, unknowns, pressureUnknowns: rows, first } of this.wet) {
      const { biot, storage } = ground.stratumOf(cell).pores as Pores;
      const solid = unknowns.length;
      const count = unknowns.length + rows.length;
      all.set(unknowns);
      all.set(rows, solid);
      block.fill(0, 0, count * count);
      this.dampCell(cell, step);
      for (let k = 0; k < samples.length; k++) {
        const { gradients: spread, volume, cornerValues } = samples[k];
        const { values, gradients } = bases[k];
        this.findMobility(cell, first + k);
        for (let a = 0; a < rows.length; a++) {
          const row = (solid + a) * count;
          for (let b = 0; biot > 0 && b < solid; b++) {
            const coupling = scale * volume * biot * values[a] * spread[b];
            block[row + b] += coupling;
            block[b * count + solid + a] -= coupling;
          }
          for (let b = 0; b < rows.length; b++) {
            const coarse = a < cornerValues.length && b < cornerValues.length ? 1 : 0;
            const across = gradients[2 * a] * gradients[2 * b + 1] + gradients[2 * a + 1] * gradients[2 * b];
            const flow =
              (time * mobility[0] + coarse * damping[0]) * gradients[2 * a] * gradients[2 * b] +
              (time * mobility[1] + coarse * damping[1]) * gradients[2 * a + 1] * gradients[2 * b + 1] +
              (time * mobility[2] + coarse * damping[2]) * across;
            block[row + solid + b] += scale * scale * volume * (storage * values[a] * values[b] + flow);
          }
        }
      }
      add(all, count, block);
    }
  }

  /** Writes the pressure and its gradients into a point's state, and returns the pressure. */
  private readPressure(
    { values, gradients }: PressureBasis,
    corners: number,
    rows: Int32Array,
    solution: Float64Array,
    state: Float64Array,
    at: number,
  ): number {
    const scale = this.ground.pressureScale;
    state[at + PRESSURE] = scale * combined(values, rows, solution);
    for (let axis = 0; axis < 2; axis++) {
      state[at + GRADIENT + axis] = scale * combined(gradients, rows, solution, 2, axis);
      state[at + COARSE + axis] = scale * combined(gradients, rows, solution, 2, axis, corners);
    }
    return state[at + PRESSURE];
  }

  /** Microcracks across one axis conduct along the other. The damage is that at the start of the step. */
  private findMobility(cell: number, point: number): void {
    const { pores, law, turn } = this.ground.stratumOf(cell);
    const { permeability, damagePermeability = 0 } = pores as Pores;
    const { committed } = this.skeleton;
    const first = permeability + damagePermeability * law.damageAt(committed[SKELETON_WIDTH * point + 1]) ** 3;
    const second = permeability + damagePermeability * law.damageAt(committed[SKELETON_WIDTH * point]) ** 3;
    for (let k = 0; k < 3; k++) this.mobility[k] = (turn[k] * first + turn[3 + k] * second) / this.fluid.viscosity;
  }

  /**
   * A step too short for the pressure to cross a cell makes it oscillate. The diffusion that the step lacks is added on the
   * change of pressure, along each of the cell's principal axes (after Rodrigo, Gaspar, Hu and Zikatanov 2016).
   */
  private dampCell(cell: number, { span, theta }: FlowStep): void {
    const { ground, damping } = this;
    const { biot, storage, permeability } = ground.stratumOf(cell).pores as Pores;
    const { young, poisson } = ground.rock.solid.materials[ground.rock.solid.cellMaterial[cell]];
    const softness = (biot ** 2 * (1 + poisson) * (1 - 2 * poisson)) / (4 * young * (1 - poisson)) + storage / 6;
    damping.fill(0);
    if (softness === 0) return;
    const { long, short, cosine, sine } = ground.extentOf(cell);
    const diffusion = (theta * span * permeability) / this.fluid.viscosity;
    const first = Math.max(0, softness * long - diffusion);
    const second = Math.max(0, softness * short - diffusion);
    damping[0] = first * cosine * cosine + second * sine * sine;
    damping[1] = first * sine * sine + second * cosine * cosine;
    damping[2] = (first - second) * cosine * sine;
  }
}
