import type { AddBlock } from "../assembly/assembler";
import type { Term, TermSums } from "../nonlinear/term";
import { MOST_UNKNOWNS } from "../space/basis";
import type { Space } from "../space/space";
import { transferDisplacement } from "../space/transfer";
import { type MassBlock, type MassKind, massBlocks } from "./mass";

/** The mass of a solid, and how Newmark's method steps it. */
export interface Inertia {
  /** One for each of the model's materials. */
  readonly densities: readonly number[];
  /** "consistent" by default. */
  readonly mass?: MassKind;
  /** 1/2 by default, which conserves energy. More damps the modes that a step cannot resolve. */
  readonly gamma?: number;
  /** By default (γ + 1/2)² / 4, which is stable with any step. */
  readonly beta?: number;
}

function thirds(history: Float64Array): Float64Array[] {
  const size = history.length / 3;
  return [0, 1, 2].map((k) => history.subarray(k * size, (k + 1) * size));
}

/** The force M a of any masses. Its history is the displacement, the velocity and the acceleration. */
export class NewmarkTerm implements Term {
  readonly symmetric = true;
  private readonly gamma: number;
  private readonly beta: number;
  private readonly isDriven: Uint8Array;
  private timeStep = 1;

  /** `driven` lists the unknowns that supports prescribe. */
  constructor(
    private readonly blocks: readonly MassBlock[],
    unknownCount: number,
    driven: Int32Array,
    { gamma = 0.5, beta = (gamma + 0.5) ** 2 / 4 }: Pick<Inertia, "gamma" | "beta">,
  ) {
    [this.gamma, this.beta] = [gamma, beta];
    this.isDriven = new Uint8Array(unknownCount);
    for (const unknown of driven) this.isDriven[unknown] = 1;
  }

  createHistory(): Float64Array {
    return new Float64Array(3 * this.isDriven.length);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { gamma, beta, isDriven } = this;
    const { timeStep: step, force } = sums;
    if (step === undefined) throw new Error('A solid with inertia needs a loading with "times".');
    this.timeStep = step;
    const [oldDisplacement, oldVelocity, oldAcceleration] = thirds(oldHistory);
    const [displacement, velocity, acceleration] = thirds(history);
    displacement.set(solution);
    for (let k = 0; k < solution.length; k++) {
      const meanVelocity = (solution[k] - oldDisplacement[k]) / step;
      const change = (meanVelocity - oldVelocity[k]) / step;
      // After a kink in a support's motion, Newmark's acceleration there would swing ever wider. Differences do not.
      acceleration[k] = isDriven[k] ? change : (change - (0.5 - beta) * oldAcceleration[k]) / beta;
      velocity[k] = isDriven[k]
        ? meanVelocity
        : oldVelocity[k] + step * ((1 - gamma) * oldAcceleration[k] + gamma * acceleration[k]);
    }
    let twiceKinetic = 0;
    for (const { unknowns, values } of this.blocks) {
      for (let row = 0, at = 0; row < unknowns.length; row++) {
        let inertial = 0;
        let momentum = 0;
        for (let column = 0; column < unknowns.length; column++, at++) {
          inertial += values[at] * acceleration[unknowns[column]];
          momentum += values[at] * velocity[unknowns[column]];
        }
        force[unknowns[row]] += inertial;
        twiceKinetic += momentum * velocity[unknowns[row]];
      }
    }
    sums.kineticEnergy = twiceKinetic / 2;
    return true;
  }

  addTangent(add: AddBlock): void {
    const block = new Float64Array(MOST_UNKNOWNS ** 2);
    for (const { unknowns, values } of this.blocks) {
      const count = unknowns.length;
      for (let column = 0; column < count; column++) {
        const factor = 1 / ((this.isDriven[unknowns[column]] ? 1 : this.beta) * this.timeStep ** 2);
        for (let at = column; at < values.length; at += count) block[at] = factor * values[at];
      }
      add(unknowns, count, block);
    }
  }
}

/** The inertia of a solid that starts at rest. */
export class InertiaTerm extends NewmarkTerm {
  constructor(
    private readonly space: Space,
    driven: Int32Array,
    inertia: Inertia,
  ) {
    super(massBlocks(space, inertia.densities, inertia.mass ?? "consistent"), space.unknownCount, driven, inertia);
  }

  override createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = super.createHistory();
    if (!(previous?.term instanceof InertiaTerm)) return history;
    const transfer = transferDisplacement(previous.term.space, this.space);
    for (const [k, part] of thirds(previous.history).entries())
      history.set(transfer(part), k * this.space.unknownCount);
    return history;
  }
}
