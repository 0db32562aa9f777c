import { solveDense } from "@fissura/linalg";
import type { Material } from "@fissura/materials";
import type { CellCut } from "../condensed/cut-cells";
import { rampGradient } from "../kinematics/cell";
import { dot, dyad, type Matrix, plus, scaled, times, type Vector, weighted, zeros } from "../kinematics/voigt";
import { type BandLaw, type BandResponse, JUMP_LENGTH } from "./band-laws";
import { deviatoric, UNIT } from "./plane-point";
import type { PlasticCell } from "./plastic-cell";

const MOST_ITERATIONS = 40;
/** Slip must relieve the shear traction by at least this share of μ |∇φ|. */
const LEAST_RELIEF = 0.2;

/**
 * A cell with a constant jump, which it condenses. The host sees the nodal values less the jump of the nodes on the
 * positive side. That is the strain (40) of Sánchez and others (2006), and it carries the jump into B-bar and into the
 * balance of volume, as their matrix Q. The bulk may be under any law.
 */
export class BandedCell {
  /** The area over which the nodes do work on the band. */
  readonly workingArea: number;
  /** For each direction, the nodal values of a unit of jump. */
  private readonly moved: Matrix;
  /** For each direction and point, the weights on the stress that give the bulk's traction. */
  private readonly weights: readonly Matrix[];
  private readonly meanStrains: Matrix;
  /** Of the last `solve`. */
  response: BandResponse | undefined;

  /** With `symmetric`, traction is continuous as in (33), and otherwise as in (34). */
  constructor(
    readonly bulk: PlasticCell,
    readonly cut: CellCut,
    private readonly bulkLaw: Material,
    readonly law: BandLaw,
    thickness: number,
    symmetric: boolean,
  ) {
    const { cell, host } = bulk;
    const { normal, sides } = cut;
    const shares = host.points.map(({ volume }) => volume / cell.volume);
    const gradient = rampGradient(cell, sides);
    this.moved = law.directions.map((direction) =>
      Array.from(host.unknowns, (_, k) => (sides[k >> 1] ?? 0) * direction[k % 2]),
    );
    this.meanStrains = Array.from(host.unknowns, (_, k) =>
      weighted(
        host.points.map(({ trials }) => trials[k]),
        shares,
      ),
    );
    const area = Math.max(cut.length * thickness, 1e-6 * cell.volume * Math.hypot(...gradient));
    this.workingArea = symmetric ? area : cell.volume * dot(normal, gradient) + cut.overhang * thickness;
    this.weights = law.directions.map((direction, mode) =>
      host.points.map(({ tests, volume }, q) => {
        if (symmetric) return scaled(weighted(tests, this.moved[mode]), volume / area);
        const traction = [...dyad(direction, normal), 0];
        return scaled(mode === 0 ? plus(traction, lean(normal, direction, gradient)) : traction, shares[q]);
      }),
    );
  }

  /** The shear traction that a unit of slip takes from an elastic bulk, per unit of shear modulus. */
  get relief(): number {
    const { points } = this.bulk.host;
    return points.reduce((sum, { trials }, q) => {
      const stress = deviatoric(weighted(trials, this.moved[0])).map((value, i) => value * (1 + UNIT[i]));
      return sum + dot(this.weights[0][q], stress);
    }, 0);
  }

  /** Finds the jump by Newton's method, and leaves `bulk` at it. The band's history starts at `offset`. False if it cannot. */
  solve(values: Vector, oldHistory: Float64Array, history: Float64Array, offset: number): boolean {
    const { bulk, law, moved } = this;
    const oldJump = moved.map((_, mode) => oldHistory[offset + mode]);
    const [oldState, state] = [oldHistory, history].map((all) =>
      all.subarray(offset + JUMP_LENGTH, offset + JUMP_LENGTH + this.bulkLaw.initialState.length),
    );
    let jump = oldJump;
    let pull: Vector | undefined;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const regular = plus(values, weighted(moved, jump), -1);
      if (!bulk.respond(this.bulkLaw, regular, oldHistory, history)) return false;
      const traction = this.weights.map((weights) => dot(weights.flat(), bulk.stresses));
      pull ??= traction;
      history.set(jump, offset);
      this.response = law.update({ jump, oldJump, strain: weighted(this.meanStrains, regular), pull }, oldState, state);
      if (!this.response) return true;
      const step = solveDense(this.linearised(this.response, false).jacobian, [
        plus(traction, this.response.traction, -1),
      ])?.[0];
      if (!step) return false;
      if (Math.hypot(...step) <= (iteration < 8 ? 1e-13 : 1e-9) * Math.hypot(...values)) return true;
      jump = plus(jump, step, iteration < 12 ? 1 : 0.5);
    }
    return false;
  }

  /** Adds what the jump changes to the bulk's own gradient of dissipation, and returns the whole. */
  dissipationGradient(): Vector {
    const own = Array.from(this.bulk.dissipationGradient);
    if (!this.response) return own;
    const traction = this.response.slipping ? this.response.traction : zeros(this.moved.length);
    const byJump = plus(scaled(traction, this.workingArea), times(this.moved, own), -1);
    return plus(own, times(this.sensitivity(this.response, false), byJump));
  }

  /** Turns the bulk's stiffness into the condensed one, from (50) to (55). */
  condense(block: Float64Array, stabilised: boolean): void {
    if (!this.response) return;
    const sensitivity = this.sensitivity(this.response, stabilised);
    const size = sensitivity.length;
    for (let a = 0; a < size; a++) {
      const relief = times(this.moved, block.subarray(a * size, (a + 1) * size));
      for (let b = 0; b < size; b++) block[a * size + b] -= dot(relief, sensitivity[b]);
    }
  }

  /** The derivative of the jump by each unknown. */
  private sensitivity(response: BandResponse, stabilised: boolean): Matrix {
    const { drive, jacobian } = this.linearised(response, stabilised);
    const columns = drive[0].map((_, k) => drive.map((row) => row[k]));
    return solveDense(jacobian, columns) ?? columns.map(() => zeros(drive.length));
  }

  /** The unbalanced traction grows by `drive` with the host's values, and falls by `jacobian` with the jump. */
  private linearised({ byJump, byStrain, slipping }: BandResponse, stabilised: boolean) {
    const { host, moduli } = this.bulk;
    const drive: Matrix = this.weights.map((weights, mode) => {
      let row = byStrain ? scaled(times(this.meanStrains, byStrain[mode]), -1) : zeros(host.unknowns.length);
      host.points.forEach(({ trials }, q) => {
        const onStrain = UNIT.map((_, j) => weights[q].reduce((sum, w, i) => sum + w * moduli[16 * q + 4 * i + j], 0));
        row = plus(row, times(trials, onStrain));
      });
      return row;
    });
    const jacobian: number[][] = drive.map((row, mode) => plus(times(this.moved, row), byJump[mode]));
    if (stabilised && slipping) jacobian[0][0] += this.law.steepness;
    return { drive, jacobian };
  }
}

/**
 * Where ∇φ lies almost along the band, slip stretches the cell and hardly relieves its shear, so (34) cannot fix the slip.
 * The condition then takes in some deviatoric stress along the band, which is zero in a band that is rightly placed.
 */
function lean(normal: Vector, along: Vector, gradient: Vector): Vector {
  const missing = LEAST_RELIEF * Math.hypot(...gradient) - dot(normal, gradient);
  return scaled(deviatoric(dyad(along, along)), missing > 0 ? (0.75 * missing) / dot(along, gradient) : 0);
}
