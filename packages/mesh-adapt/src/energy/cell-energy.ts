import { type Mapping, simplexRule } from "@fissura/fe-core";
import { createResponse, type MaterialResponse } from "@fissura/materials";
import type { Cell } from "../triangulation/cell";
import type { Setting } from "../triangulation/setting";
import { type CellUnknowns, dotAt, MOST_UNKNOWNS } from "./cell-unknowns";
import type { Conditions, Density } from "./conditions";

/** Sees the law's answer at a quadrature point of this volume. */
export type ResponseVisitor = (response: MaterialResponse, volume: number, point: number) => void;

const LOAD_DEGREE = 4;
const NO_NORMAL: readonly number[] = [];

/**
 * A cell's incremental potential, with its derivatives by the displacements and the reference positions of the nodes;
 * Mosler (2007), (4.10) to (4.21). If the displacement gradient H changes by A and the mesh moves with gradient B, a
 * point holds det(1 + B) W((H + A)(1 + B)⁻¹). The derivatives are those of this, to second order. Each unknown changes
 * H by some v ⊗ g, and has B = e ⊗ g.
 */
export class CellEnergy {
  private readonly responses: readonly MaterialResponse[];
  private readonly oldStates: readonly Float64Array[];
  private readonly displacementGradient = new Float64Array(9);
  private readonly cornerGradients = new Float64Array(12);
  /** For each unknown: v, g, P g, and the first variation of the density. */
  private readonly vectors = new Float64Array(3 * MOST_UNKNOWNS);
  private readonly gradients = new Float64Array(3 * MOST_UNKNOWNS);
  private readonly tractions = new Float64Array(3 * MOST_UNKNOWNS);
  private readonly slopes = new Float64Array(MOST_UNKNOWNS);
  private readonly stressChange = new Float64Array(9);

  /** With `whole`, a point's energy is all that it stores and has ever dissipated, and not only that of this load step. */
  constructor(
    private readonly setting: Setting,
    private readonly whole = false,
  ) {
    this.responses = setting.laws.map(createResponse);
    this.oldStates = setting.laws.map((law) => law.initialState.slice());
  }

  /** Of the material and the loads; infinite for a cell that is inverted in either configuration. */
  total(cell: Cell, conditions: Conditions, unknowns?: CellUnknowns): number {
    let energy = this.ofMaterial(cell, unknowns);
    if (!Number.isFinite(energy)) return Number.POSITIVE_INFINITY;
    for (const load of conditions.bodyLoads[cell.region]) energy += this.ofLoad(cell, load, -1, unknowns);
    for (let side = 0; side < cell.sides.length; side++) {
      if (cell.sides[side] < 0) continue;
      for (const load of conditions.surfaceLoads[cell.sides[side]]) energy += this.ofLoad(cell, load, side, unknowns);
    }
    return energy;
  }

  /** What an elastic law stores, or what one with a history has stored and dissipated since its old state. */
  ofMaterial(cell: Cell, unknowns?: CellUnknowns, visit?: ResponseVisitor): number {
    const { setting, displacementGradient } = this;
    const material = setting.regions[cell.region][0];
    const response = this.responses[material];
    const oldState = this.oldStates[material];
    const mapping = setting.mapping.enter(cell);
    const { dimension, gradients } = mapping;
    const { points, weights } = mapping.element.rule;
    response.stressOnly = !unknowns;
    let energy = 0;
    for (let point = 0; point < weights.length; point++) {
      mapping.evaluate(points, point * dimension);
      const volume = weights[point] * mapping.determinant * setting.model.thickness;
      for (let k = 0; k < 9; k++) displacementGradient[k] = 0;
      for (let a = 0; a < cell.nodes.length; a++) {
        const { displacement } = cell.nodes[a];
        for (let i = 0; i < dimension; i++)
          for (let j = 0; j < dimension; j++)
            displacementGradient[3 * i + j] += displacement[i] * gradients[a * dimension + j];
      }
      for (let k = 0; k < oldState.length; k++) oldState[k] = cell.history[point][k];
      if (!(volume > 0 && setting.laws[material].update(displacementGradient, oldState, response)))
        return Number.POSITIVE_INFINITY;
      let density = response.storedEnergy + response.dissipation;
      if (oldState.length > 0)
        density += this.whole ? cell.history[point][oldState.length + 1] : -cell.history[point][oldState.length];
      energy += volume * density;
      visit?.(response, volume, point);
      if (!unknowns) continue;
      this.vary(mapping, unknowns, response.stress);
      this.addStiffness(unknowns, response.tangent, volume);
      this.addMeasure(unknowns, density, volume);
    }
    return energy;
  }

  /** Minus the work of a load on the cell, or on one of its sides. */
  private ofLoad(cell: Cell, load: Density, side: number, unknowns?: CellUnknowns): number {
    const { mapping } = this.setting.mapping;
    const { dimension, values } = mapping;
    const width = side < 0 ? dimension : dimension - 1;
    const { points, weights } = simplexRule(width, LOAD_DEGREE);
    let energy = 0;
    for (let point = 0; point < weights.length; point++) {
      const own = Array.from(points.slice(point * width, (point + 1) * width));
      const shares = [1 - own.reduce((a, b) => a + b), ...own];
      mapping.evaluate(side < 0 ? shares : shares.toSpliced(side, 0, 0), 1);
      this.findCornerGradients(mapping);
      const inward = side < 0 ? NO_NORMAL : Array.from(this.cornerGradients.subarray(3 * side, 3 * side + dimension));
      const length = side < 0 ? 1 : Math.hypot(...inward);
      const measure = weights[point] * mapping.determinant * length * this.setting.model.thickness;
      const force = load(
        mapping.position,
        inward.map((value) => -value / length),
      );
      let density = 0;
      for (let a = 0; a < cell.nodes.length; a++)
        for (let i = 0; i < dimension; i++) density -= force[i] * values[a] * cell.nodes[a].displacement[i];
      energy += measure * density;
      if (!unknowns) continue;
      // The corners of a side move within its plane, so the same derivatives of the measure serve.
      for (let k = 0; k < unknowns.count; k++) {
        const [node, axis] = [unknowns.nodes[k], unknowns.axes[k]];
        this.slopes[k] = axis < 0 ? 0 : -force[axis] * values[node];
        for (let j = 0; j < 3; j++)
          this.gradients[3 * k + j] = axis < 0 && node !== side ? this.cornerGradients[3 * node + j] : 0;
      }
      this.addMeasure(unknowns, density, measure);
    }
    return energy;
  }

  /** Middle nodes follow the corners, so the mesh moves by the linear basis. */
  private findCornerGradients({ inverse, dimension }: Mapping): void {
    const { cornerGradients } = this;
    for (let j = 0; j < dimension; j++) {
      cornerGradients[j] = 0;
      for (let k = 0; k < dimension; k++) {
        cornerGradients[3 * k + 3 + j] = inverse[3 * k + j];
        cornerGradients[j] -= inverse[3 * k + j];
      }
    }
  }

  private vary(mapping: Mapping, { count, nodes, axes, directions, moves }: CellUnknowns, stress: Float64Array): void {
    const { vectors, gradients, tractions, cornerGradients } = this;
    const { dimension } = mapping;
    if (moves) this.findCornerGradients(mapping);
    for (let k = 0; k < count; k++) {
      for (let i = 0; i < 3; i++) {
        if (axes[k] < 0) {
          vectors[3 * k + i] = -dotAt(this.displacementGradient, i, directions, k);
          gradients[3 * k + i] = cornerGradients[3 * nodes[k] + i];
        } else {
          vectors[3 * k + i] = i === axes[k] ? 1 : 0;
          gradients[3 * k + i] = i < dimension ? mapping.gradients[dimension * nodes[k] + i] : 0;
        }
      }
      for (let i = 0; i < 3; i++) tractions[3 * k + i] = dotAt(stress, i, gradients, k);
      this.slopes[k] = dotAt(vectors, k, tractions, k);
    }
  }

  private addStiffness(unknowns: CellUnknowns, tangent: Float64Array, volume: number): void {
    const { count, axes, directions, hessian, moves } = unknowns;
    const { vectors, gradients, tractions, stressChange } = this;
    for (let r = 0; r < count; r++) {
      for (let a = 0; a < 9; a++) {
        let sum = 0;
        if (axes[r] >= 0) sum = dotAt(tangent, 3 * a + axes[r], gradients, r);
        else for (let i = 0; i < 3; i++) sum += vectors[3 * r + i] * dotAt(tangent, 3 * a + i, gradients, r);
        stressChange[a] = sum;
      }
      for (let c = r; c < count; c++) {
        let sum = 0;
        if (axes[c] >= 0) sum = dotAt(stressChange, axes[c], gradients, c);
        else for (let i = 0; i < 3; i++) sum += vectors[3 * c + i] * dotAt(stressChange, i, gradients, c);
        if (moves) {
          sum -= dotAt(vectors, r, tractions, c) * dotAt(gradients, r, directions, c);
          sum -= dotAt(vectors, c, tractions, r) * dotAt(gradients, c, directions, r);
        }
        hessian[r * count + c] += volume * sum;
      }
    }
  }

  /** Adds the first variation of a density, and all terms that come from the change of its measure. */
  private addMeasure(
    { count, directions, gradient, hessian, moves }: CellUnknowns,
    density: number,
    measure: number,
  ): void {
    const { gradients, slopes } = this;
    for (let r = 0; r < count; r++) {
      const growth = dotAt(directions, r, gradients, r);
      gradient[r] += measure * (slopes[r] + density * growth);
      for (let c = r; moves && c < count; c++) {
        const other = dotAt(directions, c, gradients, c);
        const crossed = dotAt(gradients, r, directions, c) * dotAt(gradients, c, directions, r);
        hessian[r * count + c] +=
          measure * (growth * slopes[c] + other * slopes[r] + density * (growth * other - crossed));
      }
    }
  }
}
