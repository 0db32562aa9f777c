import { loadVector } from "../boundary/loads";
import { type Constraints, constraintsOf } from "../boundary/supports";
import { combine } from "../driver/vectors";
import type { Load, Value } from "../model/solid-model";
import type { Discretisation } from "./term";

/** Nodal forces, and the values of the constrained unknowns. */
export interface Action {
  readonly loads: Float64Array;
  readonly prescribed: Float64Array;
}

function valuesOf(load: Load): readonly Value[] {
  return "pressure" in load
    ? [load.pressure]
    : "traction" in load
      ? load.traction
      : "force" in load
        ? load.force
        : load.bodyForce;
}

/** A model's loads and supports on one space, as functions of the load factor. */
export class Applied {
  readonly constraints: Constraints;
  /** The direction in which the constrained unknowns are driven, scaled so that its largest entry is 1. */
  readonly motion: Float64Array;
  private readonly proportional: Float64Array;
  private readonly varying: readonly Load[];
  private last?: Action & { readonly loadFactor: number };

  constructor(private readonly discretisation: Discretisation) {
    const { space, loads } = discretisation;
    this.constraints = constraintsOf(space);
    const driven = combine(this.constraints.values(1), -1, this.constraints.values(0));
    const largest = driven.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    this.motion = driven.map((value) => value / (largest || 1));
    this.varying = space.model.loads.filter((load) => valuesOf(load).some((value) => typeof value !== "number"));
    this.proportional = loadVector(
      space,
      space.model.loads.filter((load) => !this.varying.includes(load)),
      1,
    );
    if (loads) combine(this.proportional, 1, loads, this.proportional);
  }

  at(loadFactor: number): Action {
    if (this.last?.loadFactor !== loadFactor) this.last = { loadFactor, ...this.compute(loadFactor) };
    return this.last;
  }

  /** The derivative by the load factor. */
  rate(loadFactor: number): Action {
    const { supports } = this.discretisation.space.model;
    if (
      this.varying.length === 0 &&
      supports.every((support) => support.displacement.every((value) => typeof value !== "function"))
    ) {
      return { loads: this.proportional, prescribed: this.constraints.values(1) };
    }
    const step = 1e-5 * (Math.abs(loadFactor) || 1);
    const [here, ahead] = [this.at(loadFactor), this.compute(loadFactor + step)];
    const slope = (before: Float64Array, after: Float64Array): Float64Array =>
      after.map((value, k) => (value - before[k]) / step);
    return { loads: slope(here.loads, ahead.loads), prescribed: slope(here.prescribed, ahead.prescribed) };
  }

  private compute(loadFactor: number): Action {
    const { space } = this.discretisation;
    const loads =
      this.varying.length > 0 ? loadVector(space, this.varying, loadFactor) : new Float64Array(space.unknownCount);
    return {
      loads: combine(loads, loadFactor, this.proportional, loads),
      prescribed: this.constraints.values(loadFactor),
    };
  }
}
