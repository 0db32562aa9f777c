import type { TermSums } from "@fissura/fe-core";
import { solveDense } from "@fissura/linalg";
import { type Matrix, plus, times, type Vector, weighted } from "../kinematics/voigt";
import { CrackedCell } from "./cracked-cell";

/** A cell solves for its jump at every iteration, or moves it once, with the matrices of the last iteration or of this one. */
export type JumpUpdate = "solved" | "stored" | "current";

interface Iterate {
  readonly displacement: Vector;
  readonly amplitudes: Vector;
  readonly residual: Vector;
  readonly drives: Matrix;
  readonly jacobian: Matrix;
}

/** A cut cell whose jump takes one step in each global iteration: İrhan (2003), (101) to (108). */
export class SteppedCell extends CrackedCell {
  /** The history that this load step starts from, and the displacements with which it was first seen. */
  private origin?: { readonly buffer: ArrayBufferLike; readonly displacement: Vector };
  private latest?: Iterate;
  /** The iterate whose tangent was last assembled. Every trial of a line search steps from it. */
  private anchor?: Iterate;
  /** Γ⁻¹ h, the move of the amplitudes that is still due. */
  private due: Vector = [];

  constructor(
    private readonly update: Exclude<JumpUpdate, "solved">,
    ...parts: ConstructorParameters<typeof CrackedCell>
  ) {
    super(...parts);
  }

  override solve(displacement: Vector, oldHistory: Float64Array, history: Float64Array, timeStep?: number): boolean {
    const whole = this.begin(displacement, oldHistory, timeStep);
    const { buffer } = oldHistory;
    if (this.origin?.buffer !== buffer) [this.origin, this.anchor] = [{ buffer, displacement }, undefined];
    const { anchor } = this;
    let amplitudes = this.oldAmplitudes;
    if (anchor && !this.isRolledBack(displacement, anchor)) {
      if (this.update === "current" && !this.balanceAt(whole, anchor.amplitudes, oldHistory, history)) return false;
      // (103), or else (102).
      const { drives, jacobian } = this.update === "current" ? this.linearised(false) : anchor;
      const moved = plus(displacement, anchor.displacement, -1);
      const step = solveDense(jacobian, [plus(anchor.residual, weighted(drives, moved))])?.[0];
      if (!step) return false;
      amplitudes = plus(anchor.amplitudes, step);
    }
    const residual = this.balanceAt(whole, amplitudes, oldHistory, history)?.residual;
    if (!residual) return false;
    this.latest = { displacement, amplitudes, residual, ...this.linearised(false) };
    const due = solveDense(this.latest.jacobian, [residual])?.[0];
    if (!due) return false;
    this.due = due;
    this.record(history);
    return true;
  }

  /** With the modified forces of (107). */
  override addTo(sums: TermSums, displacement: Vector): void {
    super.addTo(sums, displacement);
    const { points, unknowns } = this.cell;
    points.forEach(({ strains, volume }, q) => {
      const relief = times(this.responses[q].tangent, weighted(this.operators.reliefs[q], this.due));
      for (const [a, force] of times(strains, relief).entries()) sums.force[unknowns[a]] -= volume * force;
    });
    sums.innerImbalance = Math.max(sums.innerImbalance ?? 0, Math.hypot(...(this.latest?.residual ?? [])));
  }

  override fillTangent(block: Float64Array, stabilised: boolean): void {
    this.anchor = this.latest;
    super.fillTangent(block, stabilised);
  }

  /** Whether the nodes are back where the step began, so that a failed attempt must leave no trace. */
  private isRolledBack(displacement: Vector, anchor: Iterate): boolean {
    const atOrigin = (values: Vector): boolean => values.every((value, a) => value === this.origin?.displacement[a]);
    return atOrigin(displacement) && !atOrigin(anchor.displacement);
  }
}
