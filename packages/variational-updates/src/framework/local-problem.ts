import type { MaterialResponse } from "@fissura/materials";
import { vectors, zeroMatrix } from "./deviators";
import { type Coupling, type EnergyTerm, type Expansion, INCREMENT_SIZE, MULTIPLIER } from "./energy-term";
import type { FlowRule } from "./flow-rule";

/** The sum of a model's terms at one point, as a function of the unknowns of its flow rule. */
export class LocalProblem {
  readonly initialState: Float64Array;
  readonly increment: Float64Array;
  readonly expansion: Expansion;
  /** By the unknowns: the gradient and Hessian of the energy, or the residual of a return mapping and its Jacobian. */
  readonly residual: Float64Array;
  readonly jacobian: number[][];
  /** The derivatives of the increment by the unknowns. */
  readonly slopes: number[][];
  /** After `finish`: the derivatives of the increment by the displacement gradient. */
  readonly sensitivity: readonly Float64Array[];
  private readonly offsets: number[] = [];
  private readonly firstUnknowns: number[] = [];
  private readonly curvature: number[][];
  private readonly row: Float64Array;
  private readonly loads: number[][];
  private readonly coupling: Coupling;
  private accumulated = 0;

  constructor(
    readonly terms: readonly EnergyTerm[],
    private readonly rule: FlowRule,
  ) {
    let [offset, length] = [1, INCREMENT_SIZE];
    for (const { initialState, extraUnknowns = 0 } of terms) {
      this.offsets.push(offset);
      this.firstUnknowns.push(length);
      offset += initialState.length;
      length += extraUnknowns;
    }
    const size = rule.size + length - INCREMENT_SIZE;
    this.initialState = Float64Array.of(0, ...terms.flatMap(({ initialState }) => Array.from(initialState)));
    this.increment = new Float64Array(length);
    this.expansion = { value: 0, force: new Float64Array(length), stiffness: zeroMatrix(length, length) };
    this.residual = new Float64Array(size);
    this.row = new Float64Array(size);
    this.jacobian = zeroMatrix(size, size);
    this.curvature = zeroMatrix(size, size);
    this.loads = zeroMatrix(9, size);
    this.slopes = zeroMatrix(length, size);
    for (let k = rule.size; k < size; k++) this.slopes[INCREMENT_SIZE + k - rule.size][k] = 1;
    this.sensitivity = vectors(length, 9);
    this.coupling = { stressByIncrement: vectors(length, 9), forceByGradient: vectors(length, 9) };
  }

  /** Expands the energy at the elastic trial state. Returns false if there is none. */
  begin(gradient: Float64Array, oldState: Float64Array): boolean {
    const { terms } = this;
    for (let t = 0; t < terms.length; t++) terms[t].begin(gradient, oldState, this.offsets[t], this.firstUnknowns[t]);
    this.accumulated = oldState[0];
    this.increment.fill(0);
    return this.expand();
  }

  /** After `begin`: the excess over the elastic range, and as the unknowns a radial return of at least `softest`. */
  predict(unknowns: Float64Array, softest: number): number {
    const { rule, increment, expansion } = this;
    const excess = rule.excess(expansion.force, unknowns);
    if (!(excess > 0)) return excess;
    let stiffness = 0;
    const along = (k: number): number => (k === MULTIPLIER ? 1 : rule.size > 1 ? unknowns[k] : 0);
    for (let k = 0; k < INCREMENT_SIZE; k++) {
      for (let l = 0; l < INCREMENT_SIZE; l++) stiffness += along(k) * expansion.stiffness[k][l] * along(l);
    }
    for (let k = 0; k < rule.size; k++) unknowns[k] *= excess / (stiffness > 0 ? stiffness : softest);
    for (let k = INCREMENT_SIZE; k < increment.length; k++) {
      unknowns[k - INCREMENT_SIZE + rule.size] = unknowns[(k - INCREMENT_SIZE) % rule.size];
    }
    return excess;
  }

  /** Returns false if these unknowns are impossible. */
  evaluate(unknowns: Float64Array): boolean {
    const { increment, slopes, curvature, residual, jacobian, row, rule } = this;
    const { force, stiffness } = this.expansion;
    const size = residual.length;
    for (let k = rule.size; k < size; k++) increment[INCREMENT_SIZE + k - rule.size] = unknowns[k];
    if (!rule.expand(unknowns, increment, slopes, curvature) || !this.expand()) return false;
    for (let i = 0; i < size; i++) {
      residual[i] = 0;
      for (let j = 0; j < size; j++) jacobian[i][j] = force[MULTIPLIER] * curvature[i][j];
    }
    for (let k = 0; k < increment.length; k++) {
      for (let j = 0; j < size; j++) {
        let sum = 0;
        for (let l = 0; l < increment.length; l++) sum += stiffness[k][l] * slopes[l][j];
        row[j] = sum;
      }
      for (let i = 0; i < size; i++) {
        const slope = slopes[k][i];
        if (slope === 0) continue;
        residual[i] += slope * force[k];
        for (let j = 0; j < size; j++) jacobian[i][j] += slope * row[j];
      }
    }
    return true;
  }

  /**
   * Fills the response at the last increment. With `solve`, which inverts the Jacobian, it condenses the unknowns out of
   * the tangent; Mosler (2010), (96) and (97).
   */
  finish(response: MaterialResponse, solve?: (sides: number[][]) => number[][] | undefined): boolean {
    const { terms, increment, slopes, sensitivity, loads, coupling } = this;
    const size = this.residual.length;
    response.storedEnergy = response.dissipation = 0;
    response.state[0] = this.accumulated + increment[MULTIPLIER];
    for (let t = 0; t < terms.length; t++) terms[t].finish(increment, response, this.offsets[t], solve && coupling);
    if (!solve) {
      for (const slope of sensitivity) slope.fill(0);
      return true;
    }
    for (let b = 0; b < 9; b++) {
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let k = 0; k < increment.length; k++) sum -= slopes[k][i] * coupling.forceByGradient[k][b];
        loads[b][i] = sum;
      }
    }
    const changes = solve(loads);
    if (!changes) return false;
    for (let k = 0; k < increment.length; k++) {
      const stressSlope = coupling.stressByIncrement[k];
      for (let b = 0; b < 9; b++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += slopes[k][i] * changes[b][i];
        sensitivity[k][b] = sum;
        for (let a = 0; a < 9; a++) response.tangent[9 * a + b] += stressSlope[a] * sum;
      }
    }
    return true;
  }

  private expand(): boolean {
    const { expansion, increment } = this;
    expansion.value = 0;
    for (let k = 0; k < increment.length; k++) {
      expansion.force[k] = 0;
      for (let l = 0; l < increment.length; l++) expansion.stiffness[k][l] = 0;
    }
    for (const term of this.terms) if (!term.add(increment, expansion)) return false;
    let sum = expansion.value;
    for (let k = 0; k < increment.length; k++) sum += expansion.force[k];
    return Number.isFinite(sum);
  }
}
