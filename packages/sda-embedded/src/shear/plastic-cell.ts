import type { Material } from "@fissura/materials";
import type { Cell } from "../kinematics/cell";
import type { Host } from "./hosts";
import { COMPONENTS, type PlanePoint, UNIT } from "./plane-point";

const strain = new Float64Array(COMPONENTS);
const column = new Float64Array(COMPONENTS);
/** The deviatoric stiffness of a unit of shear modulus. */
const SHEAR = [4 / 3, -2 / 3, 0, -2 / 3, -2 / 3, 4 / 3, 0, -2 / 3, 0, 0, 1, 0, -2 / 3, -2 / 3, 0, 4 / 3];

/**
 * A host element under any small-strain law. Its history, from `offset` on, is its mean stress and then the state of each
 * point. It keeps the answer of its last `respond`.
 */
export class PlasticCell {
  readonly unknowns: Int32Array;
  readonly historyLength: number;
  /** Four for each point. */
  readonly stresses: Float64Array;
  /** Sixteen for each point. */
  readonly moduli: Float64Array;
  readonly forces: Float64Array;
  readonly dissipationGradient: Float64Array;
  storedEnergy = 0;
  dissipation = 0;
  private readonly trials: Float64Array;
  private readonly tests: Float64Array;
  private readonly linear?: Float64Array;

  constructor(
    readonly cell: Cell,
    readonly host: Host,
    readonly offset: number,
    private readonly point: PlanePoint,
  ) {
    const { points, unknowns, linear } = host;
    this.unknowns = unknowns;
    this.historyLength = this.stateAt(points.length) - offset;
    this.stresses = new Float64Array(COMPONENTS * points.length);
    this.moduli = new Float64Array(COMPONENTS ** 2 * points.length);
    this.forces = new Float64Array(unknowns.length);
    this.dissipationGradient = new Float64Array(unknowns.length);
    this.trials = Float64Array.from(points.flatMap(({ trials }) => trials.flat()));
    this.tests = Float64Array.from(points.flatMap(({ tests, volume }) => tests.flat().map((entry) => entry * volume)));
    this.linear = linear && Float64Array.from(linear.flat());
  }

  /** Where the state of a point begins in a history. */
  stateAt(point: number): number {
    return this.offset + COMPONENTS + point * this.point.response.state.length;
  }

  /** The mean over the points of one entry of their states. */
  meanState(history: Float64Array, entry: number): number {
    const sum = this.host.points.reduce((sum, { volume }, q) => sum + volume * history[this.stateAt(q) + entry], 0);
    return sum / this.cell.volume;
  }

  /** False if the law has no answer. */
  respond(law: Material, values: ArrayLike<number>, oldHistory: Float64Array, history: Float64Array): boolean {
    const { trials, tests, linear, forces, stresses, moduli, point, offset } = this;
    const size = forces.length;
    this.storedEnergy = 0;
    this.dissipation = 0;
    for (let a = 0; a < size; a++) {
      let sum = 0;
      for (let b = 0; linear && b < size; b++) sum += linear[a * size + b] * values[b];
      forces[a] = sum;
      this.dissipationGradient[a] = 0;
    }
    for (let i = 0; i < 4; i++) history[offset + i] = 0;
    for (let q = 0; q < this.host.points.length; q++) {
      const { volume } = this.host.points[q];
      const first = 4 * size * q;
      for (let i = 0; i < 4; i++) {
        let sum = 0;
        for (let a = 0; a < size; a++) sum += trials[first + 4 * a + i] * values[a];
        strain[i] = sum;
      }
      if (!point.update(law, strain, oldHistory, history, this.stateAt(q))) return false;
      for (let i = 0; i < 4; i++) {
        const stress = point.stress(i);
        stresses[4 * q + i] = stress;
        history[offset + i] += (stress * volume) / this.cell.volume;
        for (let j = 0; j < 4; j++) moduli[16 * q + 4 * i + j] = point.modulus(i, j);
        for (let a = 0; a < size; a++) forces[a] += tests[first + 4 * a + i] * stress;
      }
      this.storedEnergy += volume * point.response.storedEnergy;
      this.dissipation += volume * point.response.dissipation;
      if (point.response.dissipation > 0) this.addDissipationGradient(law, q);
    }
    return true;
  }

  /** Writes the stiffness, row by row, with `extraShear` added to the shear modulus of the tangent. */
  stiffness(block: Float64Array, extraShear: number): void {
    const { trials, tests, linear, moduli } = this;
    const size = this.forces.length;
    for (let k = 0; k < size * size; k++) block[k] = linear ? linear[k] : 0;
    for (let q = 0; q < this.host.points.length; q++) {
      const first = 4 * size * q;
      for (let b = 0; b < size; b++) {
        for (let i = 0; i < 4; i++) {
          let sum = 0;
          for (let j = 0; j < 4; j++)
            sum += (moduli[16 * q + 4 * i + j] + extraShear * SHEAR[4 * i + j]) * trials[first + 4 * b + j];
          column[i] = sum;
        }
        for (let a = 0, at = first; a < size; a++, at += 4) {
          block[a * size + b] +=
            tests[at] * column[0] + tests[at + 1] * column[1] + tests[at + 2] * column[2] + tests[at + 3] * column[3];
        }
      }
    }
  }

  /** What is dissipated of a further strain is its work, less that which the change of stress stores. */
  private addDissipationGradient({ young, poisson }: Material, q: number): void {
    const { stresses, moduli, trials, dissipationGradient } = this;
    const size = dissipationGradient.length;
    const trace = stresses[4 * q] + stresses[4 * q + 1] + stresses[4 * q + 3];
    for (let i = 0; i < 4; i++)
      strain[i] = ((2 - UNIT[i]) * (1 + poisson) * stresses[4 * q + i] - UNIT[i] * poisson * trace) / young;
    for (let j = 0; j < 4; j++) {
      let rate = stresses[4 * q + j];
      for (let i = 0; i < 4; i++) rate -= strain[i] * moduli[16 * q + 4 * i + j];
      rate *= this.host.points[q].volume;
      for (let a = 0; a < size; a++) dissipationGradient[a] += rate * trials[4 * (size * q + a) + j];
    }
  }
}
