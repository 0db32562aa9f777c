import { solveDense } from "@fissura/linalg";
import { createInterfaceResponse, type InterfaceLaw, type InterfaceResponse } from "@fissura/materials";
import { type Cell, valuesIn } from "../kinematics/cell";
import { dot, type Matrix, plus, times, type Vector, weighted, zeros } from "../kinematics/voigt";
import type { CellCut } from "./cut-cells";
import type { CrackOperators } from "./operators";

const MOST_ITERATIONS = 40;
const MOST_MODES = 4;

/** One cut cell, which finds its own jump for given nodal displacements. Its history is the amplitudes, then the states. */
export class CrackedCell {
  readonly historyLength: number;
  /** Of the last `solve`. */
  amplitudes: Vector = [];
  private readonly responses: readonly InterfaceResponse[];
  private readonly normal: Float64Array;
  private readonly jump = new Float64Array(3);

  constructor(
    readonly cell: Cell,
    readonly cut: CellCut,
    readonly operators: CrackOperators,
    readonly law: InterfaceLaw,
  ) {
    this.historyLength = MOST_MODES + operators.jumps.length * law.stateLength;
    this.responses = operators.jumps.map(() => createInterfaceResponse(law.stateLength));
    this.normal = Float64Array.of(cut.normal[0], cut.normal[1], 0);
  }

  amplitudesIn(history: Float64Array): number[] {
    return this.operators.drive.map((_, k) => history[k]);
  }

  /** Brings the crack into equilibrium with the bulk by Newton's method, and writes the new history. False if it cannot. */
  solve(displacement: Vector, oldHistory: Float64Array, history: Float64Array): boolean {
    const driven = times(this.operators.drive, displacement);
    let amplitudes = this.amplitudesIn(oldHistory);
    const scale = Math.hypot(...driven) + Math.hypot(...times(this.operators.coupling, amplitudes));
    let last = Number.POSITIVE_INFINITY;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const residual = this.unbalanced(driven, amplitudes, oldHistory);
      const size = Math.hypot(...residual);
      const step = solveDense(this.jacobian(false), [residual])?.[0];
      if (!step) return false;
      // Round-off in a stiff branch of the law may keep the residual from getting any smaller.
      const negligible = Math.hypot(...times(this.operators.coupling, step)) <= (iteration < 8 ? 1e-13 : 1e-8) * scale;
      if (negligible || size === 0) {
        this.amplitudes = amplitudes;
        history.set(amplitudes);
        for (const [point, { state }] of this.responses.entries())
          history.set(state, MOST_MODES + point * state.length);
        return true;
      }
      amplitudes = plus(amplitudes, step, iteration > 8 && size >= last ? 0.37 : 1);
      last = size;
    }
    return false;
  }

  /** The energy of the last `solve`, beyond that of the uncut cell. */
  energies(displacement: Vector): { stored: number; dissipation: number } {
    const { amplitudes, responses } = this;
    const { forces, energy, workingArea } = this.operators;
    let stored = dot(amplitudes, times(energy, amplitudes)) / 2 - dot(amplitudes, times(forces, displacement));
    let dissipation = 0;
    for (const response of responses) {
      stored += (workingArea * response.storedEnergy) / responses.length;
      dissipation += (workingArea * response.dissipation) / responses.length;
    }
    return { stored, dissipation };
  }

  /** The derivative of the amplitudes by each nodal unknown: the condensation of İrhan (2003), (108). */
  sensitivity(stabilised: boolean): Matrix {
    const { drive } = this.operators;
    const columns = drive[0].map((_, unknown) => drive.map((row) => row[unknown]));
    return solveDense(this.jacobian(stabilised), columns) ?? columns.map(() => zeros(drive.length));
  }

  /** The derivative of the dissipation by the amplitudes. */
  dissipationGradient(): Vector {
    const { jumps, workingArea } = this.operators;
    const parts = jumps.map((modes, point) => times(modes, this.responses[point].dissipationGradient));
    return weighted(
      parts,
      parts.map(() => workingArea / parts.length),
    );
  }

  meanStress(stiffness: Matrix, solution: Float64Array, history: Float64Array): Vector {
    const { points, volume } = this.cell;
    const displacement = valuesIn(this.cell, solution);
    const strain = weighted(
      points.map(({ strains }) => weighted(strains, displacement)),
      points.map((point) => point.volume / volume),
    );
    return plus(times(stiffness, strain), weighted(this.operators.stresses, this.amplitudesIn(history)), -1);
  }

  private unbalanced(driven: Vector, amplitudes: Vector, oldHistory: Float64Array): number[] {
    const { coupling, jumps, area } = this.operators;
    const { stateLength } = this.law;
    let residual = plus(driven, times(coupling, amplitudes), -1);
    jumps.forEach((modes, point) => {
      const first = MOST_MODES + point * stateLength;
      this.jump.set(weighted(modes, amplitudes));
      this.law.update(this.jump, this.normal, oldHistory.subarray(first, first + stateLength), this.responses[point]);
      residual = plus(residual, times(modes, this.responses[point].traction), -area / jumps.length);
    });
    return residual;
  }

  private jacobian(stabilised: boolean): number[][] {
    const { coupling, jumps, area } = this.operators;
    const { normal } = this.cut;
    const matrix = coupling.map((row) => row.slice());
    jumps.forEach((modes, point) => {
      const { tangent: t, softeningSlope } = this.responses[point];
      modes.forEach((a, i) => {
        modes.forEach((b, j) => {
          const whole = a[0] * (t[0] * b[0] + t[1] * b[1]) + a[1] * (t[3] * b[0] + t[4] * b[1]);
          const softening = stabilised ? softeningSlope * dot(a, normal) * dot(b, normal) : 0;
          matrix[i][j] += (area * (whole - softening)) / jumps.length;
        });
      });
    });
    return matrix;
  }
}
