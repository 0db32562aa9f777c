import { solveDense, symmetricEigen } from "@fissura/linalg";
import { dot, identity, type Matrix, plus, scaled, times, type Vector, weighted, zeros } from "../kinematics/voigt";
import type { BulkKernel } from "./bulk-kernel";
import type { CrackTable } from "./crack-table";
import type { JumpLaw, Resolved } from "./jump-law";
import type { CellCrack } from "./options";
import { seekJumps } from "./seek-jumps";

/** Where a crack's part of a history has its jumps, its law's state, the energies of its whole area so far, and the last `instability`. */
export const SLOT = { jumps: 0, state: 4, work: 12, dissipated: 13, viscous: 14, instability: 15, length: 16 } as const;

/** The share of the cell's stiffness that a broken crack keeps, so that what it has cut loose stays put. */
const TRACE = 1e-10;

/** One guess of the jumps, with how far the law's answer is from it. */
interface Guess {
  readonly jumps: Vector;
  readonly resolved: Resolved;
  readonly residual: Vector;
  /** The derivatives of the tractions by the jumps. */
  readonly slopes: Matrix;
}

/** What is fixed while a cell seeks its jumps. `damping` is the viscosity over the time step. */
export interface CellStep {
  readonly displacement: Vector;
  readonly old: Float64Array;
  readonly offset: number;
  readonly damping: number;
  /** Whether its material has a viscosity, and so needs to know how unstable the cell is. */
  readonly viscous: boolean;
}

/**
 * A cracked cell with any bulk, which finds its jumps for given nodal displacements and is then condensed (Bude 2015,
 * algorithms 1 and 2). At finite strain its jumps are the material ones J, and the faces part by F̄ J.
 */
export class JumpCell {
  private readonly values: Float64Array;
  private readonly count: number;
  private readonly spring: number;
  private readonly firstSteepness: number;
  private found?: Guess;

  constructor(
    readonly crack: CellCrack,
    readonly table: CrackTable,
    readonly law: JumpLaw,
    private readonly bulk: BulkKernel,
    /** Over which its energy is counted. */
    readonly area: number,
  ) {
    const { cell, ramp, size } = table;
    this.values = new Float64Array(size);
    this.count = cell.unknowns.length;
    this.firstSteepness = law.steepness(new Float64Array(SLOT.length));
    this.spring = Math.max(bulk.law.young * Math.hypot(...ramp), 4 * this.firstSteepness);
  }

  /** Where its slot begins, for a cell whose history begins at `offset`. */
  slotAt(offset: number): number {
    return offset + this.table.trial.length * this.bulk.width;
  }

  workPerArea(history: Float64Array, offset: number): number {
    return history[this.slotAt(offset) + SLOT.work] / this.area;
  }

  jumpsIn(history: Float64Array, offset: number): number[] {
    const slot = this.slotAt(offset);
    return this.table.jumps.map((_, k) => history[slot + k]);
  }

  /**
   * The columns of the table. At finite strain the faces part by F̂ J / (1 + J·∇φ), with F̂ the mean gradient of the
   * nodes, which solves (3.130) of Mosler (2007). With them come their derivatives by displacements and jumps.
   */
  columns(displacement: Vector, jumps: Vector): { values: Float64Array; slopes?: Matrix } | undefined {
    const { values, count, table, crack } = this;
    values.set(displacement);
    values.set(jumps, count);
    if (this.bulk.law.strain === "small") return { values };
    const { axes } = crack;
    const { gradients } = table.cell;
    const material = weighted(axes, jumps);
    const stretch = 1 + dot(material, table.ramp);
    if (!(stretch > 0)) return undefined;
    const nodal = gradients.map((_, a) => displacement.slice(a * axes.length, (a + 1) * axes.length));
    const carried = (vector: Vector): Vector => times(axes, plus(vector, weighted(nodal, times(gradients, vector))));
    const parting = scaled(carried(material), 1 / stretch);
    values.set(parting, count);
    const byJumps = axes.map((axis) => plus(carried(axis), parting, -dot(axis, table.ramp)));
    const slopes = axes.map((axis, k) =>
      scaled(
        [
          ...gradients.flatMap((gradient) => scaled(axis, dot(gradient, material))),
          ...byJumps.map((column) => column[k]),
        ],
        1 / stretch,
      ),
    );
    return { values, slopes };
  }

  /** 1 + J·∇φ. At finite strain the cell of the nodes turns inside out where this reaches 0. */
  volumeRatio(history: Float64Array, offset: number): number {
    if (this.bulk.law.strain === "small") return 1;
    return 1 + dot(weighted(this.crack.axes, this.jumpsIn(history, offset)), this.table.ramp);
  }

  /** Brings the crack into equilibrium, and leaves the forces in the kernel. It gives the crack's energies. */
  solve(step: CellStep, history: Float64Array): { storedEnergy: number; dissipation: number } | undefined {
    const { old, offset, damping } = step;
    const before = this.jumpsIn(old, offset);
    const found = this.iterate(step, history, before);
    this.found = found;
    if (!found) return undefined;
    const { area } = this;
    const { resolved, jumps } = found;
    const slot = this.slotAt(offset);
    const viscous = this.table.jumps.reduce(
      (sum, { share }, k) => sum + share * area * damping * (jumps[k] - before[k]) ** 2,
      0,
    );
    const dissipated = old[slot + SLOT.dissipated] + area * resolved.dissipation;
    history.set(resolved.jump, slot);
    history.set(resolved.state, slot + SLOT.state);
    history.set(
      [dissipated + area * resolved.storedEnergy, dissipated, old[slot + SLOT.viscous] + viscous],
      slot + SLOT.work,
    );
    if (step.viscous) history[slot + SLOT.instability] = this.instability(found);
    return { storedEnergy: area * resolved.storedEnergy, dissipation: area * resolved.dissipation + viscous };
  }

  /**
   * A bound on the most negative eigenvalue of the cell's stiffness against its jumps (Bude 2015, (3.127)): the crack's
   * softening, and the bulk's part if that is negative. The latter fades as the crack breaks, so that no force is left.
   */
  steepness(history: Float64Array, offset: number): number {
    const slot = this.slotAt(offset);
    const own = this.law.steepness(history.subarray(slot + SLOT.state));
    return own > 0 ? own * (1 + history[slot + SLOT.instability] / this.firstSteepness) : 0;
  }

  /** Writes the condensed stiffness of the last `solve`. */
  stiffness(step: CellStep, stabilised: boolean, block: Float64Array): void {
    const { found, count } = this;
    const rows = found && this.integrate(step, undefined, found.jumps, 0);
    if (!found || !rows) throw new Error("The cell has not been solved.");
    const compliance = found.resolved.compliance(stabilised);
    const drives = step.displacement.map((_, a) =>
      times(
        compliance,
        rows.slice(count).map((row) => row[a]),
      ),
    );
    const sensitivities =
      solveDense(this.jacobian(found, stabilised), drives) ?? drives.map((drive) => zeros(drive.length));
    for (let i = 0; i < count; i++) {
      const byJumps = rows[i].slice(count);
      for (let a = 0; a < count; a++) block[i * count + a] = rows[i][a] + dot(byJumps, sensitivities[a]);
    }
  }

  /** The derivatives of the kernel's rows by displacements and jumps, with both rows and columns from `first` on. */
  private integrate(
    { displacement, old, offset }: CellStep,
    history: Float64Array | undefined,
    jumps: Vector,
    first: number,
  ): Matrix | undefined {
    const { table, bulk, count } = this;
    const { size } = table;
    const columns = this.columns(displacement, jumps);
    if (!columns || !bulk.integrate(table, columns.values, old, history, offset, first)) return undefined;
    const rows: number[][] = [];
    for (let i = first; i < size; i++) {
      const row = zeros(size - first);
      for (let j = first; j < (columns.slopes ? count : size); j++) row[j - first] = bulk.matrix[i * size + j];
      columns.slopes?.forEach((slope, k) => {
        for (let j = first; j < size; j++) row[j - first] += bulk.matrix[i * size + count + k] * slope[j];
      });
      rows.push(row);
    }
    return rows;
  }

  /** Where ∇φ leans from the normal, a bulk that flows may drive a crack on that both opens and slides. */
  private instability({ slopes }: Guess): number {
    const { strengths } = this.crack;
    if (strengths.length < 2 || !strengths.every(Boolean)) return 0;
    return Math.max(0, symmetricEigen(Float64Array.from(slopes.flat()), slopes.length).values[slopes.length - 1]);
  }

  private jacobian({ resolved, slopes }: Guess, stabilised: boolean): Matrix {
    const unit = identity(slopes.length);
    const pulls = slopes.map((row, k) => plus(row, unit[k], this.spring));
    return resolved.compliance(stabilised).map((row, k) => plus(unit[k], weighted(pulls, row), -1));
  }

  private iterate(step: CellStep, history: Float64Array, before: Vector): Guess | undefined {
    const { spring, law, bulk, count } = this;
    const oldState = step.old.subarray(this.slotAt(step.offset) + SLOT.state);
    const guessAt = (jumps: Vector): Guess | undefined => {
      const slopes = this.integrate(step, history, jumps, count);
      const pull = jumps.map((jump, k) => bulk.rows[count + k] + spring * jump + step.damping * before[k]);
      const resolved = slopes && law.resolve(pull, spring * (1 + TRACE) + step.damping, before, oldState);
      return slopes && resolved && { jumps, slopes, resolved, residual: plus(jumps, resolved.jump, -1) };
    };
    // A long step may leave the bulk with no state at the old jump, so the other start lets the crack take all of it.
    const scale = law.strength / spring;
    const jacobian = (guess: Guess, stabilised: boolean): Matrix => this.jacobian(guess, stabilised);
    return (
      seekJumps(guessAt, jacobian, before, scale, true) ??
      seekJumps(guessAt, jacobian, this.unstrained(step.displacement), scale, false) ??
      seekJumps(guessAt, jacobian, before, scale, false)
    );
  }

  private unstrained(displacement: Vector): Vector {
    const { axes, sides } = this.crack;
    const beyond = sides.reduce((sum, side) => sum + side);
    const weights = sides.map((side) => (side ? 1 / beyond : -1 / (sides.length - beyond)));
    return this.table.jumps.map(({ axis }) =>
      dot(
        weights.flatMap((weight) => scaled(axes[axis], weight)),
        displacement,
      ),
    );
  }
}
