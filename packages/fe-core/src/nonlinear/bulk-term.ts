import { createResponse, type Material, type MaterialResponse } from "@fissura/materials";
import { distance, type Point } from "@fissura/mesh";
import type { AddBlock } from "../assembly/assembler";
import { modelLaws } from "../assembly/elasticity";
import { Basis, MOST_UNKNOWNS } from "../space/basis";
import { overCell } from "../space/integrate";
import type { Space } from "../space/space";
import type { Term, TermSums } from "./term";

/** The internal force ∫ ∇v : P of the cells whose material is not linear. */
export class BulkTerm implements Term {
  /** A law with history may flow non-associatively. */
  readonly symmetric: boolean;
  private readonly cells: Int32Array;
  private readonly basis: Basis;
  private readonly laws: readonly Material[];
  private readonly responses: readonly MaterialResponse[];
  private readonly gradient = new Float64Array(9);
  private readonly local = new Float64Array(MOST_UNKNOWNS ** 2);
  private solution: Float64Array = new Float64Array(0);
  private oldHistory: Float64Array = new Float64Array(0);
  /** Where the next point's state begins in a history, which lists the points cell by cell. */
  private offset = 0;

  constructor(private readonly space: Space) {
    const { cellMaterial } = space.model;
    this.laws = modelLaws(space.model);
    this.symmetric = this.laws.every((law) => law.initialState.length === 0);
    this.responses = this.laws.map(createResponse);
    this.cells = cellMaterial
      .map((material, cell) => (this.laws[material].linear || space.ceded?.[cell] ? -1 : cell))
      .filter((cell) => cell >= 0);
    this.basis = new Basis(space);
  }

  /** Each point takes the state of the nearest old point of its cell. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const old = previous?.term instanceof BulkTerm ? previous.term.statePoints() : undefined;
    const states: number[] = [];
    for (const [cell, points] of this.statePoints()) {
      const { initialState } = this.laws[this.space.model.cellMaterial[cell]];
      for (const { position } of points) {
        const from = old
          ?.get(cell)
          ?.reduce((best, next) =>
            distance(next.position, position) < distance(best.position, position) ? next : best,
          );
        states.push(
          ...((from && previous?.history.subarray(from.offset, from.offset + initialState.length)) ?? initialState),
        );
      }
    }
    return Float64Array.from(states);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { basis, local } = this;
    this.solution = solution;
    this.oldHistory = oldHistory;
    this.offset = 0;
    for (const cell of this.cells) {
      for (const region of this.space.regionsOf(cell)) {
        basis.enter(cell, region);
        local.fill(0, 0, basis.count);
        for (let point = 0; point < basis.rule.weights.length; point++) {
          const weight = basis.atPoint(point);
          const response = this.respond();
          if (!response) return false;
          if (response.state.length > 0) history.set(response.state, this.offset - response.state.length);
          basis.addStress(response.stress, weight, local);
          sums.storedEnergy += weight * response.storedEnergy;
          sums.dissipation += weight * response.dissipation;
        }
        for (let k = 0; k < basis.count; k++) sums.force[basis.unknowns[k]] += local[k];
      }
    }
    return true;
  }

  addTangent(add: AddBlock): void {
    const { basis, local } = this;
    this.offset = 0;
    for (const cell of this.cells) {
      for (const region of this.space.regionsOf(cell)) {
        basis.enter(cell, region);
        local.fill(0, 0, basis.count ** 2);
        for (let point = 0; point < basis.rule.weights.length; point++) {
          const weight = basis.atPoint(point);
          const response = this.respond();
          if (response) basis.addStiffness(response.tangent, weight, local);
        }
        add(basis.unknowns, basis.count, local);
      }
    }
  }

  /** The points of the cells whose law has a state. */
  private statePoints(): Map<number, { position: Point; offset: number }[]> {
    const found = new Map<number, { position: Point; offset: number }[]>();
    let offset = 0;
    for (const cell of this.cells) {
      const width = this.laws[this.space.model.cellMaterial[cell]].initialState.length;
      if (width === 0) continue;
      const points: { position: Point; offset: number }[] = [];
      overCell(this.basis, cell, () => {
        points.push({ position: Array.from(this.basis.mapping.position), offset });
        offset += width;
      });
      found.set(cell, points);
    }
    return found;
  }

  private respond(): MaterialResponse | undefined {
    const material = this.space.model.cellMaterial[this.basis.cell];
    const law = this.laws[material];
    const width = law.initialState.length;
    const state = width > 0 ? this.oldHistory.subarray(this.offset, this.offset + width) : law.initialState;
    this.offset += width;
    this.basis.gradient(this.solution, this.gradient);
    return law.update(this.gradient, state, this.responses[material]) ? this.responses[material] : undefined;
  }
}
