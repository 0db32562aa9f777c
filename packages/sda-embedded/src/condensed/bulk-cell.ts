import type { TermSums } from "@fissura/fe-core";
import { type Cell, valuesIn } from "../kinematics/cell";
import { type Matrix, plus, times, type Vector, weighted } from "../kinematics/voigt";
import type { BulkLaw, BulkResponse } from "./bulk-law";

/** The product of two plane tensors. It is several times faster here than the general `dot`. */
function work(first: Vector, second: Vector): number {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

/** The bulk of one cell, beyond what the elastic matrix holds of it. Its history begins with the state of each point. */
export class BulkCell {
  /** At each point, after the last `solve`. */
  protected strains: Matrix = [];
  protected responses: BulkResponse[] = [];
  protected readonly bulkLength: number;

  constructor(
    readonly cell: Cell,
    readonly bulk: BulkLaw,
  ) {
    this.bulkLength = cell.points.length * bulk.initialState.length;
  }

  get historyLength(): number {
    return this.bulkLength;
  }

  /** Writes the new history for these nodal displacements. False if there is none. */
  solve(displacement: Vector, oldHistory: Float64Array, history: Float64Array, _timeStep?: number): boolean {
    return this.strain(this.bulkStrains(displacement, oldHistory), oldHistory, history);
  }

  /** Adds the forces and energies of the last `solve`. */
  addTo(sums: TermSums, displacement: Vector): void {
    const { points, unknowns } = this.cell;
    const { assembled } = this.bulk;
    for (let q = 0; q < points.length; q++) {
      const { strains, volume } = points[q];
      const { tangent, storedEnergy, dissipation } = this.responses[q];
      let { stress } = this.responses[q];
      if (assembled) {
        const strain = weighted(strains, displacement);
        const elastic = times(assembled, strain);
        sums.storedEnergy -= (volume * work(elastic, strain)) / 2;
        stress = plus(stress, elastic, -1);
      } else {
        // What a law that unloads along its secant does not store (Gutiérrez 2004).
        const twice = plus(stress, weighted(tangent, this.strains[q]), -1);
        const changes = this.strainChanges(q, false);
        for (let a = 0; a < unknowns.length; a++)
          sums.dissipationGradient[unknowns[a]] += (volume * work(changes[a], twice)) / 2;
      }
      for (let a = 0; a < unknowns.length; a++) sums.force[unknowns[a]] += volume * work(strains[a], stress);
      sums.storedEnergy += volume * storedEnergy;
      sums.dissipation += volume * dissipation;
    }
  }

  /** Writes the tangent of the last `solve`, row by row. */
  fillTangent(block: Float64Array, stabilised: boolean): void {
    const { points, unknowns } = this.cell;
    const { assembled } = this.bulk;
    const count = unknowns.length;
    block.fill(0, 0, count * count);
    for (let q = 0; q < points.length; q++) {
      const { strains, volume } = points[q];
      const changes = this.strainChanges(q, stabilised);
      const { tangent } = this.responses[q];
      for (let column = 0; column < count; column++) {
        for (let i = 0; i < 3; i++) {
          const stress =
            volume * (work(tangent[i], changes[column]) - (assembled ? work(assembled[i], strains[column]) : 0));
          for (let row = 0; row < count; row++) block[row * count + column] += strains[row][i] * stress;
        }
      }
    }
  }

  /** Of a converged state. */
  meanStress(solution: Float64Array, history: Float64Array): Vector {
    const { points, volume } = this.cell;
    const strains = this.bulkStrains(valuesIn(this.cell, solution), history);
    return weighted(
      strains.map((strain, q) => this.probe(strain, history, q)?.stress ?? [0, 0, 0]),
      points.map((point) => point.volume / volume),
    );
  }

  /** The mean share of its stiffness that the bulk has lost, as unloading to no strain shows it. */
  damage(history: Float64Array, intact: Matrix): number {
    const kept = this.cell.points.map(
      (_, q) => (this.probe([0, 0, 0], history, q)?.tangent ?? intact)[2][2] / intact[2][2],
    );
    return 1 - kept.reduce((sum, share) => sum + share) / kept.length;
  }

  /** The strain at each point, with any jump as the history has it. */
  protected bulkStrains(displacement: Vector, _history: Float64Array): Matrix {
    return this.cell.points.map(({ strains }) => weighted(strains, displacement));
  }

  /** The derivative of a point's strain by each nodal unknown. */
  protected strainChanges(point: number, _stabilised: boolean): Matrix {
    return this.cell.points[point].strains;
  }

  protected strain(
    strains: Matrix,
    oldHistory: Float64Array,
    history: Float64Array,
    law: BulkLaw = this.bulk,
  ): boolean {
    this.strains = strains;
    for (let q = 0; q < strains.length; q++) {
      const response = law.update(strains[q], oldHistory, history, q * this.bulk.initialState.length);
      if (!response) return false;
      this.responses[q] = response;
    }
    return true;
  }

  private probe(strain: Vector, history: Float64Array, point: number): BulkResponse | undefined {
    return this.bulk.update(strain, history, history.slice(), point * this.bulk.initialState.length);
  }
}
