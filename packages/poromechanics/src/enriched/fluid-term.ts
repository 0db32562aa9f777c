import {
  type AddBlock,
  Basis,
  type InterfacePoint,
  overFacet,
  type Space,
  type Term,
  type TermSums,
} from "@fissura/fe-core";
import { cellOfFacet, cellShape, nodePosition, type Point } from "@fissura/mesh";
import type { FlowStep, PressureField } from "./flow";
import { FractureFlow } from "./fracture-flow";
import type { Ground } from "./ground";
import { sampleAt } from "./points";
import { PORE_WIDTH, PoreFlow } from "./pore-flow";
import { combined, type PressureSpace } from "./pressure-space";
import type { Fluid, FluidValue } from "./rock";
import type { SkeletonTerm } from "./skeleton-term";
import { transferStates } from "./transfer";

/** The head of the history. Then come the pressure at each source, the pores' states, and the fractures'. */
export const [TIME, INJECTED, DRAINED, SQUEEZED, HELD, HEAD] = [0, 1, 2, 3, 4, 5];
/** Enriched functions may depend on one another. This share of their diagonal, in the tangent alone, picks one solution. */
const REDUNDANCY = 1e-10;

/** A point that takes in `measure` times a value in each unit of time. */
interface Source {
  readonly value: FluidValue;
  readonly parts: readonly {
    readonly at: Point;
    readonly measure: number;
    readonly values: Float64Array;
    readonly unknowns: Int32Array;
  }[];
}

const valueAt = (value: FluidValue, [x, y]: Point, time: number): number =>
  typeof value === "number" ? value : value(x, y, time);

/** The fluid's balance over a step of the θ-scheme, with its sources and prescribed pressures (Arson, Jin and He 2021, equation 32). */
export class FluidTerm implements Term {
  readonly symmetric = false;
  /** Of the last evaluation: the work of the fluid that came in, and the size of the terms in its balance. */
  work = 0;
  forceScale = 0;
  /** A gauge is a source that takes nothing in. */
  readonly firstGauge: number;
  private readonly pores: PoreFlow;
  private readonly fractures: FractureFlow;
  private readonly sources: readonly Source[];
  /** By unknown. An enriched one is held at zero. */
  private readonly held = new Map<number, { readonly value?: FluidValue; readonly at: Point }>();
  private readonly isEnriched: Uint8Array;
  private readonly fluid: Fluid;
  private step?: FlowStep;
  private carried: Float64Array = new Float64Array(0);

  constructor(
    private readonly ground: Ground,
    space: Space,
    pressure: PressureSpace,
    skeleton: SkeletonTerm,
    points: readonly InterfacePoint[],
    leastOpening: number,
  ) {
    const { body, isCorner } = ground;
    this.fluid = ground.rock.fluid as Fluid;
    const { pressures = [], inflows = [], injections = [], gauges = [] } = this.fluid;
    this.pores = new PoreFlow(ground, space, pressure, skeleton);
    this.fractures = new FractureFlow(ground, space, pressure, points, leastOpening);
    const basis = new Basis(space);
    const pointSource = (at: Point, value: FluidValue): Source => ({
      value,
      parts: [{ at, measure: 1, ...pressure.locate(space, at) }],
    });
    this.sources = [
      ...injections.map(({ at, value }) => pointSource(at, value)),
      ...inflows.map(({ on, value }) => {
        const parts: Source["parts"][number][] = [];
        for (const facet of on.facets) {
          const cell = cellOfFacet(facet);
          overFacet(basis, facet, (measure) => {
            const sample = sampleAt(basis, measure, cellShape(body, cell).cornerCount);
            parts.push({
              at: sample.at,
              measure,
              values: pressure.basisAt(cell, sample).values,
              unknowns: pressure.unknownsOf(space, cell),
            });
          });
        }
        return { value, parts };
      }),
      ...gauges.map(({ at }) => pointSource(at, 0)),
    ];
    this.firstGauge = injections.length + inflows.length;
    this.isEnriched = new Uint8Array(space.unknownCount);
    for (const [node, count] of pressure.counts)
      if (count > 1) this.isEnriched[pressure.unknownOf(space, node) + 1] = 1;
    for (const { on, value } of pressures) {
      for (const node of on.nodes.filter((own) => isCorner[own])) {
        const [unknown, at] = [pressure.unknownOf(space, node), nodePosition(body, node)];
        this.held.set(unknown, { value, at });
        if (this.isEnriched[unknown + 1]) this.held.set(unknown + 1, { at });
      }
    }
  }

  /** The stretches of a history. */
  partsOf(history: Float64Array): { sources: Float64Array; pores: Float64Array; fractures: Float64Array } {
    const start = HEAD + this.sources.length;
    return {
      sources: history.subarray(HEAD, start),
      pores: history.subarray(start, start + this.pores.length),
      fractures: history.subarray(start + this.pores.length),
    };
  }

  /** The fluid that the fractures hold. The rest of what is stored has leaked into the pores. */
  fractureVolume(history: Float64Array): number {
    return this.fractures.volumeOf(this.partsOf(history).fractures) + history[SQUEEZED];
  }

  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = new Float64Array(HEAD + this.sources.length + this.pores.length + this.fractures.length);
    if (!(previous?.term instanceof FluidTerm)) return history;
    const [from, to] = [previous.term.partsOf(previous.history), this.partsOf(history)];
    const { sets } = this.pores.skeleton;
    history.set(previous.history.subarray(0, HEAD + this.sources.length));
    to.pores.set(
      transferStates(this.ground.rock.solid, previous.term.pores.skeleton.sets, from.pores, sets, PORE_WIDTH),
    );
    to.fractures.set(this.fractures.carry(previous.term.fractures, from.fractures));
    this.carried = history;
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { pressureScale: scale, rock } = this.ground;
    const { timeStep: span = 0, force } = sums;
    const { theta = 1 } = this.fluid;
    const time = oldHistory[TIME] + span;
    const step: FlowStep = { solution, time, span, theta, force, stored: 0, dissipation: 0, volume: 0, squeezed: 0 };
    const [old, state] = [this.partsOf(oldHistory), this.partsOf(history)];
    this.step = step;
    this.pores.evaluate(step, old.pores, state.pores);
    this.fractures.evaluate(step, old.fractures, state.fractures);
    let [injected, drained] = [0, 0];
    this.work = 0;
    this.sources.forEach(({ value, parts }, index) => {
      let [taken, pressure, measures] = [0, 0, 0];
      for (const { at, measure, values, unknowns } of parts) {
        // The middle of the step, so that a rate which jumps at its end or its start counts on the right side.
        const volume = span * measure * valueAt(value, at, time - span / 2);
        for (let k = 0; k < unknowns.length; k++) force[unknowns[k]] -= scale * volume * values[k];
        taken += volume;
        pressure += measure * scale * combined(values, unknowns, solution);
        measures += measure;
      }
      state.sources[index] = pressure / measures;
      injected += taken;
      this.work += (taken * (state.sources[index] + old.sources[index])) / 2;
    });
    let largest = Math.abs(oldHistory[INJECTED] + injected) * scale;
    for (const [unknown, { value, at }] of this.held) {
      const [before, now] = [time - span, time].map((when) =>
        value === undefined || when === 0 ? 0 : valueAt(value, at, when) - (rock.inSitu?.pressure ?? 0),
      );
      const entered = value === undefined ? 0 : force[unknown] / scale;
      drained -= entered;
      this.work += (entered * (before + now)) / 2;
      force[unknown] = this.penalty * (solution[unknown] - now / scale);
      largest = Math.max(largest, Math.abs(entered * scale), Math.abs((this.penalty * now) / scale));
    }
    history.set([
      time,
      oldHistory[INJECTED] + injected,
      oldHistory[DRAINED] + drained,
      oldHistory[SQUEEZED] + step.squeezed,
      step.volume,
    ]);
    this.forceScale = largest;
    sums.storedEnergy += step.stored;
    sums.dissipation += step.dissipation;
    return true;
  }

  /**
   * Gives the history just carried the very pressures of the step's start. Estimates would break between an old segment and
   * a new one, and the fluid that crosses the break would lose energy that nothing counts.
   */
  recover(before: PressureField): void {
    const { pores, fractures } = this.partsOf(this.carried);
    this.pores.recover(before, pores);
    this.fractures.recover(before, fractures);
  }

  /** Adds the forces that those pressures put on the solid. */
  addStartingPressures(force: Float64Array): void {
    const { pores, fractures } = this.partsOf(this.carried);
    this.pores.addPressures(pores, force);
    this.fractures.addPressures(fractures, force);
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const { held, isEnriched, step } = this;
    const addFree: AddBlock = (unknowns, count, block) => {
      for (let row = 0; row < count; row++) {
        if (isEnriched[unknowns[row]]) block[row * count + row] *= 1 + REDUNDANCY;
        if (held.has(unknowns[row])) block.fill(0, row * count, (row + 1) * count);
      }
      add(unknowns, count, block);
    };
    for (const part of step ? [this.pores, this.fractures] : []) part.addTangent(addFree, step as FlowStep, stabilised);
    for (const unknown of held.keys()) add(Int32Array.of(unknown), 1, Float64Array.of(this.penalty));
  }

  /** A prescribed pressure replaces its row by its own equation, times this stiffness. */
  private get penalty(): number {
    const { materials, thickness } = this.ground.rock.solid;
    return materials[0].young * thickness;
  }
}
