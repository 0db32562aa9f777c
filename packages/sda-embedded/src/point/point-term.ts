import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { type BulkPoint, type Cell, rampGradient, valuesIn } from "../kinematics/cell";
import { dot, type Matrix, plus, scaled, times, type Vector, weighted } from "../kinematics/voigt";
import type { PointLaw, PointResponse } from "./point-law";
import { GENERIC } from "./principal";
import type { SideChanges } from "./restarted-return";

export interface PointCell {
  readonly cell: Cell;
  readonly law: PointLaw;
  /** Where the states of its points begin in the history. */
  readonly start: number;
}

/** The tangent of the largest angle between ∇φ and the normal in a hexahedron. Beyond it, slender cells lose stability. */
const STEEPEST = 0.5;

/** For the plane through a cell's centre. A node on the plane is on the side that does not depend on the normal's sign. */
export function sidesThroughCenter(cell: Cell, normal: Vector): Vector {
  const tie = 1e-9 * cell.volume ** (1 / normal.length) * Math.sign(dot(normal, GENERIC));
  const offset = dot(normal, cell.center) + tie;
  return cell.nodes.map((node) => Number(dot(normal, node) > offset));
}

/** ∇φ for that plane. */
export function rampThroughCenter(cell: Cell, normal: Vector): Vector {
  const ramp = rampGradient(cell, sidesThroughCenter(cell, normal));
  if (cell.nodes.length < 8) return ramp;
  const aligned = scaled(normal, dot(ramp, normal) / dot(normal, normal));
  const aside = plus(ramp, aligned, -1);
  return plus(aligned, aside, Math.min(1, (STEEPEST * Math.hypot(...aligned)) / (Math.hypot(...aside) || 1)));
}

export function stateAt({ law, start }: PointCell, point: number, history: Float64Array): Float64Array {
  return history.subarray(start + point * law.stateLength, start + (point + 1) * law.stateLength);
}

/** The integral over a cell of the stress that it would have with no cracks. */
function intactIntegral({ cell, law }: PointCell, solution: Float64Array): Vector {
  const displacement = valuesIn(cell, solution);
  const strains = cell.points.map(({ strains }) => weighted(strains, displacement));
  return times(
    law.intact,
    weighted(
      strains,
      cell.points.map(({ volume }) => volume),
    ),
  );
}

/** What the cracks at integration points change in the forces and stiffness of cells that stay in the elastic matrix. */
export class PointTerm implements Term {
  readonly symmetric = false;
  private cracked: { own: PointCell; points: { point: BulkPoint; response: PointResponse; stresses?: Matrix }[] }[] =
    [];
  /** By the history that a load step starts from, and then by where a point's state begins. */
  private readonly sideChanges = new WeakMap<Float64Array, SideChanges[]>();

  constructor(
    readonly cells: readonly PointCell[],
    private readonly historyLength: number,
    /** For each cell, those over which the direction of its first crack is averaged. With none, each point uses its own. */
    private readonly patches?: readonly (readonly PointCell[])[],
  ) {}

  createHistory(): Float64Array {
    return new Float64Array(this.historyLength);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    history.set(oldHistory);
    this.cracked = [];
    const changes = this.sideChanges.get(oldHistory) ?? [];
    this.sideChanges.set(oldHistory, changes);
    const means = new Map<PointCell, Vector>();
    const meanOf = (own: PointCell): Vector => {
      const mean = means.get(own) ?? intactIntegral(own, solution);
      means.set(own, mean);
      return mean;
    };
    for (const [place, own] of this.cells.entries()) {
      const { cell, law } = own;
      let around: Vector | undefined;
      const displacement = valuesIn(cell, solution);
      const rampOf = (normal: Vector): Vector => rampThroughCenter(cell, normal);
      const points: (typeof this.cracked)[number]["points"] = [];
      for (let index = 0; index < cell.points.length; index++) {
        const point = cell.points[index];
        const strain = weighted(point.strains, displacement);
        const offset = own.start + index * law.stateLength;
        if (law.isIdle(strain, history, offset)) continue;
        if (!law.settles) changes[offset] ??= { count: 0 };
        const state = stateAt(own, index, history);
        const response = law.update(strain, state, rampOf, changes[offset]);
        if (!response) return false;
        if (this.patches && law.settles && !law.isCracked(state)) {
          around ??= this.patches[place].map(meanOf).reduce((sum, part) => plus(sum, part));
          law.aim(state, around);
        }
        if (!response.returned && !law.isCracked(state)) continue;
        const intact = times(law.intact, strain);
        const relief = plus(response.stress, intact, -1);
        const slopes = response.returned?.linearise(false);
        const gradient = slopes && times(slopes.amounts, response.dissipationRates);
        const [forces, rates] = [times(point.strains, relief), gradient && times(point.strains, gradient)];
        for (let a = 0; a < forces.length; a++) {
          sums.force[cell.unknowns[a]] += point.volume * forces[a];
          if (rates) sums.dissipationGradient[cell.unknowns[a]] += point.volume * rates[a];
        }
        sums.storedEnergy += point.volume * (response.storedEnergy - dot(intact, strain) / 2);
        sums.dissipation += point.volume * response.dissipation;
        if (slopes || response.stiffness !== law.intact) points.push({ point, response, stresses: slopes?.stresses });
      }
      if (points.length > 0) this.cracked.push({ own, points });
    }
    return true;
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const block = new Float64Array(24 * 24);
    for (const { own, points } of this.cracked) {
      const { unknowns } = own.cell;
      const count = unknowns.length;
      block.fill(0, 0, count * count);
      for (const { point, response, stresses: consistent } of points) {
        const stresses = stabilised ? response.returned?.linearise(true).stresses : consistent;
        point.strains.forEach((unit, column) => {
          const whole = stresses ? weighted(stresses, unit) : times(response.stiffness, unit);
          const change = plus(whole, times(own.law.intact, unit), -1);
          const forces = times(point.strains, change);
          for (let row = 0; row < count; row++) block[row * count + column] += point.volume * forces[row];
        });
      }
      add(unknowns, count, block);
    }
  }
}
