import type { SolidModel } from "@fissura/fe-core";
import type { Measurements } from "../misfit/measurements";
import { Misfit } from "../misfit/misfit";
import { Forward } from "./forward";

export interface ObjectiveOptions {
  /** α of the Tikhonov term; 0 by default. */
  readonly regularisation?: number;
  /** With `cell`, each cell's misfit is divided by its area, so that small cells count as much as large ones. */
  readonly norm?: "area" | "cell";
}

/**
 * g = misfit + α/2 mean((μ / μ* − 1)²) on one mesh, with μ* the materials' modulus: (29) to (32) of Arnold, Reichling,
 * Bruhns and Mosler (2010), made free of units.
 */
export class Objective {
  readonly forward: Forward;
  readonly misfit: Misfit;
  readonly emphasis?: Float64Array;
  /** α over the body's area. */
  readonly penalty: number;
  /** As of the last evaluation. */
  displacement: Float64Array = new Float64Array(0);
  shares: Float64Array = new Float64Array(0);

  constructor(
    model: SolidModel,
    measurements: Measurements,
    { regularisation = 0, norm }: ObjectiveOptions = {},
    cells?: Int32Array,
  ) {
    this.forward = new Forward(model);
    this.misfit = new Misfit(model.body, measurements, cells);
    const { areas } = this.forward.triangles;
    const whole = areas.reduce((a, b) => a + b);
    this.penalty = regularisation / whole;
    if (norm === "cell") this.emphasis = areas.map((area) => whole / areas.length / area);
  }

  /**
   * Returns g, and writes its derivative by each cell's modulus to `gradient`.
   * @throws SolverError if there is no equilibrium
   */
  evaluate(moduli: Float64Array, gradient?: Float64Array): number {
    return this.evaluateAt(moduli, this.forward.solve(moduli), gradient);
  }

  /** `evaluate`, where the displacement is known. A gradient needs it to be that of the last solve. */
  evaluateAt(moduli: Float64Array, displacement: Float64Array, gradient?: Float64Array): number {
    const { forward, penalty } = this;
    const { references, triangles } = forward;
    this.displacement = displacement;
    const byDisplacement = gradient && new Float64Array(this.displacement.length);
    this.shares = this.misfit.shares(this.displacement, this.emphasis, byDisplacement);
    if (byDisplacement) gradient.set(forward.pullBack(byDisplacement));
    for (let cell = 0; cell < moduli.length; cell++) {
      const excess = moduli[cell] / references[cell] - 1;
      this.shares[cell] += (penalty * triangles.areas[cell] * excess ** 2) / 2;
      if (gradient) gradient[cell] += (penalty * triangles.areas[cell] * excess) / references[cell];
    }
    return this.shares.reduce((a, b) => a + b);
  }
}
