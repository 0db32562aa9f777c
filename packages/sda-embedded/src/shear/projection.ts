import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { createDirectSolver, type DirectSolver, fromTriplets } from "@fissura/linalg";
import type { Cell } from "../kinematics/cell";
import { dot } from "../kinematics/voigt";

/** A mixed triangle. */
export interface PressureCell {
  readonly cell: Cell;
  /** The number of each corner among the pressure nodes. */
  readonly corners: readonly number[];
  /** τ of Sánchez and others (2006), (37), times the square of the pressure that a unit of unknown stands for. */
  readonly weight: number;
}

/** A constant symmetric block of stiffness. */
export interface Block {
  readonly unknowns: Int32Array;
  readonly matrix: Float64Array;
}

export function addBlockForces(blocks: readonly Block[], solution: Float64Array, force: Float64Array): void {
  for (const { unknowns, matrix } of blocks) {
    const size = unknowns.length;
    for (let a = 0; a < size; a++) {
      let sum = 0;
      for (let b = 0; b < size; b++) sum += matrix[a * size + b] * solution[unknowns[b]];
      force[unknowns[a]] += sum;
    }
  }
}

const mass = (a: number, b: number): number => (a === b ? 2 : 1) / 12;

/**
 * Pressure gradient projection: −∫ τ ∇q·(∇p − Π), with Π the nodal projection of ∇p, weighted by τ ((35) and (47) to (49)).
 * Π comes from the pressures of the last step, which are the history. If it is `coupled`, it is solved for with them
 * instead, as the two unknowns after each pressure, in units of that per `length`.
 */
export class ProjectionTerm implements Term {
  readonly symmetric = true;
  private readonly blocks: readonly Block[];
  private massSolver?: DirectSolver;
  private readonly lagged = new WeakMap<Float64Array, Float64Array>();

  constructor(
    private readonly cells: readonly PressureCell[],
    /** The unknown of each pressure node. */
    private readonly pressures: readonly number[],
    private readonly coupled: boolean,
    length: number,
  ) {
    this.blocks = cells.map(({ cell: { gradients, volume }, corners, weight }) => {
      const slots = corners.flatMap((_, a) => (coupled ? [0, 1, 2] : [0]).map((field) => ({ a, field })));
      const entry = ({ a, field }: (typeof slots)[number], other: (typeof slots)[number]): number => {
        if (field === 0 && other.field === 0) return -dot(gradients[a], gradients[other.a]);
        if (field === 0) return gradients[a][other.field - 1] / (3 * length);
        if (other.field === 0) return gradients[other.a][field - 1] / (3 * length);
        return field === other.field ? -mass(a, other.a) / length ** 2 : 0;
      };
      return {
        unknowns: Int32Array.from(slots, ({ a, field }) => pressures[corners[a]] + field),
        matrix: Float64Array.from(slots.flatMap((row) => slots.map((column) => weight * volume * entry(row, column)))),
      };
    });
  }

  createHistory(previous?: { readonly history: Float64Array }): Float64Array {
    return previous?.history ?? new Float64Array(this.coupled ? 0 : this.pressures.length);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, { force }: TermSums): boolean {
    addBlockForces(this.blocks, solution, force);
    if (history.length === 0) return true;
    const lagged = this.lagged.get(oldHistory) ?? this.projectedForces(oldHistory);
    this.lagged.set(oldHistory, lagged);
    this.pressures.forEach((unknown, node) => {
      history[node] = solution[unknown];
      force[unknown] += lagged[node];
    });
    return true;
  }

  addTangent(add: AddBlock): void {
    for (const { unknowns, matrix } of this.blocks) add(unknowns, unknowns.length, matrix);
  }

  /** Hᵀ M⁻¹ H p. */
  private projectedForces(pressure: Float64Array): Float64Array {
    this.massSolver ??= this.factorMass();
    const forces = new Float64Array(pressure.length);
    for (const axis of [0, 1]) {
      const moments = new Float64Array(pressure.length);
      for (const { cell, corners, weight } of this.cells) {
        const slope = corners.reduce((sum, node, a) => sum + cell.gradients[a][axis] * pressure[node], 0);
        for (const node of corners) moments[node] += (weight * cell.volume * slope) / 3;
      }
      const projected = this.massSolver.solve(moments);
      for (const { cell, corners, weight } of this.cells) {
        const mean = corners.reduce((sum, node) => sum + projected[node], 0) / 3;
        for (let a = 0; a < 3; a++) forces[corners[a]] += weight * cell.volume * cell.gradients[a][axis] * mean;
      }
    }
    return forces;
  }

  private factorMass(): DirectSolver {
    const [rows, columns, values]: number[][] = [[], [], []];
    for (const { cell, corners, weight } of this.cells) {
      for (let k = 0; k < 9; k++) {
        rows.push(corners[Math.floor(k / 3)]);
        columns.push(corners[k % 3]);
        values.push(weight * cell.volume * mass(Math.floor(k / 3), k % 3));
      }
    }
    const solver = createDirectSolver("definite");
    solver.factor(fromTriplets(this.pressures.length, this.pressures.length, rows, columns, values));
    return solver;
  }
}
