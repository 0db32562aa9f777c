import { dot, product3, SymmetricFunction, solveDense, transposedProduct3 } from "@fissura/linalg";
import type { MaterialResponse } from "@fissura/materials";
import {
  addTranspose,
  componentsOf,
  DEVIATORS,
  IDENTITY,
  tensorOf,
  unitMatrix,
  vectors,
  zeroMatrix,
} from "../framework/deviators";
import { type EnergyTerm, type Expansion, INCREMENT_SIZE, MULTIPLIER } from "../framework/energy-term";
import type { Recovery } from "./recovery";

const MOST_ITERATIONS = 30;
const UNIT = unitMatrix(5);

/**
 * Model II of Mosler (2010): Fᵏ = Fᵏₙ exp(B) with B = ΔλN − rate Δp q, (55), where q is the deviator of Cᵏ. The energy is
 * modulus (tr Cᵏ − 3) / 2, so the back stress is modulus q. The state is Fᵏ.
 *
 * The variational update and the staggered return mapping solve for B at every increment. The monolithic one makes it
 * five more unknowns, with its residual scaled by `stiffness`.
 */
export class CenterConfigurationTerm implements EnergyTerm {
  readonly initialState = IDENTITY;
  readonly extraUnknowns: number;
  private readonly modulus: number;
  private readonly rate: number;
  private readonly exponential = new SymmetricFunction("exp", DEVIATORS);
  private readonly old = new Float64Array(9);
  private readonly oldMetric = new Float64Array(9);
  /** exp(B) Cᵏₙ, and Cᵏ. */
  private readonly half = new Float64Array(9);
  private readonly metric = new Float64Array(9);
  private readonly scratch = vectors(3, 9);
  private readonly exponent = new Float64Array(5);
  private readonly deviator = new Float64Array(5);
  /** By B: the derivatives of tr Cᵏ / 2, of q, and of the residual of (55). */
  private readonly traceSlopes = new Float64Array(5);
  private readonly deviatorSlopes = zeroMatrix(5, 5);
  private readonly jacobian = zeroMatrix(5, 5);
  private readonly residual = Array.from(this.exponent);
  private readonly hessian = zeroMatrix(5, 5);
  private readonly rows = zeroMatrix(4, 5);
  /** Minus the derivatives of that residual by the increment. */
  private readonly sides = [...UNIT, ...zeroMatrix(1, 5)];
  /** The increment at which B was last found in this step, and the derivatives of B by it, (83) to (85). */
  private readonly solvedAt = new Float64Array(INCREMENT_SIZE);
  private slopes?: number[][];
  private firstUnknown = 0;

  /** Both constants are halved, which gives the response of model I at small strain; remark 3.1. */
  constructor(
    { modulus, rate }: Recovery,
    private readonly scheme: "variational" | "staggered" | "monolithic",
    private readonly stiffness: number,
  ) {
    this.modulus = modulus / 2;
    this.rate = rate / 2;
    this.extraUnknowns = scheme === "monolithic" ? 5 : 0;
  }

  begin(_gradient: Float64Array, oldState: Float64Array, offset: number, firstUnknown: number): void {
    for (let a = 0; a < 9; a++) this.old[a] = oldState[offset + a];
    transposedProduct3(this.old, this.old, this.oldMetric);
    this.firstUnknown = firstUnknown;
    this.slopes = undefined;
  }

  add(increment: Float64Array, expansion: Expansion): boolean {
    if (this.scheme === "monolithic") return this.addMonolithic(increment, expansion);
    const { modulus, rate, deviator, deviatorSlopes } = this;
    const solved = this.solve(increment);
    for (let i = 0; i < 5; i++) this.sides[MULTIPLIER][i] = -rate * deviator[i];
    const slopes = solved ? solveDense(this.jacobian, this.sides) : undefined;
    this.slopes = slopes;
    if (!slopes) return false;
    if (this.scheme === "variational") {
      this.addEnergy(increment[MULTIPLIER], slopes, expansion);
      return true;
    }
    for (let i = 0; i < 5; i++) {
      expansion.force[i] += modulus * deviator[i];
      for (let k = 0; k < INCREMENT_SIZE; k++)
        expansion.stiffness[i][k] += modulus * inner(deviatorSlopes[i], slopes[k]);
    }
    return true;
  }

  finish(increment: Float64Array, response: MaterialResponse, offset: number): void {
    const { modulus, metric, deviator } = this;
    response.state.set(product3(this.old, this.exponential.value, this.scratch[0]), offset);
    response.storedEnergy += (modulus * (metric[0] + metric[4] + metric[8] - 3)) / 2;
    response.dissipation += increment[MULTIPLIER] * this.rate * modulus * dot(deviator, deviator);
  }

  /** Evaluates at the present B. */
  private expand(increment: Float64Array): boolean {
    const { exponential, exponent, deviator, half, scratch } = this;
    const spread = this.rate * increment[MULTIPLIER];
    if (!exponential.at(tensorOf(exponent, 1, scratch[0]))) return false;
    product3(product3(exponential.value, this.oldMetric, half), exponential.value, this.metric);
    componentsOf(this.metric, deviator);
    for (let j = 0; j < 5; j++) {
      const slope = product3(half, exponential.slopes[j], scratch[0]);
      componentsOf(slope, scratch[1]);
      this.traceSlopes[j] = slope[0] + slope[4] + slope[8];
      this.residual[j] = exponent[j] + spread * deviator[j] - increment[j];
      for (let i = 0; i < 5; i++) {
        this.deviatorSlopes[i][j] = 2 * scratch[1][i];
        this.jacobian[i][j] = UNIT[i][j] + spread * this.deviatorSlopes[i][j];
      }
    }
    return true;
  }

  /** Solves (55) to round-off, since the derivatives assume that it holds. It starts along the last solution's slopes. */
  private solve(increment: Float64Array): boolean {
    const { exponent, residual, slopes, solvedAt } = this;
    const spread = this.rate * increment[MULTIPLIER];
    if (slopes && solvedAt[MULTIPLIER] > 0) {
      for (let k = 0; k < INCREMENT_SIZE; k++) {
        for (let i = 0; i < 5; i++) exponent[i] += slopes[k][i] * (increment[k] - solvedAt[k]);
      }
    } else {
      componentsOf(this.oldMetric, this.deviator);
      for (let i = 0; i < 5; i++) exponent[i] = (increment[i] - spread * this.deviator[i]) / (1 + 2 * spread);
    }
    for (let k = 0; k < INCREMENT_SIZE; k++) solvedAt[k] = increment[k];
    for (let iteration = 0; iteration < MOST_ITERATIONS && this.expand(increment); iteration++) {
      if (Math.sqrt(inner(residual, residual)) <= 1e-15 + 1e-14 * spread) return true;
      const step = solveDense(this.jacobian, [residual])?.[0];
      if (!step) break;
      for (let i = 0; i < 5; i++) exponent[i] -= step[i];
    }
    return false;
  }

  /** (86) to (89). The multipliers of (55) give the second derivatives without those of B. */
  private addEnergy(multiplier: number, slopes: readonly (readonly number[])[], expansion: Expansion): void {
    const { modulus, rate, deviator, deviatorSlopes, exponential, metric, hessian } = this;
    const { force, stiffness } = expansion;
    const [weight, first, second] = this.scratch;
    const [gradient, pull, mixed, column] = this.rows;
    const spread = rate * multiplier;
    const recovery = rate * modulus * dot(deviator, deviator);
    expansion.value += (modulus * (metric[0] + metric[4] + metric[8] - 3)) / 2 + multiplier * recovery;
    force[MULTIPLIER] += recovery;
    for (let j = 0; j < 5; j++) {
      let sum = 0;
      for (let i = 0; i < 5; i++) sum += deviatorSlopes[i][j] * deviator[i];
      gradient[j] = modulus * (this.traceSlopes[j] + 2 * spread * sum);
    }
    for (let i = 0; i < 5; i++) pull[i] = 2 * modulus * deviator[i] - inner(slopes[i], gradient);

    tensorOf(pull, spread, weight);
    for (let a = 0; a < 9; a += 4) weight[a] += modulus / 2;
    for (let i = 0; i < 5; i++) {
      product3(product3(weight, exponential.slopes[i], first), this.oldMetric, second);
      mixed[i] = 0;
      for (let m = 0; m < 5; m++) mixed[i] += deviatorSlopes[m][i] * pull[m];
      for (let j = 0; j <= i; j++) {
        let square = 0;
        for (let m = 0; m < 5; m++) square += deviatorSlopes[m][i] * deviatorSlopes[m][j];
        hessian[i][j] = hessian[j][i] = 2 * spread * modulus * square + 2 * dot(second, exponential.slopes[j]);
      }
    }
    exponential.addCurvature(addTranspose(product3(weight, this.half, first)), hessian);
    for (let k = 0; k < INCREMENT_SIZE; k++) {
      for (let i = 0; i < 5; i++) column[i] = inner(hessian[i], slopes[k]);
      const cross = rate * inner(mixed, slopes[k]);
      force[k] += inner(slopes[k], gradient);
      stiffness[k][MULTIPLIER] += cross;
      stiffness[MULTIPLIER][k] += cross;
      for (let l = 0; l < INCREMENT_SIZE; l++) stiffness[l][k] += inner(slopes[l], column);
    }
  }

  /** (56). */
  private addMonolithic(increment: Float64Array, { force, stiffness }: Expansion): boolean {
    const { modulus, firstUnknown: first, stiffness: scale } = this;
    for (let i = 0; i < 5; i++) this.exponent[i] = increment[first + i];
    if (!this.expand(increment)) return false;
    for (let i = 0; i < 5; i++) {
      force[i] += modulus * this.deviator[i];
      force[first + i] = scale * this.residual[i];
      stiffness[first + i][i] = -scale;
      stiffness[first + i][MULTIPLIER] = scale * this.rate * this.deviator[i];
      for (let j = 0; j < 5; j++) {
        stiffness[i][first + j] = modulus * this.deviatorSlopes[i][j];
        stiffness[first + i][first + j] = scale * this.jacobian[i][j];
      }
    }
    return true;
  }
}

function inner(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];
}
