import { createResponse, type Material, type MaterialResponse } from "@fissura/materials";
import type { AddBlock } from "../assembly/assembler";
import { modelLaws } from "../assembly/elasticity";
import { Basis, MOST_UNKNOWNS } from "../space/basis";
import type { Space } from "../space/space";
import type { Term, TermSums } from "./term";

/** The internal force ∫ ∇v : P of the cells whose material is elastic but not linear. */
export class BulkTerm implements Term {
  readonly symmetric = true;
  private readonly cells: Int32Array;
  private readonly basis: Basis;
  private readonly laws: readonly Material[];
  private readonly responses: readonly MaterialResponse[];
  private readonly gradient = new Float64Array(9);
  private readonly local = new Float64Array(MOST_UNKNOWNS ** 2);
  private solution: Float64Array = new Float64Array(0);

  constructor(private readonly space: Space) {
    const { cellMaterial } = space.model;
    this.laws = modelLaws(space.model);
    this.responses = this.laws.map(createResponse);
    this.cells = cellMaterial
      .map((material, cell) => (this.laws[material].linear || space.ceded?.[cell] ? -1 : cell))
      .filter((cell) => cell >= 0);
    this.basis = new Basis(space);
  }

  createHistory(): Float64Array {
    return new Float64Array(0);
  }

  evaluate(solution: Float64Array, _oldHistory: Float64Array, _history: Float64Array, sums: TermSums): boolean {
    const { basis, local } = this;
    this.solution = solution;
    for (const cell of this.cells) {
      for (const region of this.space.regionsOf(cell)) {
        basis.enter(cell, region);
        local.fill(0, 0, basis.count);
        for (let point = 0; point < basis.rule.weights.length; point++) {
          const weight = basis.atPoint(point);
          const response = this.respond();
          if (!response) return false;
          basis.addStress(response.stress, weight, local);
          sums.storedEnergy += weight * response.storedEnergy;
        }
        for (let k = 0; k < basis.count; k++) sums.force[basis.unknowns[k]] += local[k];
      }
    }
    return true;
  }

  addTangent(add: AddBlock): void {
    const { basis, local } = this;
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

  private respond(): MaterialResponse | undefined {
    const material = this.space.model.cellMaterial[this.basis.cell];
    const law = this.laws[material];
    this.basis.gradient(this.solution, this.gradient);
    return law.update(this.gradient, law.initialState, this.responses[material]) ? this.responses[material] : undefined;
  }
}
