import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { type BulkPoint, type Cell, rampGradient, valuesIn } from "../kinematics/cell";
import { dot, type Matrix, plus, times, type Vector, weighted } from "../kinematics/voigt";
import type { PointLaw, PointResponse } from "./point-law";

export interface PointCell {
  readonly cell: Cell;
  readonly law: PointLaw;
  /** Where the states of its points begin in the history. */
  readonly start: number;
}

/** ∇φ for the plane through a cell's centre. A node on the plane is on the side that does not depend on the normal's sign. */
export function rampThroughCenter(cell: Cell, normal: Vector): Vector {
  const tie = 1e-9 * cell.volume ** (1 / normal.length) * Math.sign(dot(normal, [0.62, 0.79, 0.41]));
  const offset = dot(normal, cell.center) + tie;
  return rampGradient(
    cell,
    cell.nodes.map((node) => Number(dot(normal, node) > offset)),
  );
}

export function stateAt({ law, start }: PointCell, point: number, history: Float64Array): Float64Array {
  return history.subarray(start + point * law.stateLength, start + (point + 1) * law.stateLength);
}

/** What the cracks at integration points change in the forces and stiffness of cells that stay in the elastic matrix. */
export class PointTerm implements Term {
  readonly symmetric = false;
  private cracked: { own: PointCell; points: { point: BulkPoint; response: PointResponse; stresses?: Matrix }[] }[] =
    [];

  constructor(
    readonly cells: readonly PointCell[],
    private readonly historyLength: number,
  ) {}

  createHistory(): Float64Array {
    return new Float64Array(this.historyLength);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    history.set(oldHistory);
    this.cracked = [];
    for (const own of this.cells) {
      const { cell, law } = own;
      const displacement = valuesIn(cell, solution);
      const rampOf = (normal: Vector): Vector => rampThroughCenter(cell, normal);
      const points: (typeof this.cracked)[number]["points"] = [];
      for (let index = 0; index < cell.points.length; index++) {
        const point = cell.points[index];
        const strain = weighted(point.strains, displacement);
        const state = stateAt(own, index, history);
        const response = law.update(strain, state, rampOf);
        if (!response) return false;
        if (!response.returned && !law.isCracked(state)) continue;
        const intact = times(law.intact, strain);
        const relief = plus(response.stress, intact, -1);
        const slopes = response.returned?.linearise(false);
        const gradient = slopes && times(slopes.amounts, response.dissipationRates);
        point.strains.forEach((unit, a) => {
          sums.force[cell.unknowns[a]] += point.volume * dot(unit, relief);
          if (gradient) sums.dissipationGradient[cell.unknowns[a]] += point.volume * dot(unit, gradient);
        });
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
          for (let row = 0; row < count; row++)
            block[row * count + column] += point.volume * dot(point.strains[row], change);
        });
      }
      add(unknowns, count, block);
    }
  }
}
