import { createResponse, type Material, planeStress } from "@fissura/materials";
import type { SolidModel } from "../model/solid-model";
import { Basis, MOST_UNKNOWNS } from "../space/basis";
import type { Space } from "../space/space";
import type { CellKernel } from "./assembler";

/** The model's materials as its kind sees them. */
export function modelLaws(model: SolidModel): readonly Material[] {
  return model.kind === "plane-stress" ? model.materials.map(planeStress) : model.materials;
}

/** Whether the cells of a material have the constant stiffness of `elasticityKernel`. */
export function isLinear(model: SolidModel, material: number): boolean {
  return model.materials[material].linear && !model.meanVolume;
}

/** Each material's tangent at rest. */
export function initialTangents(model: SolidModel): Float64Array[] {
  return modelLaws(model).map((law) => {
    const response = createResponse(law);
    law.update(new Float64Array(9), law.initialState, response);
    return response.tangent;
  });
}

/** The stiffness ∫ ∇v : C : ∇u of the cells whose material is linear. */
export function elasticityKernel(space: Space): CellKernel {
  const basis = new Basis(space);
  const tangents = initialTangents(space.model);
  const block = new Float64Array(MOST_UNKNOWNS ** 2);
  return (cell, add) => {
    const material = space.model.cellMaterial[cell];
    if (!isLinear(space.model, material) || space.ceded?.[cell]) return;
    const tangent = tangents[material];
    for (const region of space.regionsOf(cell)) {
      basis.enter(cell, region);
      block.fill(0, 0, basis.count ** 2);
      for (let point = 0; point < basis.rule.weights.length; point++) {
        basis.addStiffness(tangent, basis.atPoint(point), block);
      }
      add(basis.unknowns, basis.count, block);
    }
  };
}
