import type { TermSums } from "@fissura/fe-core";
import { solveDense } from "@fissura/linalg";
import { createInterfaceResponse, type InterfaceLaw, type InterfaceResponse } from "@fissura/materials";
import type { Cell } from "../kinematics/cell";
import { dot, type Matrix, plus, times, type Vector, weighted, zeros } from "../kinematics/voigt";
import { BulkCell } from "./bulk-cell";
import { type BulkLaw, heldLaw } from "./bulk-law";
import type { CellCut } from "./cut-cells";
import type { CrackOperators } from "./operators";

const MOST_ITERATIONS = 40;
const MOST_MODES = 4;

/**
 * One cut cell, which finds its own jump for given nodal displacements. After that of its bulk, its history is the
 * amplitudes of the modes and then the states of the crack's points.
 */
export class CrackedCell extends BulkCell {
  /** Of the last `solve`. */
  amplitudes: Vector = [];
  private readonly faces: readonly InterfaceResponse[];
  private readonly normal: Float64Array;
  private readonly jump = new Float64Array(3);
  protected oldAmplitudes: Vector = [];
  /** The viscosity over the time step. */
  private damping = 0;
  private sensitivities: (Matrix | undefined)[] = [];

  constructor(
    cell: Cell,
    bulk: BulkLaw,
    readonly cut: CellCut,
    readonly operators: CrackOperators,
    private readonly law: InterfaceLaw,
    private readonly viscosity = 0,
  ) {
    super(cell, bulk);
    this.faces = operators.jumps.map(() => createInterfaceResponse(law.stateLength));
    this.normal = Float64Array.of(cut.normal[0], cut.normal[1], 0);
  }

  override get historyLength(): number {
    return this.bulkLength + MOST_MODES + this.faces.length * this.law.stateLength;
  }

  /** Brings the crack into equilibrium with the bulk. */
  override solve(displacement: Vector, oldHistory: Float64Array, history: Float64Array, timeStep?: number): boolean {
    const whole = this.begin(displacement, oldHistory, timeStep);
    const from = (start: Vector, bulk = this.bulk): boolean => this.iterate(whole, start, oldHistory, history, bulk);
    const found =
      from(this.oldAmplitudes) ||
      from(zeros(this.oldAmplitudes.length)) ||
      // A bulk that damages can be too soft to hold a skew crack. It then waits for a later step, as if it unloaded.
      (!this.bulk.assembled && from(this.oldAmplitudes, heldLaw(this.bulk)));
    if (found) this.record(history);
    return found;
  }

  override addTo(sums: TermSums, displacement: Vector): void {
    super.addTo(sums, displacement);
    const { jumps, workingArea } = this.operators;
    const area = workingArea / jumps.length;
    this.faces.forEach(({ storedEnergy, dissipation, dissipationGradient }, point) => {
      const moved = weighted(jumps[point], plus(this.amplitudes, this.oldAmplitudes, -1));
      sums.storedEnergy += area * storedEnergy;
      sums.dissipation += area * (dissipation + this.damping * dot(moved, moved));
      const byAmplitude = times(jumps[point], [dissipationGradient[0], dissipationGradient[1]]);
      if (!byAmplitude.some(Boolean)) return;
      this.sensitivity(false).forEach((amplitudes, a) => {
        sums.dissipationGradient[this.cell.unknowns[a]] += area * dot(byAmplitude, amplitudes);
      });
    });
  }

  protected override bulkStrains(displacement: Vector, history: Float64Array): Matrix {
    return this.relieved(super.bulkStrains(displacement, history), this.amplitudesIn(history));
  }

  protected override strainChanges(point: number, stabilised: boolean): Matrix {
    const sensitivity = this.sensitivity(stabilised);
    const reliefs = this.operators.reliefs[point];
    return this.cell.points[point].strains.map((strain, a) => plus(strain, weighted(reliefs, sensitivity[a]), -1));
  }

  /** Starts a `solve`, and gives the strains that the nodes alone would cause. */
  protected begin(displacement: Vector, oldHistory: Float64Array, timeStep?: number): Matrix {
    this.oldAmplitudes = this.amplitudesIn(oldHistory);
    this.damping = timeStep ? this.viscosity / timeStep : 0;
    this.sensitivities = [];
    return super.bulkStrains(displacement, oldHistory);
  }

  /** Moves the bulk and the crack to these amplitudes, and gives each mode's driving force and what is unbalanced of it. */
  protected balanceAt(
    whole: Matrix,
    amplitudes: Vector,
    oldHistory: Float64Array,
    history: Float64Array,
    bulk: BulkLaw = this.bulk,
  ): { driving: Vector; residual: Vector } | undefined {
    this.amplitudes = amplitudes;
    if (!this.strain(this.relieved(whole, amplitudes), oldHistory, history, bulk)) return undefined;
    const driving = this.onModes((q) => this.responses[q].stress);
    return { driving, residual: this.unbalanced(driving, amplitudes, oldHistory) };
  }

  /** The unbalanced forces grow by `drives` with each nodal unknown, and fall by `jacobian` with the amplitudes. */
  protected linearised(stabilised: boolean): { drives: Matrix; jacobian: Matrix } {
    const { points } = this.cell;
    const drives = points[0].strains.map((_, a) =>
      this.onModes((q) => times(this.responses[q].tangent, points[q].strains[a])),
    );
    return { drives, jacobian: this.jacobian(this.coupling(), stabilised) };
  }

  protected record(history: Float64Array): void {
    history.set(this.amplitudes, this.bulkLength);
    for (const [point, { state }] of this.faces.entries()) history.set(state, this.stateStart(point));
  }

  private amplitudesIn(history: Float64Array): number[] {
    return this.operators.reliefs[0].map((_, k) => history[this.bulkLength + k]);
  }

  private stateStart(point: number): number {
    return this.bulkLength + MOST_MODES + point * this.law.stateLength;
  }

  private relieved(strains: Matrix, amplitudes: Vector): Matrix {
    return strains.map((strain, q) => plus(strain, weighted(this.operators.reliefs[q], amplitudes), -1));
  }

  /** Newton's method on the amplitudes. */
  private iterate(
    whole: Matrix,
    start: Vector,
    oldHistory: Float64Array,
    history: Float64Array,
    bulk: BulkLaw,
  ): boolean {
    let driving: Vector = [];
    const residualAt = (amplitudes: Vector): Vector | undefined => {
      const balance = this.balanceAt(whole, amplitudes, oldHistory, history, bulk);
      driving = balance?.driving ?? [];
      return balance?.residual;
    };
    let residual = residualAt(start);
    for (let iteration = 0; residual && iteration < MOST_ITERATIONS; iteration++) {
      const { amplitudes } = this;
      const coupling = this.coupling();
      const step = solveDense(this.jacobian(coupling, false), [residual])?.[0];
      if (!step) return false;
      const scale = Math.hypot(...driving) + 2 * Math.hypot(...times(coupling, amplitudes));
      // Round-off in a stiff branch of the law may keep the residual from getting any smaller.
      if (Math.hypot(...times(coupling, step)) <= (iteration < 8 ? 1e-13 : 1e-8) * scale) return true;
      // Between two soft branches whole steps would leap to and fro, so one that overshoots is bisected.
      const slope = dot(residual, step);
      for (let [low, high, length] = [0, 1, 1]; residual && high - low > 1e-9; length = (low + high) / 2) {
        residual = residualAt(plus(amplitudes, step, length));
        const share = residual && slope > 0 ? dot(residual, step) / slope : 0;
        if (Math.abs(share) < 0.6 || (share > 0 && length === 1)) break;
        if (share > 0) low = length;
        else high = length;
      }
    }
    return false;
  }

  /** The work of a stress at each point on the virtual strain of each mode. */
  private onModes(stressAt: (point: number) => Vector): Vector {
    const { points } = this.cell;
    let sum: Vector = zeros(this.operators.tests[0].length);
    for (let q = 0; q < points.length; q++)
      sum = plus(sum, times(this.operators.tests[q], stressAt(q)), points[q].volume);
    return sum;
  }

  /** By how much each mode's driving force falls for a unit of each amplitude. */
  private coupling(): Matrix {
    const { reliefs } = this.operators;
    const columns = reliefs[0].map((_, k) => this.onModes((q) => times(this.responses[q].tangent, reliefs[q][k])));
    return columns.map((_, row) => columns.map((column) => column[row]));
  }

  /** The derivative of the amplitudes by each nodal unknown: the condensation of İrhan (2003), (108). */
  private sensitivity(stabilised: boolean): Matrix {
    const known = this.sensitivities[Number(stabilised)];
    if (known) return known;
    const { drives, jacobian } = this.linearised(stabilised);
    const found = solveDense(jacobian, drives) ?? drives.map((drive) => zeros(drive.length));
    this.sensitivities[Number(stabilised)] = found;
    return found;
  }

  private unbalanced(driving: Vector, amplitudes: Vector, oldHistory: Float64Array): Vector {
    const { jumps, area } = this.operators;
    return jumps.reduce((residual: Vector, modes, point) => {
      const first = this.stateStart(point);
      this.jump.set(weighted(modes, amplitudes));
      this.law.update(
        this.jump,
        this.normal,
        oldHistory.subarray(first, first + this.law.stateLength),
        this.faces[point],
      );
      const moved = weighted(modes, plus(amplitudes, this.oldAmplitudes, -1));
      const traction = moved.map((value, i) => this.faces[point].traction[i] + this.damping * value);
      return plus(residual, times(modes, traction), -area / jumps.length);
    }, driving);
  }

  private jacobian(coupling: Matrix, stabilised: boolean): number[][] {
    const { jumps, area } = this.operators;
    const { normal } = this.cut;
    const matrix = coupling.map((row) => row.slice());
    jumps.forEach((modes, point) => {
      const { tangent: t, softeningSlope } = this.faces[point];
      modes.forEach((a, i) => {
        modes.forEach((b, j) => {
          const whole = a[0] * (t[0] * b[0] + t[1] * b[1]) + a[1] * (t[3] * b[0] + t[4] * b[1]);
          const softening = stabilised ? softeningSlope * dot(a, normal) * dot(b, normal) : 0;
          matrix[i][j] += (area * (whole + this.damping * dot(a, b) - softening)) / jumps.length;
        });
      });
    });
    return matrix;
  }
}
